//! Values as expressions of a GAP script.

use crate::core::Budget;
use crate::export::Spool;
use crate::export::gap::{GapScript, LIST};
use crate::lang::value::{Items, Range, Sort, Structure};
use crate::lang::{Bindings, ErrorKind, Result, Value, bail};

/// A script cannot say that a list holds itself, and this is how such a list is noticed.
const DEEPEST: usize = 200;
/// GAP's ranges hold only its small integers.
const SMALL_IN_GAP: std::ops::Range<i64> = -(1 << 60)..1 << 60;
const LONGEST_SPELT_RANGE: usize = 1 << 24;

/// Writes a script that binds these names. With `skipping`, a value that cannot be written leaves a comment.
pub fn script(out: &mut Spool, bindings: &Bindings, skipping: bool, budget: &Budget) -> Result<()> {
    let mut script = GapScript::begin(
        out,
        |name| bindings.iter().any(|binding| *binding.0 == *name),
        budget,
    );
    for (name, value) in bindings {
        budget.tick(16)?;
        match script.rehearse(|script| expression(script, value, 0)) {
            Ok(()) => script.variable(name, |script| expression(script, value, 0))?,
            Err(error) if skipping && error.kind() == ErrorKind::Failed => {
                script.comment(&format!("{name} is left out: {error}"))
            }
            Err(error) => return Err(error),
        }
    }
    script.finish();
    Ok(())
}

fn expression(script: &mut GapScript, value: &Value, depth: usize) -> Result<()> {
    if depth > DEEPEST {
        bail!("it holds itself, or is nested more than {DEEPEST} deep");
    }
    let list = |script: &mut GapScript, values: &[Value]| {
        script.joined(LIST, values, |script, entry| {
            expression(script, entry, depth + 1)
        })
    };
    match value {
        Value::Nothing => {}
        Value::Int(small) => script.put(small),
        Value::Big(big) => script.put(big),
        Value::Fraction(fraction) => script.put(fraction),
        Value::Float(float) if float.get().is_finite() => script.put(float.spelt(17)),
        Value::Float(float) => script.put(format_args!("Float(\"{}\")", float.spelt(17))),
        Value::Structure(structure) => {
            let parts = structure.parts(script.budget())?;
            let (function, arguments) = constructor(structure, parts)?;
            script.joined(
                [&format!("{function}("), ", ", ")"],
                &arguments,
                |script, argument| expression(script, argument, depth + 1),
            )?;
        }
        Value::True => script.put("true"),
        Value::False => script.put("false"),
        Value::Fail | Value::Infinity | Value::MinusInfinity => script.put(value.type_name()),
        Value::Char(character) => script.put(format_args!("'\\{:03o}'", character.byte())),
        Value::List(entries) => match &*entries.items() {
            Items::Plain { values, .. } => list(script, values)?,
            Items::Packed(numbers) => script.numbers(numbers)?,
            Items::Bits(_) => list(script, &entries.to_vec(script.budget())?)?,
            Items::Text(bytes) => script.string(bytes)?,
            Items::Range(entries) => range(script, *entries)?,
        },
        Value::Periodic(periodic) => {
            script.joined(
                ["PeriodicList(", ", ", ")"],
                [&periodic.preperiod[..], &periodic.period],
                list,
            )?;
        }
        Value::Record(record) => {
            script.joined(
                ["rec(", ", ", ")"],
                record.components().iter().zip(1..),
                |script, ((name, value), position)| {
                    script.component(name, position)?;
                    expression(script, value, depth + 1)
                },
            )?;
        }
        Value::Perm(map) => script.map("PermList", map)?,
        Value::Transformation(map) => script.map("Transformation", map)?,
        Value::Free(free) => script.free(free).map(|name| script.put(name))?,
        Value::Word(word) => script.word(&word.free, &word.word)?,
        Value::Machine(machine) => script.machine(machine).map(|name| script.put(name))?,
        Value::Element(element) => script.element(element)?,
        Value::Semigroup(group) => script.group(group)?,
        Value::Family(family) => {
            script.put(format_args!(
                "FR{}Family([1 .. {}])",
                if family.of_elements { 'E' } else { 'M' },
                family.degree
            ));
        }
        Value::Builtin(_) | Value::Closure(_) | Value::Homomorphism(_) => {
            bail!("{} is not exported", value.type_name())
        }
    }
    Ok(())
}

/// The function of GAP that makes the structure again, and its arguments.
fn constructor(structure: &Structure, parts: Vec<Value>) -> Result<(&'static str, Vec<Value>)> {
    Ok(match structure.sort {
        Sort::PermutationGroup => ("Group", vec![parts.into(), Value::perm(Default::default())]),
        Sort::LevelQuotient => {
            let generators = parts[2..].to_vec().into();
            ("Group", vec![generators, Value::perm(Default::default())])
        }
        Sort::TransformationSemigroup => ("Semigroup", vec![parts.into()]),
        Sort::TransformationMonoid => ("Monoid", vec![parts.into()]),
        Sort::SymmetricGroup => ("SymmetricGroup", vec![parts.into()]),
        Sort::AlternatingGroup => ("AlternatingGroup", vec![parts.into()]),
        Sort::RightCoset => ("RightCoset", parts),
        Sort::ConjugacyClass => ("ConjugacyClass", parts),
        Sort::FullGroup => {
            let crate::lang::value::Shape::Full(full) = &structure.shape else {
                bail!("it is damaged")
            };
            if full.filter != crate::core::Filter::Any {
                bail!("a full group with a filter is not exported");
            }
            let alphabet = Range {
                first: 1,
                step: 1,
                len: full.degree,
            }
            .into();
            let rest = parts[1..2 + usize::from(full.depth.is_some())]
                .iter()
                .cloned();
            (
                "FullSCGroup",
                std::iter::once(alphabet).chain(rest).collect(),
            )
        }
        Sort::Survey => bail!("a survey is a list, and is exported as one"),
        Sort::SchreierGraph => bail!("GAP has no Schreier graphs"),
        Sort::NormalClosure => (
            "NormalClosure",
            vec![parts[0].clone(), parts[1..].to_vec().into()],
        ),
        Sort::LevelStabilizer => ("LevelStabilizer", parts),
        Sort::Subgroup => ("AsSubgroup", parts),
        Sort::DirectProduct => ("DirectProduct", vec![parts.into()]),
        Sort::WreathProduct => ("WreathProduct", parts),
        Sort::InverseMap => ("InverseGeneralMapping", parts[parts.len() - 1..].to_vec()),
        Sort::Composition => (
            "CompositionMapping",
            parts.into_iter().rev().take(2).collect(),
        ),
        Sort::Respelling => bail!("a map between groups of FR elements is not exported"),
        Sort::Directory => ("Directory", parts),
        Sort::PositiveIntegers => ("ValueGlobal", vec!["PositiveIntegers".into()]),
        Sort::Dictionary
        | Sort::OutputTextFile
        | Sort::OutputTextString
        | Sort::InputTextFile
        | Sort::InputTextString => bail!("{} is not exported", structure.type_name()),
        Sort::LevelMap => ("EpimorphismPermGroup", parts),
        Sort::MapByImages => {
            let (generators, images) = structure.generators_and_images();
            let lists = [generators, images].map(|list| list.to_vec().into());
            (
                "GroupHomomorphismByImagesNC",
                [&parts[..2], &lists].concat(),
            )
        }
    })
}

fn range(script: &mut GapScript, range: Range) -> Result<()> {
    let Range { first, step, len } = range;
    if len <= 2 {
        return Ok(script.numbers((0..len).map(|index| range.at(index)))?);
    }
    let last = range.at(len - 1);
    if [first, last, last.saturating_sub(first), len as i64]
        .iter()
        .all(|number| SMALL_IN_GAP.contains(number))
    {
        script.put(format_args!("[{first}, {} .. {last}]", range.at(1)));
    } else if len <= LONGEST_SPELT_RANGE {
        script.put(format_args!(
            "List([0 .. {}], i -> {first} + ({step}) * i)",
            len - 1
        ));
    } else {
        bail!("GAP has no range with entries past 2^60, and this one is too long for a list");
    }
    Ok(())
}

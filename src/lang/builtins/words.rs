//! Free groups, monoids and semigroups, their words, and what all things that multiply share.

use super::types::is_also;
use super::{Args, Builtin};
use crate::core::Element;
use crate::core::{Claim, Kind, StateId, StateSet, Syllable, Word};
use crate::lang::limits::GENERATORS;
use crate::lang::value::{Family, FreeWord, List};
use crate::lang::{Answer, Interpreter, Result, Value};

pub static BUILTINS: &[Builtin] = &[
    Builtin::function(
        "One(x) | One(G)",
        "The identity that goes with an element, or that of a group.",
        "One((1,2));",
        |it, args| it.one(&args[0]),
    )
    .also(&["Identity"]),
    Builtin::question(
        "IsOne(x)",
        "Whether x is the identity.",
        "IsOne(GrigorchukGroup.1^2);",
        |it, args| {
            let Value::Element(element) = &args[0] else {
                let one = it.one(&args[0])?;
                return it.equal(&one, &args[0]).map(Answer::of);
            };
            let is_one = it.engine.is_one(element)?;
            Ok(Answer::of(is_one).because(Claim::Triviality(Element::clone(element))))
        },
    )
    .also(&["IsOneContr"]),
    Builtin::function(
        "Inverse(x)",
        "The inverse, or fail if there is none.",
        "Inverse((1,2,3));",
        |it, args| it.inverse(&args[0]),
    )
    .also(&["InverseOp"]),
    Builtin::function(
        "LeftQuotient(g, h)",
        "g^-1*h.",
        "LeftQuotient((1,2), (1,3));",
        |it, args| {
            let inverse = it.required_inverse(&args[0])?;
            it.multiply(&inverse, &args[1])
        },
    ),
    Builtin::function(
        "Comm(g, h)",
        "The commutator g^-1*h^-1*g*h.",
        "Comm((1,2), (2,3));",
        |it, args| commutator(it, &args[0], &args[1]),
    ),
    Builtin::function(
        "LeftNormedComm(list)",
        "Comm(Comm(g1, g2), g3) and so on.",
        "LeftNormedComm([(1,2), (2,3), (1,2)]);",
        |it, args| {
            let values = args.values(0, it.budget())?;
            let (first, rest) = values
                .split_first()
                .ok_or_else(|| args.error("the list is empty"))?;
            rest.iter()
                .try_fold(first.clone(), |so_far, next| commutator(it, &so_far, next))
        },
    ),
    Builtin::function(
        "FreeGroup(n) | FreeGroup(n, prefix) | FreeGroup(name, ...) | FreeGroup(names)",
        "A new free group. `F.1` is its first generator.",
        r#"FreeGroup("u", "v");"#,
        |it, args| free(it, args, Kind::Group),
    ),
    Builtin::function(
        "FreeMonoid(n) | FreeMonoid(n, prefix) | FreeMonoid(name, ...) | FreeMonoid(names)",
        "A new free monoid.",
        "FreeMonoid(2);",
        |it, args| free(it, args, Kind::Monoid),
    ),
    Builtin::function(
        "FreeSemigroup(n) | FreeSemigroup(n, prefix) | FreeSemigroup(name, ...) | \
         FreeSemigroup(names)",
        "A new free semigroup.",
        r#"FreeSemigroup(2, "x");"#,
        |it, args| free(it, args, Kind::Semigroup),
    ),
    Builtin::function(
        "GeneratorsOfGroup(G)",
        "The generators of a group.",
        "GeneratorsOfGroup(FreeGroup(2));",
        |it, args| generators(it, args, Kind::Group).map(Value::list),
    ),
    Builtin::function(
        "GeneratorsOfMonoid(M)",
        "The generators of a monoid. Those of a group include the inverses.",
        "GeneratorsOfMonoid(FreeGroup(1));",
        |it, args| generators(it, args, Kind::Monoid).map(Value::list),
    ),
    Builtin::function(
        "GeneratorsOfSemigroup(S)",
        "The generators of a semigroup. Those of a monoid include the identity.",
        "GeneratorsOfSemigroup(FreeMonoid(1));",
        |it, args| generators(it, args, Kind::Semigroup).map(Value::list),
    ),
    Builtin::function(
        "LetterRepAssocWord(word)",
        "The numbers of the letters, negative for inverses.",
        "F := FreeGroup(2);; LetterRepAssocWord(F.1^-2*F.2);",
        |it, args| {
            let word = &word(args, 0)?.word;
            let mut letters =
                List::buffer(word.length().try_into().unwrap_or(usize::MAX), it.budget())?;
            for &Syllable { state, exponent } in word.iter() {
                for _ in 0..exponent.unsigned_abs() {
                    it.budget().tick(1)?;
                    letters.push(Value::Int(exponent.signum() * (state.index() as i64 + 1)));
                }
            }
            Ok(Value::list(letters))
        },
    ),
    Builtin::function(
        "AssocWordByLetterRep(family, letters)",
        "The word with these letters. `FamilyObj` gives the family.",
        "F := FreeGroup(2);; AssocWordByLetterRep(FamilyObj(F.1), [1, -2]);",
        from_letters,
    ),
    Builtin::function(
        "FamilyObj(x)",
        "The family of a machine or an FR element. For a word, its free group, monoid or \
         semigroup.",
        "FamilyObj(AddingElement(2));",
        |_, args| match &args[0] {
            Value::Word(word) => Ok(Value::Free(word.free.clone())),
            Value::Machine(machine) => Ok(Family {
                of_elements: false,
                degree: machine.degree(),
            }
            .into()),
            Value::Element(element) => Ok(Family {
                of_elements: true,
                degree: element.degree(),
            }
            .into()),
            _ => Err(args.wrong(0, "a word, a machine or an FR element")),
        },
    ),
    Builtin::function(
        "ExtRepOfObj(word)",
        "The number and the exponent of each run of letters.",
        "F := FreeGroup(2);; ExtRepOfObj(F.1^2/F.2);",
        |it, args| {
            let word = &word(args, 0)?.word;
            it.budget().reserve::<[Value; 2]>(word.len())?;
            it.budget().tick(word.len())?;
            Ok(word
                .iter()
                .flat_map(|&Syllable { state, exponent }| [state.index() as i64 + 1, exponent])
                .collect())
        },
    ),
    Builtin::function(
        "NumberSyllables(word)",
        "The number of runs of letters.",
        "F := FreeGroup(2);; NumberSyllables(F.1^2/F.2);",
        |_, args| Ok(word(args, 0)?.word.len().into()),
    ),
    Builtin::function(
        "ExponentSumWord(word, generator)",
        "The sum of the exponents of one generator.",
        "F := FreeGroup(2);; ExponentSumWord(F.1^2*F.2/F.1, F.1);",
        |it, args| {
            let word = word(args, 0)?;
            let letter = args.read(1, "a generator of the word's group", |value| {
                generator_of(word, value)
            })?;
            it.budget().tick(word.word.len())?;
            let exponents = word
                .word
                .iter()
                .filter(|run| { run.state } == letter)
                .map(|run| i128::from(run.exponent));
            Ok(num_bigint::BigInt::from(exponents.sum::<i128>()).into())
        },
    ),
    Builtin::function(
        "Subword(word, from, to)",
        "The letters at these positions and between.",
        "F := FreeGroup(2);; Subword(F.1^2/F.2, 2, 3);",
        subword,
    ),
    Builtin::function(
        "MappedWord(word, generators, images)",
        "The word with each generator replaced by its image.",
        "F := FreeGroup(2);; MappedWord(F.1*F.2, [F.1, F.2], [(1,2), (2,3)]);",
        mapped,
    ),
];

fn word<'a>(args: Args<'a>, at: usize) -> Result<&'a FreeWord> {
    args.read(at, "a word", |value| {
        if let Value::Word(word) = value {
            Some(&**word)
        } else {
            None
        }
    })
}

/// The generator that a value is, if it is one in the same free structure as `word`.
fn generator_of(word: &FreeWord, value: &Value) -> Option<StateId> {
    let Value::Word(other) = value else {
        return None;
    };
    let &[Syllable { state, exponent: 1 }] = &other.word[..] else {
        return None;
    };
    (other.free.address() == word.free.address()).then_some(state)
}

fn commutator(it: &mut Interpreter, g: &Value, h: &Value) -> Result<Value> {
    let factors = [
        it.required_inverse(g)?,
        it.required_inverse(h)?,
        g.clone(),
        h.clone(),
    ];
    it.product(&factors)
}

fn free(it: &mut Interpreter, args: Args, kind: Kind) -> Result<Value> {
    let is_name = |value: &Value| value.as_string().filter(|name| !name.is_empty());
    let states = match args.all {
        [Value::Int(_) | Value::Big(_)] => {
            StateSet::numbered(kind, GENERATORS.check(args.count(0)?)?)
        }
        [Value::Int(_) | Value::Big(_), _] => {
            let (count, prefix) = (GENERATORS.check(args.count(0)?)?, args.string(1)?);
            let name = |number| {
                Ok(it
                    .budget()
                    .tick(8 + prefix.len())
                    .map(|()| format!("{prefix}{number}"))?)
            };
            StateSet::named(kind, (1..=count).map(name).collect::<Result<_>>()?)
        }
        [list @ Value::List(_)] if is_name(list).is_none() => {
            StateSet::named(kind, args.each(0, "a name", it.budget(), is_name)?)
        }
        _ => StateSet::named(
            kind,
            (0..args.len())
                .map(|at| args.read(at, "a name", is_name))
                .collect::<Result<_>>()?,
        ),
    };
    if kind == Kind::Semigroup && states.len() == 0 {
        return Err(args.error("a semigroup needs a generator"));
    }
    Ok(Value::Free(states))
}

/// The generators of a structure when it is taken as one of the kind `wanted`.
fn generators(it: &mut Interpreter, args: Args, wanted: Kind) -> Result<Vec<Value>> {
    let kind = super::types::kind_of(&args[0]).unwrap_or(Kind::Mealy);
    let mut values = it.generators_of(&args[0])?.unwrap_or_default();
    // In a finite group each inverse is a power.
    if args[0].as_perm_group().is_some() && !values.is_empty() {
        return Ok(values);
    }
    if !is_also(kind, wanted) {
        return Err(args.wrong(0, &format!("a {}", wanted.name())));
    }
    if kind == Kind::Group && wanted != kind {
        let inverses = values
            .iter()
            .map(|value| it.inverse(value))
            .collect::<Result<Vec<_>>>()?;
        values = match args[0] {
            Value::Free(_) => inverses
                .into_iter()
                .zip(values)
                .flat_map(<[Value; 2]>::from)
                .collect(),
            _ => [values, inverses].concat(),
        };
    }
    if wanted == Kind::Semigroup && wanted != kind {
        values.insert(0, it.one(&args[0])?);
    }
    Ok(values)
}

/// The letters that products in a group, monoid or semigroup are made of.
pub fn generators_with_inverses(it: &mut Interpreter, args: Args) -> Result<List> {
    let is_monoid = super::types::is_structure(&args[0], Kind::Monoid);
    generators(
        it,
        args,
        if is_monoid {
            Kind::Monoid
        } else {
            Kind::Semigroup
        },
    )
    .map(List::new)
}

fn checked_word(args: Args, free: &StateSet, word: Word) -> Result<Value> {
    crate::core::machine::word_fault(free, &word)
        .map_or(Ok(Value::word(free.clone(), word)), |fault| {
            Err(args.error(fault))
        })
}

fn from_letters(it: &mut Interpreter, args: Args) -> Result<Value> {
    let free = args.read(0, "the family of a word", |value| {
        if let Value::Free(free) = value {
            Some(free)
        } else {
            None
        }
    })?;
    let mut word = Word::default();
    for number in args.each(1, "an integer other than 0", it.budget(), |value| {
        value.as_int().filter(|&number| number != 0)
    })? {
        word.push(Syllable {
            state: StateId::from_index(number.unsigned_abs() as usize - 1),
            exponent: number.signum(),
        })?;
    }
    checked_word(args, free, word)
}

fn subword(it: &mut Interpreter, args: Args) -> Result<Value> {
    let (whole, start, end) = (
        word(args, 0)?,
        args.position(1)? as u128,
        args.count(2)? as u128,
    );
    if end > whole.word.length() {
        return Err(args.error(format_args!(
            "the word has only {} letters",
            whole.word.length()
        )));
    }
    let (mut part, mut offset) = (Word::default(), 0);
    for &run in whole.word.iter() {
        it.budget().tick(1)?;
        let after = offset + u128::from(run.count());
        if let shared @ 1.. = after.min(end).saturating_sub(offset.max(start)) {
            part.push(Syllable {
                exponent: shared as i64 * { run.exponent }.signum(),
                ..run
            })?;
        }
        offset = after;
    }
    checked_word(args, &whole.free, part)
}

fn mapped(it: &mut Interpreter, args: Args) -> Result<Value> {
    let (word, images) = (word(args, 0)?, args.values(2, it.budget())?);
    let generators = args.each(1, "a generator of the word's group", it.budget(), |value| {
        generator_of(word, value)
    })?;
    if generators.len() != images.len() || images.is_empty() {
        return Err(args.error("there must be at least one generator, and one image for each"));
    }
    let image_of: rustc_hash::FxHashMap<StateId, &Value> =
        generators.into_iter().zip(images.iter()).collect();
    let mut factors = List::buffer(word.word.len(), it.budget())?;
    for &Syllable { state, exponent } in word.word.iter() {
        let image = image_of.get(&state).map_or_else(
            || Value::word(word.free.clone(), state.into()),
            |&image| image.clone(),
        );
        let base = if exponent < 0 {
            it.required_inverse(&image)?
        } else {
            image
        };
        factors.push(it.inside(|it| it.power(&base, &exponent.abs().into()))?);
    }
    if factors.is_empty() {
        it.one(&images[0])
    } else {
        it.product(&factors)
    }
}

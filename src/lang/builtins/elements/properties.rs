//! Order, transitivity and growth of activity, and the reasons for the answers.

use std::sync::Arc;

use crate::core::automaton::Growth;
use crate::core::{Automaton, Element, Proved, questions};
use crate::lang::builtins::read;
use crate::lang::builtins::read::ask;
use crate::lang::value::Periodic;
use crate::lang::{Answer, Args, Builtin, Interpreter, Result, Value};

pub static BUILTINS: &[Builtin] = &[
    Builtin::question(
        "IsOne(x)",
        "Whether x is the identity.",
        "IsOne(GrigorchukGroup.1^2);",
        |it, args| match &args[0] {
            Value::Element(element) => Ok(questions::is_one(&mut it.engine, element)?.into()),
            other => {
                let one = it.one(other)?;
                it.equal(&one, other).map(Answer::of)
            }
        },
    )
    .also(&["IsOneContr"]),
    Builtin::question(
        "FirstDifference(g, h)",
        "The shortlex-first vertex at which the outputs of two elements differ, or fail if they \
         are equal.",
        "FirstDifference(GrigorchukGroup.2, GrigorchukGroup.3);",
        |it, args| {
            let vertex =
                questions::first_difference(&mut it.engine, args.element(0)?, args.element(1)?)?;
            Ok(vertex.map(|vertex| vertex.map(Value::from_iter)).into())
        },
    ),
    Builtin::question(
        "Order(x)",
        "The order of an invertible element, a permutation, a word or a group: an integer or \
         infinity.",
        "Order(GrigorchukGroup.1 * GrigorchukGroup.2);",
        |it, args| match &args[0] {
            Value::Element(element) => Ok(questions::order(&mut it.engine, element)?.into()),
            Value::Perm(perm) => Ok(Answer::of(perm.period())),
            Value::Word(word) if word.word.reduced()?.is_empty() => Ok(Answer::of(Value::Int(1))),
            Value::Word(_) => Ok(Answer::of(Value::Infinity)),
            group if group.kind().is_some() => it.size(group),
            _ => Err(args.wrong(0, "an FR element, a permutation, a word or a group")),
        },
    )
    .also(&["OrderUsingSections"]),
    Builtin::question(
        "IsLevelTransitive(e) | IsLevelTransitive(G)",
        "Whether an element or a group has one orbit on every level.",
        "IsLevelTransitive(AddingElement(3));",
        |it, args| match &args[0] {
            Value::Semigroup(_) => ask(it, args, read::hull, questions::is_transitive),
            _ => Ok(questions::is_level_transitive(&mut it.engine, args.element(0)?)?.into()),
        },
    )
    .also(&[
        "IsSphericallyTransitive",
        "IsLevelTransitiveFRElement",
        "IsLevelTransitiveFRGroup",
    ]),
    Builtin::question(
        "Degree(e) | Degree(G)",
        "The degree of polynomial growth of the number of non-trivial states on a level, plus \
         one: -1 for the identity, 0 for a finitary element, 1 for a bounded one, and infinity \
         for exponential growth. Of a group or monoid, the greatest among its members.",
        "Degree(GrigorchukGroup.2);",
        |it, args| {
            let degree = |growth| match growth {
                Growth::Finitary { depth } => Value::Int(if depth == 0 { -1 } else { 0 }),
                Growth::Polynomial { degree } => degree.into(),
                Growth::Exponential => Value::Infinity,
            };
            let growth = match &args[0] {
                Value::Semigroup(semigroup) => questions::degree(&mut it.engine, semigroup)?,
                _ => growth(it, args)?,
            };
            Ok(growth.map(degree).into())
        },
    )
    .also(&[
        "DegreeOfFRElement",
        "DegreeOfFRMachine",
        "DegreeOfFRSemigroup",
    ]),
    Builtin::question(
        "PolynomialDegreeOfGrowth(A)",
        "The degree of growth of the number of non-trivial states on a level, or fail if it is \
         exponential.",
        "PolynomialDegreeOfGrowth(GrigorchukMachine);",
        |it, args| {
            let degree = |growth| match growth {
                Growth::Finitary { .. } => Some(0),
                Growth::Polynomial { degree } => Some(degree - 1),
                Growth::Exponential => None,
            };
            Ok(growth(it, args)?.map(degree).into())
        },
    )
    .also(&["PolynomialDegreeOfGrowthOfUnderlyingAutomaton"]),
    Builtin::question(
        "Depth(e)",
        "The first level on which all states are trivial, or infinity.",
        "Depth(GrigorchukGroup.1);",
        |it, args| {
            Ok(depth(it, args)?
                .map(|depth| depth.map_or(Value::Infinity, Value::from))
                .into())
        },
    )
    .also(&["DepthOfFRElement", "DepthOfFRMachine", "DepthOfFRSemigroup"]),
    Builtin::question(
        "IsFinitaryFRElement(e)",
        "Whether all states on some level are trivial.",
        "IsFinitaryFRElement(GrigorchukGroup.1);",
        |it, args| Ok(depth(it, args)?.map(|depth| depth.is_some()).into()),
    )
    .also(&["IsFinitaryFRMachine", "IsFinitaryFRSemigroup"]),
    Builtin::question(
        "IsBoundedFRElement(e) | IsBoundedFRElement(G)",
        "Whether a finite-state element, or each member of a group or monoid, has a bounded number \
         of non-trivial states on each level.",
        "IsBoundedFRElement(GrigorchukGroup.2);",
        |it, args| is_bounded(it, args).map(Answer::from),
    )
    .also(&["IsBoundedFRMachine", "IsBounded", "IsBoundedFRSemigroup"]),
    Builtin::question(
        "IsGeneratedByBoundedAutomaton(G)",
        "Whether the generators are bounded. Products of maps without inverses need not be.",
        "IsGeneratedByBoundedAutomaton(I2Monoid);",
        |it, args| Ok(growth(it, args)?.map(Growth::is_bounded).into()),
    ),
    Builtin::question(
        "IsPolynomialGrowthFRElement(e)",
        "Whether a finite-state element has polynomially many non-trivial states on each level.",
        "IsPolynomialGrowthFRElement(AleshinGroup.1);",
        |it, args| {
            Ok(growth(it, args)?
                .map(|growth| growth != Growth::Exponential)
                .into())
        },
    )
    .also(&[
        "IsPolynomialGrowthFRMachine",
        "IsOfPolynomialGrowth",
        "IsGeneratedByAutomatonOfPolynomialGrowth",
        "IsPolynomialGrowthFRSemigroup",
    ]),
    Builtin::function(
        "Germs(e)",
        "Each ray on which the states never become trivial, with their numbers. It is fail unless \
         e is bounded.",
        "Germs(GrigorchukGroup.2);",
        germs,
    ),
    Builtin::function(
        "NormOfBoundedFRElement(e)",
        "The number of germs, or infinity unless e is bounded.",
        "NormOfBoundedFRElement(BasilicaGroup.1^4);",
        |it, args| match bounded(it, args.element(0)?)? {
            Some(automaton) => Ok(automaton.germ_count(it.budget())?.into()),
            None => Ok(Value::Infinity),
        },
    ),
    Builtin::function(
        "IsWeaklyFinitaryFRElement(e)",
        "Whether e is bounded, and every ray agrees with its image from some place on.",
        "IsWeaklyFinitaryFRElement(GuptaSidkiGroup.2);",
        is_weakly_finitary,
    )
    .also(&["IsWeaklyFinitaryFRSemigroup"]),
    Builtin::function(
        "HasOpenSetConditionFRElement(e)",
        "Whether a finite-state element fixes a neighbourhood of each ray that it fixes.",
        "HasOpenSetConditionFRElement(GrigorchukGroup.2);",
        |it, args| {
            let automaton = it.engine.automaton(args.element(0)?)?;
            Ok(automaton.has_open_set_condition(it.budget())?.into())
        },
    ),
    Builtin::function(
        "Explain()",
        "Prints the reason for the last verdict. After a question that stayed undecided there is none.",
        "Order(BasilicaGroup.1);; Explain();",
        |it, args| {
            let claim = it
                .last_claim
                .clone()
                .ok_or_else(|| args.error("there is no verdict to explain"))?;
            let certificate = it.engine.explain(&claim)?;
            it.write(certificate.text + "\n").map(|()| Value::Nothing)
        },
    ),
];

/// The fastest growth among an element, the states of a machine, or the generators of a group.
fn growth(it: &mut Interpreter, args: Args) -> Result<Proved<Growth>> {
    let elements = read::elements(it, args, 0)?;
    Ok(questions::growth(&mut it.engine, &elements)?)
}

fn depth(it: &mut Interpreter, args: Args) -> Result<Proved<Option<usize>>> {
    let elements = read::elements(it, args, 0)?;
    Ok(questions::depth(&mut it.engine, &elements)?)
}

fn is_bounded(it: &mut Interpreter, args: Args) -> Result<Proved<bool>> {
    Ok(match &args[0] {
        Value::Semigroup(semigroup) => questions::is_bounded(&mut it.engine, semigroup)?,
        _ => growth(it, args)?.map(Growth::is_bounded),
    })
}

fn bounded(it: &mut Interpreter, element: &Element) -> Result<Option<Arc<Automaton>>> {
    let automaton = it.engine.automaton(element)?;
    let is_bounded = automaton.growth(it.budget())?.is_bounded();
    Ok(is_bounded.then_some(automaton))
}

fn germs(it: &mut Interpreter, args: Args) -> Result<Value> {
    fn periodic<T>(parts: [Vec<T>; 2], value: impl Fn(T) -> Value) -> Value {
        let [preperiod, period] = parts.map(|part| part.into_iter().map(&value).collect());
        Periodic { preperiod, period }.into()
    }
    let Some(automaton) = bounded(it, args.element(0)?)? else {
        return Ok(Value::Fail);
    };
    let pairs = automaton.germs(it.budget())?.into_iter().map(|germ| {
        vec![
            periodic(germ.letters, Value::from),
            periodic(germ.states, |state| (state.index() + 1).into()),
        ]
    });
    read::list(pairs, it.budget())
}

/// Products keep confinality if their factors do, but need not stay bounded.
fn is_weakly_finitary(it: &mut Interpreter, args: Args) -> Result<Value> {
    for element in read::elements(it, args, 0)? {
        match bounded(it, &element)? {
            Some(automaton) if automaton.keeps_confinality(it.budget())? => {}
            _ => return Ok(Value::False),
        }
    }
    Ok((!matches!(args[0], Value::Semigroup(_)) || is_bounded(it, args)?.value).into())
}

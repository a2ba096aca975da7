//! Order, transitivity, contraction and growth of activity, and the reasons for the answers.

use super::read::{self};
use crate::core::automaton::Growth;
use crate::core::{Claim, Element, Kind, Order, Semigroup};
use crate::lang::builtins::{Args, Builtin};
use crate::lang::{Answer, Interpreter, Meaning, Result, Value};

pub static BUILTINS: &[Builtin] = &[
    Builtin::question(
        "Order(x)",
        "The order of an invertible element, a permutation, a word or a group: an integer or \
         infinity.",
        "Order(GrigorchukGroup.1 * GrigorchukGroup.2);",
        order,
    )
    .also(&["OrderUsingSections"]),
    Builtin::question(
        "IsLevelTransitive(e) | IsLevelTransitive(G)",
        "Whether an element or a group has one orbit on every level.",
        "IsLevelTransitive(AddingElement(3));",
        |it, args| {
            let (answer, claim) = match &args[0] {
                Value::Semigroup(group) => (
                    it.engine.is_transitive_group(group),
                    Claim::GroupTransitivity(Semigroup::clone(group)),
                ),
                _ => (
                    it.engine.is_level_transitive(args.element(0)?),
                    Claim::LevelTransitivity(args.element(0)?.clone()),
                ),
            };
            Ok(Answer::of(answer?).because(claim))
        },
    )
    .also(&[
        "IsSphericallyTransitive",
        "IsLevelTransitiveFRElement",
        "IsLevelTransitiveFRGroup",
    ]),
    Builtin::question(
        "Nucleus(G) | Nucleus(m)",
        "The nucleus of a group, monoid or semigroup, as a set, or fail if it is not contracting. \
         For a machine, the same as NucleusOfFRMachine.",
        "Nucleus(BasilicaGroup);",
        nucleus_list,
    )
    .also(&["NucleusOfFRSemigroup"]),
    Builtin::question(
        "NucleusOfFRMachine(m)",
        "The nucleus of the semigroup that a machine's states generate, or fail if it is \
         infinite. The group's is Nucleus(SCGroup(m)).",
        r#"NucleusOfFRMachine(FRMachine(["a", "b"], [[[], [2]], [[], [1]]], [(1,2), ()]));"#,
        |it, args| args.machine(0).and_then(|_| nucleus_list(it, args)),
    ),
    Builtin::question(
        "NucleusMachine(G) | NucleusMachine(m)",
        "The Mealy machine whose states are the nucleus, in its order, or fail.",
        "NucleusMachine(BasilicaGroup);",
        |it, args| {
            let (nucleus, group) = nucleus(it, args)?;
            let machine = nucleus.map(|nucleus| it.engine.mealy_machine(&nucleus));
            Ok(Answer::of(machine.transpose()?).because(Claim::Contraction(group)))
        },
    ),
    Builtin::question(
        "IsContracting(G) | IsContracting(m)",
        "Whether the nucleus is finite.",
        r#"IsContracting(AutomatonGroup("a=(a,b)(1,2), b=(a,b)"));"#,
        |it, args| {
            let (nucleus, group) = nucleus(it, args)?;
            Ok(Answer::of(nucleus.is_some()).because(Claim::Contraction(group)))
        },
    ),
    Builtin::function(
        "Degree(e)",
        "The degree of polynomial growth of the number of non-trivial states on a level, plus \
         one: -1 for the identity, 0 for a finitary element, 1 for a bounded one, and infinity \
         for exponential growth.",
        "Degree(GrigorchukGroup.2);",
        |it, args| {
            Ok(match growth(it, args)? {
                Growth::Finitary { depth } => Value::Int(if depth == 0 { -1 } else { 0 }),
                Growth::Polynomial { degree } => degree.into(),
                Growth::Exponential => Value::Infinity,
            })
        },
    )
    .also(&[
        "DegreeOfFRElement",
        "DegreeOfFRMachine",
        "DegreeOfFRSemigroup",
    ]),
    Builtin::function(
        "Depth(e)",
        "The first level on which all states are trivial, or infinity.",
        "Depth(GrigorchukGroup.1);",
        |it, args| Ok(depth(it, args)?.map_or(Value::Infinity, Value::from)),
    )
    .also(&["DepthOfFRElement", "DepthOfFRMachine", "DepthOfFRSemigroup"]),
    Builtin::function(
        "IsFinitaryFRElement(e)",
        "Whether all states on some level are trivial.",
        "IsFinitaryFRElement(GrigorchukGroup.1);",
        |it, args| Ok(depth(it, args)?.is_some().into()),
    )
    .also(&["IsFinitaryFRMachine", "IsFinitaryFRSemigroup"]),
    Builtin::function(
        "IsBoundedFRElement(e)",
        "Whether a finite-state element has a bounded number of non-trivial states on each level.",
        "IsBoundedFRElement(GrigorchukGroup.2);",
        |it, args| Ok(growth(it, args)?.is_bounded().into()),
    )
    .also(&[
        "IsBoundedFRMachine",
        "IsBounded",
        "IsGeneratedByBoundedAutomaton",
        "IsBoundedFRSemigroup",
    ]),
    Builtin::function(
        "IsPolynomialGrowthFRElement(e)",
        "Whether a finite-state element has polynomially many non-trivial states on each level.",
        "IsPolynomialGrowthFRElement(AleshinGroup.1);",
        |it, args| Ok((growth(it, args)? != Growth::Exponential).into()),
    )
    .also(&[
        "IsPolynomialGrowthFRMachine",
        "IsOfPolynomialGrowth",
        "IsGeneratedByAutomatonOfPolynomialGrowth",
        "IsPolynomialGrowthFRSemigroup",
    ]),
    Builtin::question(
        "FirstDifference(g, h)",
        "The shortlex-first vertex at which the outputs of two elements differ, or fail if they \
         are equal.",
        "FirstDifference(GrigorchukGroup.2, GrigorchukGroup.3);",
        |it, args| {
            let (left, right) = (args.element(0)?, args.element(1)?);
            let vertex = it.engine.first_difference(left, right)?;
            let claim = Claim::Comparison(left.clone(), right.clone());
            Ok(Answer::of(vertex.map(Value::from_iter)).because(claim))
        },
    ),
    Builtin::function(
        "Explain()",
        "Prints the reason for the last verdict: a comparison, an order, transitivity, finitely \
         many states, or contraction.",
        "Order(BasilicaGroup.1);; Explain();",
        |it, args| {
            let claim = it
                .last_claim
                .clone()
                .ok_or_else(|| args.error("there is no verdict to explain yet"))?;
            let certificate = it.engine.explain(&claim)?;
            it.write(certificate.text + "\n")?;
            Ok(Value::Nothing)
        },
    ),
];

impl From<Order> for Value {
    fn from(order: Order) -> Self {
        match order {
            Order::Finite(order) => order.into(),
            Order::Infinite => Self::Infinity,
        }
    }
}

fn order(it: &mut Interpreter, args: Args) -> Result<Answer> {
    match &args[0] {
        Value::Perm(perm) => Ok(Answer::of(perm.period())),
        Value::Word(word) if word.word.reduced()?.is_empty() => Ok(Answer::of(Value::Int(1))),
        Value::Word(_) => Ok(Answer::of(Value::Infinity)),
        Value::Semigroup(group) => super::size(it, group),
        Value::Structure(structure) if args[0].as_perm_group().is_some() => {
            it.size_of(structure).map(Answer::of)
        }
        Value::Element(element) => {
            let order = it.engine.order(element)?;
            Ok(Answer::of(order).because(Claim::Order(Element::clone(element))))
        }
        _ => Err(args.wrong(0, "an FR element, a permutation, a word or a group")),
    }
}

/// The nucleus, if there is one, and what it is the nucleus of.
fn nucleus(it: &mut Interpreter, args: Args) -> Result<(Option<Vec<Element>>, Semigroup)> {
    let group = match &args[0] {
        Value::Semigroup(group) => Semigroup::clone(group),
        Value::Machine(machine) => Semigroup::new(Kind::Semigroup, machine.generators())?,
        _ => {
            return Err(args.wrong(
                0,
                "a machine, or a group, monoid or semigroup of FR elements",
            ));
        }
    };
    let nucleus = it.engine.nucleus(&group)?;
    Ok((nucleus, group))
}

fn nucleus_list(it: &mut Interpreter, args: Args) -> Result<Answer> {
    let (nucleus, group) = nucleus(it, args)?;
    let list = nucleus.map(|nucleus| read::list(nucleus.into_iter(), it.budget()));
    let answer = Answer::of(list.transpose()?).meaning(Meaning::Nucleus(group.kind));
    Ok(answer.because(Claim::Contraction(group)))
}

/// The fastest growth among an element, the states of a machine, or the generators of a group.
fn growth(it: &mut Interpreter, args: Args) -> Result<Growth> {
    let elements = read::elements(args, 0, it.budget())?;
    Ok(it.engine.fastest_growth(&elements)?)
}

fn depth(it: &mut Interpreter, args: Args) -> Result<Option<usize>> {
    let elements = read::elements(args, 0, it.budget())?;
    if !it.engine.is_finite_state(&elements)? {
        return Ok(None);
    }
    Ok(if let Growth::Finitary { depth } = growth(it, args)? {
        Some(depth)
    } else {
        None
    })
}

//! Groups and machines with a parameter, and those that are given by a recursion.

use super::catalogue::{LARGEST_ALPHABET, adding_element, letters};
use super::constructors::state_closed;
use crate::core::catalogue::Named;
use crate::core::perm::PermGroup;
use crate::core::{Budget, Filter, FullGroup, Kind, Limit, Semigroup, catalogue, families};
use crate::lang::{Args, Builtin, Interpreter, Result, Style, Value};

macro_rules! recursion {
    ($name:literal, $is_mealy:literal, $($row:literal),+) => {
        Builtin::constant($name, concat!("The group of" $(, " `", $row, "`")+, "."), concat!("WordGrowth(", $name, ", 2);"), |it| {
            of_recursion(it, $name, concat!($($row, "\n"),+), $is_mealy)
        })
    };
}

pub static BUILTINS: &[Builtin] = &[
    Builtin::function(
        "BinaryKneadingGroup(angle) | BinaryKneadingGroup(word) | BinaryKneadingGroup(preperiod, \
         period)",
        "The iterated monodromy group of the quadratic polynomial with this external angle, or \
         this kneading sequence of zeros and ones.",
        "WordGrowth(BinaryKneadingGroup(1/7), 3);",
        |it, args| group(kneading(it, args)?, it, args),
    ),
    Builtin::function(
        "BinaryKneadingMachine(angle) | BinaryKneadingMachine(word) | \
         BinaryKneadingMachine(preperiod, period)",
        "The Mealy machine of BinaryKneadingGroup.",
        "Display(BinaryKneadingMachine(1/6));",
        |it, args| Ok(kneading(it, args)?.machine()?.into()),
    ),
    Builtin::function(
        "GrigorchukGroups(sequence)",
        "Grigorchuk's group for a periodic list of 1, 2 and 3.",
        "WordGrowth(GrigorchukGroups(PeriodicList([], [1, 2])), 3);",
        |it, args| group(grigorchuk(args)?, it, args),
    ),
    Builtin::function(
        "GrigorchukMachines(sequence)",
        "The Mealy machine of GrigorchukGroups.",
        "GrigorchukMachines(PeriodicList([], [1, 2]));",
        |_, args| Ok(grigorchuk(args)?.machine()?.into()),
    ),
    Builtin::function(
        "AleshinGroups(n)",
        "The group of Aleshin's automaton with n states.",
        "WordGrowth(AleshinGroups(5), 2);",
        |it, args| {
            group(
                families::aleshin_with(letters(args, 3, LARGEST_ALPHABET)?),
                it,
                args,
            )
        },
    ),
    Builtin::function(
        "AleshinMachines(n)",
        "The Mealy machine of AleshinGroups.",
        "Display(AleshinMachines(4));",
        |_, args| {
            Ok(families::aleshin_with(letters(args, 3, LARGEST_ALPHABET)?)
                .machine()?
                .into())
        },
    ),
    Builtin::function(
        "FabrykowskiGuptaGroups(n)",
        "A cycle a of n letters, and r = <a,1,...,1,r>.",
        "WordGrowth(FabrykowskiGuptaGroups(4), 2);",
        |it, args| {
            group(
                families::fabrykowski_gupta_on(letters(args, 2, LARGEST_ALPHABET)?),
                it,
                args,
            )
        },
    ),
    Builtin::function(
        "GeneralizedGuptaSidkiGroups(n)",
        "A cycle a of n letters, and t = <a,a^2,...,t>.",
        "WordGrowth(GeneralizedGuptaSidkiGroups(5), 2);",
        |it, args| {
            group(
                families::generalised_gupta_sidki(letters(
                    args,
                    2,
                    Limit::new(2000, "letters for this machine"),
                )?),
                it,
                args,
            )
        },
    ),
    Builtin::constant(
        "BinaryAddingGroup",
        "AddingGroup(2).",
        "BinaryAddingGroup;",
        |_| {
            Ok(catalogue::adding(2)
                .group("BinaryAddingGroup".into())?
                .into())
        },
    ),
    Builtin::constant(
        "BinaryAddingMachine",
        "AddingMachine(2).",
        "BinaryAddingMachine;",
        |_| Ok(catalogue::adding(2).machine()?.into()),
    ),
    Builtin::constant(
        "BinaryAddingElement",
        "AddingElement(2).",
        "Order(BinaryAddingElement);",
        |_| adding_element(2),
    ),
    recursion!("SidkiFreeGroup", false, "a=<a^2,t^-1*a*t>", "t=<,t>(1,2)"),
    recursion!(
        "MamaghaniGroup",
        false,
        "a=<,b>(1,2)",
        "b=<a,c>",
        "c=<a,a^-1>(1,2)"
    ),
    recursion!("ZugadiSpinalGroup", true, "a=(1,2,3)", "s=<a,a,s>"),
    recursion!(
        "DahmaniGroup",
        true,
        "a=<c,a>(1,2)",
        "b=<b,a>(1,2)",
        "c=<b,c>"
    ),
    recursion!(
        "WeierstrassGroup",
        true,
        "a=(1,2)(3,4)",
        "b=(1,3)(2,4)",
        "c=(1,4)(2,3)",
        "d=<d,a,b,c>"
    ),
    recursion!(
        "StrichartzGroup",
        false,
        "a=<b,b,c,c,a,a>",
        "b=(1,2)(3,4)(5,6)",
        "c=(1,6)(2,3)(4,5)"
    ),
    Builtin::function(
        "FiniteDepthBinaryGroup(n)",
        "The automorphisms of the binary tree that are trivial below level n.",
        "Size(FiniteDepthBinaryGroup(3));",
        |_, args| {
            let depth = Some(args.read(0, "a depth", Value::as_count)?);
            Ok(FullGroup {
                depth,
                ..FullGroup::new(2, Filter::Any)
            }
            .into())
        },
    ),
    Builtin::constant(
        "FullBinaryGroup",
        "The group of all automorphisms of the binary tree.",
        "AddingElement(2) in FullBinaryGroup;",
        |_| Ok(FullGroup::new(2, Filter::Any).into()),
    ),
    Builtin::constant(
        "FinitaryBinaryGroup",
        "The finitary automorphisms of the binary tree.",
        "GrigorchukGroup.1 in FinitaryBinaryGroup;",
        |_| Ok(FullGroup::new(2, Filter::Finitary).into()),
    ),
    Builtin::constant(
        "BoundedBinaryGroup",
        "The bounded ones.",
        "GrigorchukGroup.2 in BoundedBinaryGroup;",
        |_| Ok(FullGroup::new(2, Filter::Bounded).into()),
    ),
    Builtin::constant(
        "PolynomialGrowthBinaryGroup",
        "Those of polynomial activity.",
        "AleshinGroup.1 in PolynomialGrowthBinaryGroup;",
        |_| Ok(FullGroup::new(2, Filter::Polynomial).into()),
    ),
    Builtin::constant(
        "FiniteStateBinaryGroup",
        "The finite-state ones.",
        "AleshinGroup.1 in FiniteStateBinaryGroup;",
        |_| Ok(FullGroup::new(2, Filter::FiniteState).into()),
    ),
    recursion!(
        "FornaessSibonyGroup",
        false,
        "alpha=(1,2)(3,4)",
        "beta=<alpha,gamma,alpha,gamma>",
        "gamma=<beta,,,beta>",
        "a=(1,3)(2,4)",
        "b=<alpha*a,alpha*a,c,c>",
        "c=<beta*b,beta*b,b,b>"
    ),
    Builtin::function(
        "CayleyGroup(P)",
        "The group of the Cayley machine of a permutation group. If P is abelian, it is the \
         lamplighter group over P.",
        "WordGrowth(CayleyGroup(Group((1,2))), 3);",
        |it, args| group(over_perm_group(it, args, families::cayley)?, it, args),
    ),
    Builtin::function(
        "CayleyMachine(P)",
        "The Mealy machine whose states and letters are the elements of P.",
        "Display(CayleyMachine(Group((1,2,3))));",
        |it, args| {
            Ok(over_perm_group(it, args, families::cayley)?
                .machine()?
                .into())
        },
    ),
    Builtin::function(
        "NeumannGroup(P)",
        "Each generator a of a permutation group at the root, and with it b = <a,1,...,1,b>.",
        "WordGrowth(NeumannGroup(Group((1,2,3))), 3);",
        |it, args| group(over_perm_group(it, args, families::neumann)?, it, args),
    ),
    Builtin::function(
        "NeumannMachine(P)",
        "The Mealy machine of NeumannGroup.",
        "Display(NeumannMachine(Group((1,2,3))));",
        |it, args| {
            Ok(over_perm_group(it, args, families::neumann)?
                .machine()?
                .into())
        },
    ),
];

fn of_recursion(it: &mut Interpreter, name: &str, text: &str, is_mealy: bool) -> Result<Value> {
    let machine = crate::notation::parse_machine(text, Some(Kind::Group))
        .map_err(crate::core::Error::from)?;
    let group = state_closed(it, Kind::Group, machine.generators(), is_mealy)?;
    Ok(Semigroup {
        name: Some(name.into()),
        ..group
    }
    .into())
}

/// It is named by the call.
fn group(family: Named, it: &mut Interpreter, args: Args) -> Result<Value> {
    let name = it.called;
    let text = |value: &Value| match value {
        Value::Periodic(list) => Ok(format!(
            "PeriodicList({},{})",
            it.text(&list.preperiod.clone().into(), Style::View)?,
            it.text(&list.period.clone().into(), Style::View)?
        )),
        Value::Structure(_) => it.text(value, Style::Print),
        _ => it.text(value, Style::View),
    };
    let given = args.iter().map(text).collect::<Result<Vec<_>>>()?;
    Ok(family.group(format!("{name}({})", given.join(",")))?.into())
}

fn kneading(it: &Interpreter, args: Args) -> Result<Named> {
    if let (Some((numerator, denominator)), 1) =
        (crate::lang::ops::number::terms(&args[0]), args.len())
    {
        return Ok(families::kneading_of_angle(&numerator, &denominator)?);
    }
    let digit = |value: &Value| {
        if let Value::Char(sign) = value {
            usize::from(sign.byte()).checked_sub(48)
        } else {
            value.as_count()
        }
        .filter(|&digit| digit < 2)
    };
    let word = |args: Args, at| args.each(at, "0 or 1", it.budget(), digit);
    Ok(families::kneading_of_sequence(
        &word(args, 0)?,
        args.optional(1, word)?.as_deref(),
    )?)
}

fn grigorchuk(args: Args) -> Result<Named> {
    args.read(0, "a periodic list of 1, 2 and 3", |value| {
        let Value::Periodic(list) = value else {
            return None;
        };
        let terms = |part: &[Value]| {
            part.iter()
                .map(|term| term.as_count().filter(|term| (1..=3).contains(term)))
                .collect::<Option<Vec<_>>>()
        };
        Some(families::grigorchuk_of_sequence(
            &terms(&list.preperiod)?,
            &terms(&list.period).filter(|period| !period.is_empty())?,
        ))
    })
}

fn over_perm_group(
    it: &Interpreter,
    args: Args,
    family: fn(&PermGroup, &Budget) -> crate::core::Result<Named>,
) -> Result<Named> {
    let group = args.read(0, "a group of permutations", Value::as_perm_group)?;
    Ok(family(group, it.budget())?)
}

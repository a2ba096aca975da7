//! Subgroups and cosets, of groups of permutations and of FR elements alike.

use crate::core::{Element, Kernel, Kind, questions};
use crate::lang::builtins::read;
use crate::lang::builtins::read::Pair;
use crate::lang::ops::subset_of;
use crate::lang::value::{Shape, Sort};
use crate::lang::{Answer, Args, Builtin, Interpreter, Result, Value, bail};

pub static BUILTINS: &[Builtin] = &[
    Builtin::function(
        "Subgroup(G, generators)",
        "The subgroup that some elements of G generate. They are proved to lie in G.",
        "Subgroup(SymmetricGroup(4), [(1,2), (3,4)]);",
        |it, args| {
            let generators = args.bound(1, it.budget())?;
            for (number, generator) in (1..).zip(&generators) {
                if !it.contains(&args[0], generator)? {
                    bail!("generator {number} is not in the group");
                }
            }
            subgroup(it, args, &generators)
        },
    )
    .giving_subgroup()
    .taking_normal(),
    Builtin::function(
        "SubgroupNC(G, generators)",
        "As Subgroup, without the proof.",
        "SubgroupNC(BasilicaGroup, [BasilicaGroup.1^2]);",
        |it, args| subgroup(it, args, &args.bound(1, it.budget())?),
    )
    .giving_subgroup()
    .taking_normal(),
    Builtin::function(
        "AsSubgroup(G, H)",
        "H with G as its parent, or fail if it does not lie in G.",
        "IndexInParent(AsSubgroup(SymmetricGroup(3), Group((1,2))));",
        |it, args| {
            read::pair(it, args)?;
            Ok(it
                .holds_all(&args[0], &args[1])?
                .then(|| args[1].clone().within(&args[0]))
                .into())
        },
    ),
    Builtin::function(
        "TrivialSubgroup(G)",
        "The subgroup of the identity alone.",
        "TrivialSubgroup(SymmetricGroup(3));",
        |it, args| subgroup(it, args, &[]),
    )
    .giving_subgroup()
    .taking_normal(),
    Builtin::question(
        "IsSubgroup(G, H)",
        "Whether H lies in G.",
        "IsSubgroup(SymmetricGroup(4), AlternatingGroup(4));",
        |it, args| {
            for at in 0..2 {
                if args[at].kind() != Some(Kind::Group) {
                    read::group(it, args, at)?;
                }
            }
            it.includes(&args[0], &args[1])
        },
    )
    .taking_normal(),
    Builtin::question(
        "IsNormal(G, H)",
        "Whether G normalises H.",
        "IsNormal(SymmetricGroup(4), AlternatingGroup(4));",
        |it, args| {
            if let Some(normal) = args[1].as_normal() {
                let group = read::group(it, args, 0)?;
                return Ok(questions::normalises(&mut it.engine, &group, normal)?.into());
            }
            Ok(match read::pair(it, args)? {
                Pair::Perms(group, other) => Answer::of(group.normalises(other, it.budget())?),
                Pair::Trees(group, other) => {
                    questions::is_normal(&mut it.engine, &group, &other)?.into()
                }
            })
        },
    )
    .taking_normal(),
    Builtin::question(
        "Index(G, H)",
        "The number of cosets of the subgroup H.",
        "Index(GrigorchukGroup, Stabilizer(GrigorchukGroup, [1, 1]));",
        index,
    )
    .also(&["IndexNC"])
    .taking_normal(),
    Builtin::function(
        "ClosureGroup(G, x) | ClosureGroup(G, list) | ClosureGroup(G, H)",
        "The group that G generates with further elements.",
        "ClosureGroup(Group((1,2,3)), (1,2));",
        |it, args| {
            if let Some(larger) = normal_again(it, args)? {
                return Ok(larger);
            }
            let (mut group, mut generators) = (args[0].clone(), read::generators(it, args, 0)?);
            let others = elements(it, &args[1])?;
            // Membership among FR elements may not be decidable, and is not needed here.
            if group.as_collection().is_some() {
                return it.generated(&group, Kind::Group, &[generators, others].concat());
            }
            read::perm_group(args, 0)?;
            for other in others {
                if !it.contains(&group, &other)? {
                    generators.push(other);
                    group = it.generated(&group, Kind::Group, &generators)?;
                }
            }
            Ok(group)
        },
    )
    .also(&["ClosureSubgroup", "ClosureSubgroupNC"])
    .taking_normal(),
    Builtin::function(
        "ConjugateGroup(G, x)",
        "G^x, which the conjugates of the generators generate.",
        "ConjugateGroup(Group((1,2)), (2,3));",
        |it, args| {
            args.read(0, "a group", Value::kind)?;
            it.power(&args[0], &args[1])
        },
    )
    .also(&["ConjugateSubgroup"])
    .taking_normal(),
    Builtin::function(
        "NormalClosure(G, H) | NormalClosure(G, list)",
        "The smallest group that holds H and is normalised by G.",
        "Size(NormalClosure(SymmetricGroup(4), Group((1,2)(3,4))));",
        |it, args| {
            let seeds = match seeds_under(&args[1], &args[0]) {
                Some(seeds) => seeds.iter().cloned().map(Value::from).collect(),
                None => elements(it, &args[1])?,
            };
            let all = [
                args[0].clone(),
                it.generated(&args[0], Kind::Group, &seeds)?,
            ];
            Ok(match read::pair(it, Args::of(&all))? {
                Pair::Perms(group, other) => group.normal_closure(other, it.budget())?.into(),
                Pair::Trees(group, other) => {
                    let normal = it.engine.closure_in(&group, other.generators.clone())?;
                    it.normal_subgroup(normal)?
                }
            })
        },
    )
    .giving_subgroup()
    .taking_normal(),
    Builtin::function(
        "CommutatorSubgroup(G, H)",
        "The group that the commutators of an element of G with one of H generate.",
        "Size(CommutatorSubgroup(SymmetricGroup(4), AlternatingGroup(4)));",
        |it, args| {
            let commutators = commutator_subgroup(it, args)?;
            let parent = args[0].parent();
            let is_shared = [&args[0], &parent]
                .iter()
                .any(|own| own.is_identical(&args[1].parent()));
            Ok(if is_shared {
                commutators.within(&parent)
            } else {
                commutators
            })
        },
    )
    .taking_normal(),
    Builtin::function(
        "DerivedSubgroup(G)",
        "The group that the commutators generate.",
        "Size(DerivedSubgroup(SymmetricGroup(4)));",
        |it, args| {
            let derived: Value = if args[0].as_collection().is_some() {
                let group = read::group(it, args, 0)?;
                let generators = &group.generators;
                let normal = it
                    .engine
                    .commutators_with(generators, generators, [&group; 2])?;
                it.normal_subgroup(normal)?
            } else {
                read::perm_group(args, 0)?
                    .derived_subgroup(it.budget())?
                    .into()
            };
            Ok(derived.within(&args[0].parent()))
        },
    ),
    Builtin::function(
        "Core(P, H)",
        "The largest subgroup of H that P normalises.",
        "Size(Core(SymmetricGroup(4), Group((1,2,3,4), (1,3))));",
        |it, args| {
            let core = read::perm_group(args, 0)?.core(read::perm_group(args, 1)?, it.budget())?;
            Ok(Value::from(core).within(&args[1]))
        },
    ),
    Builtin::function(
        "FactorGroup(G, N)",
        "G/N, as a group of permutations. N is a normal subgroup of finite index.",
        "Size(FactorGroup(GrigorchukGroup, DerivedSubgroup(GrigorchukGroup)));",
        |it, args| it.factor_group(&args[0], &args[1]),
    )
    .also(&["FactorGroupNC"]),
    Builtin::function(
        "Parent(G)",
        "The group that G was made as a subgroup of, or else G.",
        "Parent(Stabilizer(SymmetricGroup(4), 1));",
        |_, args| {
            args.read(0, "a group", Value::kind)
                .map(|_| args[0].parent())
        },
    )
    .taking_normal(),
    Builtin::question(
        "IndexInParent(G)",
        "The index of G in its parent.",
        "IndexInParent(Stabilizer(SymmetricGroup(4), 1));",
        |it, args| index(it, Args::of(&[args[0].parent(), args[0].clone()])),
    )
    .taking_normal(),
    Builtin::function(
        "RightCoset(P, x)",
        "The coset P*x.",
        "RightCoset(Group((1,2)), (1,3));",
        |_, args| {
            read::perm_group(args, 0).and(args.perm(1))?;
            subset_of(Sort::RightCoset, &args[0], args[1].clone())
        },
    ),
    Builtin::function(
        "RightCosets(P, H)",
        "The right cosets of the subgroup H, in ascending order.",
        "RightCosets(SymmetricGroup(3), Group((1,2)));",
        |it, args| {
            read::perm_group(args, 0)?;
            let coset = |perm| subset_of(Sort::RightCoset, &args[1], perm);
            transversal(it, args)?.into_iter().map(coset).collect()
        },
    )
    .also(&["RightCosetsNC"]),
    Builtin::function(
        "RightTransversal(G, H)",
        "A list with one element of each right coset of H. The identity comes first.",
        "RightTransversal(SymmetricGroup(3), Group((1,2)));",
        |it, args| transversal(it, args).map(Value::list),
    ),
    Builtin::function(
        "CanonicalRightCosetElement(P, x)",
        "The least element of the coset P*x.",
        "CanonicalRightCosetElement(Group((1,2)), (1,2,3));",
        |it, args| {
            Ok(Value::perm(
                read::perm_group(args, 0)?.least_in_coset(args.perm(1)?, it.budget())?,
            ))
        },
    ),
    Builtin::function(
        "ActingDomain(c)",
        "The group of a coset or a class.",
        "ActingDomain(RightCoset(Group((1,2)), (1,3)));",
        |_, args| match (&args[0], args[0].as_shape()) {
            (Value::Structure(structure), Some(Shape::Coset(..) | Shape::Class(..))) => {
                Ok(structure.held[0].clone())
            }
            _ => Err(args.wrong(0, "a coset or a conjugacy class")),
        },
    ),
];

fn index(it: &mut Interpreter, args: Args) -> Result<Answer> {
    if let Some(normal) = args[1].as_normal() {
        let group = read::group(it, args, 0)?;
        return Ok(questions::index_of_normal(&mut it.engine, &group, normal)?.into());
    }
    Ok(match read::pair(it, args)? {
        Pair::Perms(group, other) => Answer::of(group.index(other, it.budget())?),
        Pair::Trees(group, other) => questions::index(&mut it.engine, &group, &other)?.into(),
    })
}

/// The elements whose normal closure the value is, if it is kept as one in this group.
fn seeds_under<'a>(value: &'a Value, group: &Value) -> Option<&'a [Element]> {
    let (normal, Value::Semigroup(group)) = (value.as_normal()?, group) else {
        return None;
    };
    match &normal.kernel {
        Kernel::Closure(seeds) if normal.is_within(&group.as_group()?) => Some(seeds),
        _ => None,
    }
}

fn commutator_subgroup(it: &mut Interpreter, args: Args) -> Result<Value> {
    for [part, whole] in [[0, 1], [1, 0]] {
        if let Some(seeds) = seeds_under(&args[part], &args[whole]) {
            let group = read::group(it, args, whole)?;
            let normal = it
                .engine
                .commutators_with(seeds, &group.generators, [&group; 2])?;
            return it.normal_subgroup(normal);
        }
    }
    match read::pair(it, args)? {
        Pair::Perms(group, other) => Ok(group.commutator_subgroup(other, it.budget())?.into()),
        Pair::Trees(group, other) => {
            let (lefts, rights) = (&group.generators, &other.generators);
            let normal = it
                .engine
                .commutators_with(lefts, rights, [&group, &other])?;
            it.normal_subgroup(normal)
        }
    }
}

/// What a normal subgroup generates with further elements, if it is seen to be normal again.
fn normal_again(it: &mut Interpreter, args: Args) -> Result<Option<Value>> {
    let Some(normal) = args[0].as_normal() else {
        return Ok(None);
    };
    let others = elements(it, &args[1])?;
    let Some(others) = others
        .iter()
        .map(|other| other.as_element().cloned())
        .collect()
    else {
        return Ok(None);
    };
    let larger = it.engine.central_closure(normal, others)?;
    larger.map(|larger| it.normal_subgroup(larger)).transpose()
}

/// The group that some members of the first argument generate. A monoid must hold all of it.
fn subgroup(it: &mut Interpreter, args: Args, generators: &[Value]) -> Result<Value> {
    let subgroup = it.generated(&args[0], Kind::Group, generators)?;
    if args[0].kind() != Some(Kind::Group) && !it.holds_all(&args[0], &subgroup)? {
        bail!(
            "they generate a group that does not lie in {}",
            args[0].type_name()
        );
    }
    Ok(subgroup)
}

/// The generators of a group, the entries of a list, or one element.
pub fn elements(it: &mut Interpreter, value: &Value) -> Result<Vec<Value>> {
    match value {
        Value::List(list) => list.to_vec(it.budget()),
        _ => Ok(it
            .generators_of(value)?
            .unwrap_or_else(|| vec![value.clone()])),
    }
}

fn transversal(it: &mut Interpreter, args: Args) -> Result<Vec<Value>> {
    Ok(match read::pair(it, args)? {
        Pair::Perms(group, other) => {
            let transversal = group.right_transversal(other, it.budget())?;
            transversal.into_iter().map(Value::perm).collect()
        }
        Pair::Trees(group, other) => {
            let transversal = it.engine.right_transversal(&group, &other)?;
            transversal.into_iter().map(Value::from).collect()
        }
    })
}

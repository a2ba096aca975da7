//! Centralisers, conjugacy and its classes.

use super::actions::{Acting, KnownPoint, Orbit, stabiliser_by_orbit};
use super::read::perm_group;
use super::subgroups::elements;
use crate::core::{Claim, PointMap};
use crate::lang::builtins::{Args, Builtin};
use crate::lang::ops::subset_of;
use crate::lang::value::{Shape, Sort};
use crate::lang::{Answer, Interpreter, Result, Value};

pub static BUILTINS: &[Builtin] = &[
    Builtin::function(
        "Centralizer(P, x) | Centralizer(P, H) | Centralizer(class)",
        "The elements of P that commute with x, or with all of H.",
        "Size(Centralizer(SymmetricGroup(4), (1,2)));",
        |it, args| {
            if let (Some(Shape::Class(group, perm, _)), 1) = (args[0].as_shape(), args.len()) {
                return Ok(group
                    .centraliser(&[PointMap::clone(perm)], it.budget())?
                    .into());
            }
            let wanted = "a permutation or a permutation group";
            let is_of_perms =
                |x: &&Value| matches!(x, Value::Perm(_)) || x.as_perm_group().is_some();
            let group = perm_group(args, 0)?;
            let others = elements(it, args.read(1, wanted, |x| Some(x).filter(is_of_perms))?)?;
            let perms: Vec<PointMap> = others.iter().filter_map(Value::as_map).cloned().collect();
            Ok(group.centraliser(&perms, it.budget())?.into())
        },
    )
    .also(&["Centraliser"]),
    Builtin::function(
        "Normalizer(P, H)",
        "The elements of P that normalise H. It goes through the conjugates of H.",
        "Size(Normalizer(SymmetricGroup(4), Group((1,2,3))));",
        |it, args| {
            perm_group(args, 1)
                .and_then(|_| stabiliser_by_orbit(it, args, &args[1], Acting::last_of(args).0))
        },
    )
    .also(&["Normaliser"]),
    Builtin::question(
        "IsConjugate(G, x, y)",
        "Whether x^g = y for some g in G.",
        "IsConjugate(SymmetricGroup(3), (1,2), (2,3));",
        |it, args| {
            if let [_, Value::Element(from), Value::Element(to)] = args.all {
                let within = super::read::ambient(args, 0)?;
                let verdict = it.engine.is_conjugate(&within, from, to)?;
                return Ok(Answer::of(verdict).because(Claim::Conjugacy(Box::new((
                    within,
                    (**from).clone(),
                    (**to).clone(),
                )))));
            }
            let answer = carrier(it, args)?;
            Ok(Answer {
                value: (!matches!(answer.value, Value::Fail)).into(),
                ..answer
            })
        },
    ),
    Builtin::question(
        "RepresentativeAction(G, x, y) | RepresentativeAction(G, x, y, action) | \
         RepresentativeAction(G, domain, x, y, action)",
        "An element of G that takes x to y, or fail.",
        "RepresentativeAction(SymmetricGroup(3), (1,2), (2,3));",
        carrier,
    ),
    Builtin::function(
        "ConjugacyClass(P, x)",
        "The conjugates of x under P, also written x^P.",
        "Size(ConjugacyClass(SymmetricGroup(4), (1,2)));",
        |_, args| {
            perm_group(args, 0)
                .and(args.perm(1))
                .and_then(|_| subset_of(Sort::ConjugacyClass, &args[0], args[1].clone()))
        },
    ),
    Builtin::function(
        "ConjugacyClasses(P)",
        "The conjugacy classes. The identity's comes first.",
        "List(ConjugacyClasses(SymmetricGroup(3)), Size);",
        |it, args| {
            let class = |(perm, size)| {
                let class = subset_of(Sort::ConjugacyClass, &args[0], Value::perm(perm))?;
                if let Some(Shape::Class(.., known)) = class.as_shape() {
                    known.get_or_init(|| size);
                }
                Ok(class)
            };
            perm_group(args, 0)?
                .conjugacy_classes(it.budget())?
                .into_iter()
                .map(class)
                .collect()
        },
    ),
    Builtin::function(
        "NrConjugacyClasses(P)",
        "The number of conjugacy classes.",
        "NrConjugacyClasses(PermGroup(GrigorchukGroup, 4));",
        |it, args| {
            Ok(perm_group(args, 0)?
                .conjugacy_classes(it.budget())?
                .len()
                .into())
        },
    ),
];

fn carrier(it: &mut Interpreter, args: Args) -> Result<Answer> {
    let (action, [_, .., from, to]) = Acting::last_of(args) else {
        return Err(args.wrong(2, "a point"));
    };
    if let (Value::Element(from), Value::Element(to), "OnPoints") = (from, to, action.name()) {
        let within = super::read::ambient(args, 0)?;
        let conjugator = it.engine.conjugator(&within, from, to)?;
        let claim = Claim::Conjugacy(Box::new((within, (**from).clone(), (**to).clone())));
        return Ok(Answer::of(conjugator).because(claim));
    }
    if let Some(group) = args[0].as_perm_group() {
        let budget = it.budget();
        let found = match (action.recognise(it, from)?, action.recognise(it, to)?) {
            (KnownPoint::Perm(from), KnownPoint::Perm(to)) => {
                Some(group.conjugator(from, to, budget)?)
            }
            (KnownPoint::Tuple(from), KnownPoint::Tuple(to)) => {
                Some(group.tuple_transporter(&from, &to, budget)?)
            }
            (KnownPoint::Set(from), KnownPoint::Set(to)) => {
                Some(group.set_transporter(&from, &to, budget)?)
            }
            _ => None,
        };
        if let Some(found) = found {
            return Ok(Answer::of(found.map(Value::perm)));
        }
    }
    let orbit = Orbit::until(it, args, from, action, Some(to))?;
    let position = orbit.points.position(it, to)?;
    Ok(Answer::of(
        position
            .map(|at| orbit.carrier(it, &args[0], at))
            .transpose()?,
    ))
}

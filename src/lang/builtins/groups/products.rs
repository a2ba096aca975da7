//! Direct and wreath products of permutation groups, and the maps that come with them.

use super::tree::projection;
use crate::core::perm::PermGroup;
use crate::core::{Machine, counted};
use crate::lang::builtins::machines::derived::machines;
use crate::lang::builtins::read;
use crate::lang::value::{Sort, Structure};
use crate::lang::{Args, Builtin, Interpreter, Result, Value, bail};

pub static BUILTINS: &[Builtin] = &[
    Builtin::function(
        "DirectProduct(P, ...) | DirectProduct(groups)",
        "The groups side by side, on their moved points. Of machines, the machine on tuples of \
         their letters.",
        "DirectProduct(Group((1,2)), Group((1,2,3)));",
        |it, args| {
            let factors = match args.all {
                [Value::List(_)] => args.bound(0, it.budget())?,
                all => all.to_vec(),
            };
            let args = Args::of(&factors);
            if factors.iter().any(|factor| factor.as_machine().is_some()) {
                return Ok(Machine::direct_product(&machines(it, args)?, it.budget())?.into());
            }
            product(it, args, Sort::DirectProduct)
        },
    ),
    Builtin::function(
        "WreathProduct(P, Q)",
        "One copy of P for each point that Q moves, permuted by Q.",
        "WreathProduct(SymmetricGroup(3), Group((1,2)));",
        |it, args| product(it, args, Sort::WreathProduct),
    )
    .also(&["WreathProductImprimitiveAction"]),
    Builtin::function(
        "Embedding(product, n)",
        "The map into a direct product from its factor n. In a wreath product the copies of P \
         come first, and then Q.",
        "(1,2)^Embedding(DirectProduct(Group((1,2,3)), Group((1,2))), 2);",
        |it, args| {
            let (factor, own) = factor_at(it, args, Some(1))?;
            let images = read::generators(it, args, 0)?[own].to_vec();
            it.map_of(Sort::MapByImages, [factor, args[0].clone()], images, &[])
        },
    ),
    Builtin::function(
        "Projection(product, n) | Projection(product) | Projection(G, vertex)",
        "The map from a direct product onto its factor n, or from a wreath product onto its top \
         group. For FR elements, the group of the states at a vertex that G fixes.",
        "Projection(Group(BasilicaGroup.2), 2);",
        |it, args| {
            if args[0].as_collection().is_some() && args.len() == 2 {
                return projection(it, args);
            }
            if args[0].parts_as(Sort::WreathProduct).is_some() != (args.len() == 1) {
                bail!(
                    "it needs a wreath product alone, a direct product and a number, or a \
                     group and a vertex"
                );
            }
            let (mut factor, own) = factor_at(it, args, (args.len() == 2).then_some(1))?;
            // As in GAP, the top group of a wreath product then permutes the numbers of the copies.
            if let (Some(top), 1) = (factor.as_perm_group(), args.len()) {
                factor = PermGroup::direct_product(std::slice::from_ref(top), it.budget())?.into();
            }
            let mut images = vec![it.one(&factor)?; read::generators(it, args, 0)?.len()];
            images.splice(own, it.generators_of(&factor)?.unwrap_or_default());
            it.map_of(Sort::MapByImages, [args[0].clone(), factor], images, &[])
        },
    )
    .also(&["ProjectionNC"]),
];

fn product(it: &mut Interpreter, args: Args, sort: Sort) -> Result<Value> {
    (0..args.len()).try_for_each(|at| read::perm_group(args, at).map(drop))?;
    Ok(Structure::product(sort, args.to_vec(), it.budget())?.into())
}

/// The factor whose number is the argument `at`, or else the last, and the places of its
/// generators among the product's.
fn factor_at(
    it: &mut Interpreter,
    args: Args,
    at: Option<usize>,
) -> Result<(Value, std::ops::Range<usize>)> {
    let factors = match (
        args[0].parts_as(Sort::DirectProduct),
        args[0].parts_as(Sort::WreathProduct),
    ) {
        (Some(factors), _) => factors.to_vec(),
        (_, Some([base, top])) => {
            let moved = top
                .as_perm_group()
                .map(|top| top.moved_points(it.budget()))
                .transpose()?;
            [
                vec![base.clone(); moved.map_or(0, |moved| moved.len()).max(1)],
                vec![top.clone()],
            ]
            .concat()
        }
        _ => return Err(args.wrong(0, "a direct or a wreath product")),
    };
    let number = at.map_or(Ok(factors.len().saturating_sub(1)), |at| args.position(at))?;
    let Some(factor) = factors.get(number) else {
        bail!("there are only {}", counted(factors.len(), "factor"))
    };
    let mut places = 0..0;
    for earlier in &factors[..=number] {
        places = places.end
            ..places.end
                + it.generators_of(earlier)?
                    .map_or(0, |generators| generators.len());
    }
    Ok((factor.clone(), places))
}

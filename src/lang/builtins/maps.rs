//! Permutations and transformations.

use rustc_hash::FxHashSet;
use smallvec::SmallVec;

use super::{Args, Builtin};
use crate::core::{Letter, PointMap, fill, filled, map};
use crate::lang::limits::POINTS;
use crate::lang::value::{CHUNK, List, Values};
use crate::lang::{Interpreter, Result, Value};

pub static BUILTINS: &[Builtin] = &[
    Builtin::function(
        "PermList(images)",
        "The permutation with these images of 1, 2, ..., or fail.",
        "PermList([2, 3, 1]);",
        |it, args| {
            Ok(self_map(it, args)?
                .filter(|images| map::is_bijection(images))
                .map(PointMap::new)
                .map(Value::perm)
                .into())
        },
    ),
    Builtin::function(
        "PermListList(list, other)",
        "The permutation that takes each position in the other to where the list has that entry, \
         or fail.",
        r#"PermListList(["x", "y", "z"], ["z", "x", "y"]);"#,
        rearrangement,
    ),
    Builtin::function(
        "MappingPermListList(points, images)",
        "A permutation that takes the points to the images and moves no others, or fail.",
        "MappingPermListList([2, 5], [7, 2]);",
        |it, args| {
            let (from, to) = (points(it, args, 0)?, points(it, args, 1)?);
            if from.len() != to.len() {
                return Err(args.error("the lists must have the same length"));
            }
            it.charge_for_map(
                from.iter()
                    .chain(&to)
                    .max()
                    .map_or(0, |point| point.index() + 1),
            )?;
            Ok(PointMap::taking(&from, &to).map(Value::perm).into())
        },
    ),
    Builtin::function(
        "CycleFromList(points)",
        "The cycle through the points, or fail if one repeats.",
        "CycleFromList([4, 2, 7]);",
        |it, args| {
            let cycle = points(it, args, 0)?;
            it.charge_for_map(cycle.iter().max().map_or(0, |point| point.index() + 1))?;
            Ok(PointMap::from_cycles(&[cycle]).ok().map(Value::perm).into())
        },
    ),
    Builtin::function(
        "PermutationMat(perm, n)",
        "The matrix of a permutation of 1 to n, with a 1 from each point to its image.",
        "PermutationMat((1,2), 3);",
        |it, args| {
            let (perm, size) = (
                args.perm(0)?,
                crate::core::MATRIX_ROWS.check(args.count(1)?)?,
            );
            if perm.images(size).any(|image| image.index() >= size) {
                return Err(args.error(format_args!("the permutation does not keep 1 to {size}")));
            }
            super::elements::actions::matrix(it, std::slice::from_ref(perm), &[Value::Int(1)], size)
        },
    ),
    Builtin::function(
        "ListPerm(perm) | ListPerm(perm, n)",
        "The images of 1 to n, or to the largest moved point.",
        "ListPerm((1,2), 4);",
        |it, args| image_list(it, args, args.perm(0)?),
    ),
    Builtin::function(
        "SignPerm(perm)",
        "1 for an even permutation, -1 for an odd one.",
        "SignPerm((1,2,3)(4,5));",
        |it, args| {
            let mut is_odd = false;
            each_cycle_length(it, args, |length| is_odd ^= length.is_multiple_of(2))?;
            Ok(Value::Int(if is_odd { -1 } else { 1 }))
        },
    ),
    Builtin::function(
        "CycleStructurePerm(perm)",
        "Entry i counts the cycles of length i+1.",
        "CycleStructurePerm((1,2)(3,4,5,6));",
        |it, args| {
            let mut counts = Vec::new();
            each_cycle_length(it, args, |length| {
                counts.resize(counts.len().max(length), 0_usize);
                counts[length - 1] += 1;
            })?;
            it.budget().reserve::<Value>(counts.len())?;
            let entry = |&count: &usize| (count > 0).then(|| count.into());
            let entries = counts.iter().skip(1).map(entry);
            Ok(entries.map(Option::<Value>::unwrap_or_default).collect())
        },
    ),
    Builtin::function(
        "MovedPoints(map)",
        "The points that a permutation or transformation moves, or a list or group of them.",
        "MovedPoints((1,4));",
        |it, args| Ok(moved(it, args)?.collect()),
    ),
    Builtin::function(
        "NrMovedPoints(map)",
        "How many points it moves.",
        "NrMovedPoints((1,4));",
        |it, args| Ok(moved(it, args)?.count().into()),
    ),
    Builtin::function(
        "LargestMovedPoint(map)",
        "The last point that it moves, or 0.",
        "LargestMovedPoint((1,4));",
        |it, args| {
            Ok(moved(it, args)?
                .next_back()
                .map_or(Value::Int(0), Value::from))
        },
    ),
    Builtin::function(
        "SmallestMovedPoint(map)",
        "The first point that it moves, or infinity.",
        "SmallestMovedPoint((2,4));",
        |it, args| Ok(moved(it, args)?.next().map_or(Value::Infinity, Value::from)),
    ),
    Builtin::function(
        "RestrictedPerm(perm, points)",
        "The permutation on some points only, or fail if it leaves them.",
        "RestrictedPerm((1,2)(3,4), [1, 2]);",
        |it, args| {
            let (cycles, points) = (
                cycles(it, args)?,
                FxHashSet::from_iter(points(it, args, 1)?),
            );
            let stays = cycles.iter().map(Vec::len).sum::<usize>() == points.len();
            let moving: Vec<_> = cycles.into_iter().filter(|cycle| cycle.len() > 1).collect();
            Ok(PointMap::from_cycles(&moving)
                .ok()
                .filter(|_| stays)
                .map(Value::perm)
                .into())
        },
    )
    .also(&["RestrictedPermNC"]),
    Builtin::function(
        "Transformation(images)",
        "The map with these images of 1, 2, ...",
        "Transformation([2, 2, 1]);",
        |it, args| {
            let length = args.list(0)?.len();
            let images = self_map(it, args)?.ok_or_else(|| {
                args.error(format_args!(
                    "every image must be an integer from 1 to {length}"
                ))
            })?;
            Ok(Value::transformation(PointMap::new(images)))
        },
    )
    .also(&["TransformationList", "TransformationNC"]),
    Builtin::constant(
        "IdentityTransformation",
        "The transformation that fixes every point.",
        "2^IdentityTransformation;",
        |_| Ok(Value::transformation(PointMap::default())),
    ),
    Builtin::function(
        "ListTransformation(t) | ListTransformation(t, n)",
        "The images of 1 to n, or to the degree.",
        "ListTransformation(Transformation([2, 2]), 3);",
        |it, args| image_list(it, args, args.map(0)?),
    )
    .also(&["ImageListOfTransformation"]),
    Builtin::function(
        "ImageSetOfTransformation(t) | ImageSetOfTransformation(t, n)",
        "The set of those images.",
        "ImageSetOfTransformation(Transformation([2, 2, 1]));",
        |it, args| image_set(it, args).map(Value::list),
    ),
    Builtin::function(
        "RankOfTransformation(t) | RankOfTransformation(t, n)",
        "The number of those images.",
        "RankOfTransformation(Transformation([2, 2, 1]));",
        |it, args| Ok(image_set(it, args)?.len().into()),
    ),
    Builtin::function(
        "DegreeOfTransformation(t)",
        "The largest point that is moved or is the image of a moved point.",
        "DegreeOfTransformation(Transformation([2, 2, 3]));",
        |_, args| Ok(args.map(0)?.degree().into()),
    ),
    Builtin::function(
        "AsTransformation(map)",
        "A permutation as a transformation.",
        "AsTransformation((1,2));",
        |it, args| copied(it, args).map(Value::transformation),
    ),
    Builtin::function(
        "AsPermutation(map)",
        "A transformation as a permutation, or fail.",
        "AsPermutation(Transformation([2, 1]));",
        |it, args| {
            Ok(Some(copied(it, args)?)
                .filter(PointMap::is_bijective)
                .map(Value::perm)
                .into())
        },
    ),
];

fn copied(it: &Interpreter, args: Args) -> Result<PointMap> {
    let map = args.map(0)?;
    it.charge_for_map(map.degree()).map(|()| map.clone())
}

/// The first argument as images, if it sends its positions to positions.
fn self_map(it: &Interpreter, args: Args) -> Result<Option<Vec<Letter>>> {
    let list = args.list(0)?;
    it.charge_for_map(list.len())?;
    let (items, mut are_positions) = (list.items(), true);
    let mut letter = |image: Option<&Value>| {
        let index = image.and_then(Value::as_count).unwrap_or(0).wrapping_sub(1);
        are_positions &= index < items.len();
        Letter::from_index(index)
    };
    let images = match items.as_dense() {
        Some(values) => filled(values.len(), |at| letter(values.get(at))),
        None => filled(items.len(), |at| letter(items.get(at).as_ref())),
    };
    Ok(are_positions.then_some(images))
}

fn images(it: &Interpreter, args: Args, map: &PointMap) -> Result<Vec<Value>> {
    let count = POINTS.check(args.optional(1, Args::count)?.unwrap_or(map.degree()))?;
    let mut images = List::buffer(count, it.budget())?;
    while images.len() < count {
        let (start, more) = (images.len(), CHUNK.min(count - images.len()));
        it.budget().tick(more)?;
        fill(&mut images, more, |at| {
            map.image(Letter::from_index(start + at)).into()
        });
    }
    Ok(images)
}

fn image_list(it: &Interpreter, args: Args, map: &PointMap) -> Result<Value> {
    Ok(List::dense(images(it, args, map)?).into())
}

fn image_set(it: &mut Interpreter, args: Args) -> Result<Vec<Value>> {
    it.set_of(&images(it, args, args.map(0)?)?)
}

fn moved(it: &mut Interpreter, args: Args) -> Result<std::vec::IntoIter<Letter>> {
    let maps = match args[0].as_map() {
        Some(_) => Values::Loose(&args.all[..1]),
        None => Values::Owned(super::groups::subgroups::elements(it, &args[0])?),
    };
    let maps: Option<SmallVec<[&PointMap; 4]>> = maps.iter().map(Value::as_map).collect();
    let maps = maps.ok_or_else(|| {
        args.wrong(
            0,
            "a permutation or a transformation, or a list or group of them",
        )
    })?;
    let degree = maps.iter().map(|map| map.degree()).max().unwrap_or(0);
    it.budget().tick(degree * maps.len())?;
    let is_moved = |&point: &Letter| maps.iter().any(|map| map.image(point) != point);
    let mut points = Vec::with_capacity(degree);
    points.extend(Letter::all(degree).filter(is_moved));
    Ok(points.into_iter())
}

fn points(it: &Interpreter, args: Args, at: usize) -> Result<Vec<Letter>> {
    args.each(at, "a positive integer", it.budget(), Value::as_letter)
}

fn cycle(it: &Interpreter, perm: &PointMap, start: Letter) -> Result<Vec<Letter>> {
    let orbit = std::iter::successors(Some(start), |&point| {
        Some(perm.image(point)).filter(|&next| next != start)
    });
    orbit
        .map(|point| Ok(it.budget().tick(1).map(|()| point)?))
        .collect()
}

fn cycles_through(
    it: &Interpreter,
    perm: &PointMap,
    points: impl IntoIterator<Item = Letter>,
) -> Result<Vec<Vec<Letter>>> {
    let (mut seen, mut seen_beyond, mut cycles) =
        (vec![false; perm.degree()], FxHashSet::default(), Vec::new());
    for start in points {
        if seen
            .get(start.index())
            .map_or_else(|| seen_beyond.insert(start), |&seen| !seen)
        {
            let cycle = cycle(it, perm, start)?;
            cycle
                .iter()
                .filter(|point| point.index() < perm.degree())
                .for_each(|point| seen[point.index()] = true);
            cycles.push(cycle);
        }
    }
    Ok(cycles)
}

fn cycles(it: &Interpreter, args: Args) -> Result<Vec<Vec<Letter>>> {
    cycles_through(it, args.perm(0)?, points(it, args, 1)?)
}

fn each_cycle_length(it: &Interpreter, args: Args, visit: impl FnMut(usize)) -> Result<()> {
    let perm = args.perm(0)?;
    it.charge_for_map(perm.degree())?;
    perm.for_each_cycle_length(visit);
    Ok(())
}

/// Equal entries keep their order.
fn rearrangement(it: &mut Interpreter, args: Args) -> Result<Value> {
    let (ours, theirs) = (
        args.values(0, it.budget())?.to_vec(),
        args.values(1, it.budget())?.to_vec(),
    );
    let (mut entries, mut places) = (
        crate::lang::ops::ValueIndex::default(),
        Vec::<Vec<Letter>>::new(),
    );
    for (place, entry) in ours.iter().enumerate().rev() {
        let (number, _) = entries.insert(it, entry.clone())?;
        places.resize(entries.values.len(), Vec::new());
        places[number].push(Letter::from_index(place));
    }
    let mut images = Vec::new();
    for entry in &theirs {
        images.extend(
            entries
                .position(it, entry)?
                .and_then(|number| places[number].pop()),
        );
    }
    let fits = ours.len() == theirs.len() && images.len() == ours.len();
    Ok(fits.then(|| Value::perm(PointMap::new(images))).into())
}

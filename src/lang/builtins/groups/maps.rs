//! Homomorphisms: to the quotient on a level and back, and between groups.

use crate::core::{Group, Kind, StateSet, counted};
use crate::lang::builtins::read;
use crate::lang::ops::Mapping;
use crate::lang::value::{MapSource, Sort, Structure};
use crate::lang::{Args, Builtin, Error, Interpreter, Result, Value, bail};

pub static BUILTINS: &[Builtin] = &[
    Builtin::function(
        "EpimorphismPermGroup(G, n)",
        "The homomorphism from G onto PermGroup(G, n).",
        "BasilicaGroup.1^EpimorphismPermGroup(BasilicaGroup, 2);",
        |it, args| {
            let group = read::group(it, args, 0)?;
            level_map(it, args, group, args.count(1)?)
        },
    )
    .also(&["EpimorphismPcGroup"]),
    Builtin::function(
        "GroupHomomorphismByImages(G, H, generators, images) | GroupHomomorphismByImages(G, H, \
         images) | GroupHomomorphismByImages(G, H)",
        "The homomorphism from a permutation group or a free group with these images, or fail if \
         there is none.",
        "GroupHomomorphismByImages(SymmetricGroup(3), Group((1,2)), [(1,2,3), (1,2)], [(), \
         (1,2)]);",
        by_images,
    )
    .also(&["GroupHomomorphismByImagesNC"]),
    Builtin::function(
        "GroupHomomorphismByFunction(G, H, f)",
        "The homomorphism from a permutation group or a free group that agrees with f on the \
         generators. It is an error if there is none, or if it \
         differs from f on their product.",
        "Size(Kernel(GroupHomomorphismByFunction(Group((1,2,3,4)), Group((1,3)(2,4)), x -> x^2)));",
        |it, args| {
            let (generators, function) = (read::generators(it, args, 0)?, args.function(2)?);
            let images = generators
                .into_iter()
                .map(|generator| it.apply(function, generator));
            let all = [
                args[0].clone(),
                args[1].clone(),
                images.collect::<Result<_>>()?,
            ];
            let map = by_images(it, Args::of(&all))?;
            // GAP takes the function on trust. One product shows the usual slip, such as an inversion.
            let factors = read::generators(it, args, 0)?;
            let sample = if factors.is_empty() {
                it.one(&args[0])?
            } else {
                it.product(&factors)?
            };
            let value = it.apply(function, sample.clone())?;
            match map
                .is_homomorphism()
                .then(|| it.power(&sample, &map))
                .transpose()?
            {
                Some(image) if it.equal(&image, &value)? => Ok(map),
                _ => bail!("the function is no homomorphism"),
            }
        },
    ),
    Builtin::function(
        "NaturalHomomorphismByNormalSubgroup(G, N)",
        "The homomorphism onto G/N, which is a group of permutations. N has finite index.",
        "Size(Image(NaturalHomomorphismByNormalSubgroup(SymmetricGroup(4), AlternatingGroup(4))));",
        |it, args| it.natural_map(&args[0], &args[1]),
    )
    .also(&["NaturalHomomorphismByNormalSubgroupNC"]),
    Builtin::function(
        "IdentityMapping(G)",
        "The homomorphism that moves nothing.",
        "(1,2)^IdentityMapping(SymmetricGroup(3));",
        |it, args| {
            args.read(0, "a group", Value::kind)
                .and_then(|_| it.identity_map(&args[0]))
        },
    ),
    Builtin::function(
        "InverseGeneralMapping(map)",
        "The inverse of an isomorphism. Any other map is refused.",
        "InverseGeneralMapping(GroupHomomorphismByImages(Group((1,2)), Group((3,4))));",
        |it, args| match it.inverse_map(&args[0])? {
            Value::Fail => Err(
                Error::outside_subset("inverses of maps that are not bijective")
                    .with_help("PreImagesRepresentative gives one preimage"),
            ),
            inverse => Ok(inverse),
        },
    ),
    Builtin::function(
        "CompositionMapping(map, ...)",
        "The last homomorphism, then the one before it, and so on. In the other order it is \
         written with *.",
        "f := IdentityMapping(Group((1,2)));; CompositionMapping(f, f);",
        |it, args| {
            it.ends_of(&args[0])?;
            args[1..]
                .iter()
                .try_fold(args[0].clone(), |later, earlier| {
                    it.composition(earlier, &later)
                })
        },
    ),
    Builtin::function(
        "EpimorphismFromFreeGroup(G)",
        "The homomorphism from a new free group that takes its generators to those of G. The \
         option names gives their names, or a prefix for them. Some named groups have letters of \
         their own, as in FR.",
        "PreImagesRepresentative(EpimorphismFromFreeGroup(SymmetricGroup(3)), (1,3));",
        |it, args| {
            args.read(0, "a group", Value::kind)?;
            match &args[0] {
                Value::Semigroup(group) if !group.cover.is_empty() => {
                    let (letters, images): (_, Vec<_>) = group.cover.iter().cloned().unzip();
                    let free = Value::Free(StateSet::named(Kind::Group, letters));
                    it.map_of(
                        Sort::MapByImages,
                        [free, args[0].clone()],
                        images.into_iter().map(Value::from).collect(),
                        &[],
                    )
                }
                group => from_free(it, group, Letters::of_option(it)?).map(|(_, map)| map),
            }
        },
    ),
];

/// The first argument, which keeps its identity, unless it only became this group by a proof.
pub fn own_value(args: Args, group: Group) -> Value {
    match &args[0] {
        Value::Semigroup(given) if given.kind == Kind::Group => args[0].clone(),
        _ => group.into(),
    }
}

pub fn level_map(it: &mut Interpreter, args: Args, group: Group, level: usize) -> Result<Value> {
    it.level_map(own_value(args, group.clone()), &group, level)
}

/// What the generators of a new free group are called.
pub enum Letters {
    Prefix(String),
    Listed(Vec<String>),
}

impl Letters {
    pub fn of_option(it: &Interpreter) -> Result<Self> {
        let Some(names) = it.option("names") else {
            return Ok(Self::Prefix("x".into()));
        };
        if let Some(prefix) = names.as_string() {
            return Ok(Self::Prefix(prefix));
        }
        let name = |(_, name): (usize, Value)| name.as_string().filter(|name| !name.is_empty());
        let listed = names
            .as_list()
            .and_then(|list| list.entries().map(name).collect());
        listed
            .map(Self::Listed)
            .ok_or_else(|| Error::new("the option names is a string or a list of strings"))
    }
}

/// A new free group, monoid or semigroup, and its homomorphism onto the given one.
pub fn from_free(it: &mut Interpreter, group: &Value, names: Letters) -> Result<(StateSet, Value)> {
    let images = it.generators_of(group)?.unwrap_or_default();
    let names = match names {
        Letters::Prefix(prefix) => (1..=images.len())
            .map(|number| format!("{prefix}{number}"))
            .collect(),
        Letters::Listed(names) if names.len() == images.len() => names,
        Letters::Listed(names) => bail!(
            "there are {} for {}",
            counted(names.len(), "name"),
            counted(images.len(), "generator")
        ),
    };
    let free = StateSet::named(group.kind().unwrap_or(Kind::Group), names);
    let map = it.map_of(
        Sort::MapByImages,
        [Value::Free(free.clone()), group.clone()],
        images,
        &[],
    )?;
    Ok((free, map))
}

fn by_images(it: &mut Interpreter, args: Args) -> Result<Value> {
    let own = read::generators(it, args, 0)?;
    let images = match args.len() {
        2 => read::generators(it, args, 1)?,
        count => args.bound(count - 1, it.budget())?,
    };
    let generators = if args.len() == 4 {
        args.bound(2, it.budget())?
    } else {
        own.clone()
    };
    if generators.len() != images.len() {
        return Err(args.error("there must be one image for each generator"));
    }
    if args[0].as_collection().is_some() {
        return Err(Error::outside_subset(
            "homomorphisms by images from groups of FR elements",
        ));
    }
    for (group, members, what) in [
        (&args[0], &generators, "generator"),
        (&args[1], &images, "image"),
    ] {
        for (number, member) in (1..).zip(members) {
            if !it.contains(group, member)? {
                return Err(args.error(format_args!("{what} {number} is not in its group")));
            }
        }
    }
    if let Value::Free(source) = &args[0] {
        // A monoid that holds the images need not hold their inverses, nor a semigroup the identity.
        if args[1]
            .kind()
            .is_some_and(|kind| !kind.is_also(source.kind()))
        {
            let image = it.generated(&args[1], source.kind(), &images)?;
            if !it.holds_all(&args[1], &image)? {
                bail!(
                    "the images generate a {} that is not in the range",
                    source.kind().name()
                );
            }
        }
        let given = Value::list(generators);
        let positions = own.iter().map(|generator| it.find(&given, generator, 0));
        let positions = positions.collect::<Result<Option<Vec<_>>>>()?;
        let Some(positions) = positions.filter(|found| found.len() == images.len()) else {
            return Err(
                args.error("a free group needs the image of each of its own generators, once")
            );
        };
        let images = positions.iter().map(|&at| images[at].clone()).collect();
        return it.map_of(
            Sort::MapByImages,
            [args[0].clone(), args[1].clone()],
            images,
            &[],
        );
    }
    let generated = args[0]
        .as_perm_group()
        .map(|_| it.generated(&args[0], Kind::Group, &generators))
        .transpose()?;
    let map = Structure::assemble(
        Sort::MapByImages,
        [&args[..2], &generators, &images].concat(),
    )
    .ok_or_else(|| args.wrong(1, "a permutation group"))?;
    if let (Some(MapSource::Perms(hom)), Some(source), Some(generated)) = (
        Mapping::of(&map).map(|mapping| &mapping.map.from),
        args[0].as_perm_group(),
        generated,
    ) && !(it.equal(&generated, &args[0])? && hom.is_defined_on(source, it.budget())?)
    {
        return Ok(Value::Fail);
    }
    Ok(map)
}

//! Homomorphisms: to the quotient on a level and back, and between groups.

use crate::core::{Group, Kind, PointMap, StateSet, counted};
use crate::lang::builtins::read;
use crate::lang::ops::{Mapping, subset_of};
use crate::lang::value::{Homomorphism, MapSource, Sort, Structure};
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
        "EpimorphismFromFreeGroup(G)",
        "The homomorphism from a new free group that takes its generators to those of G. The \
         option names gives their names, or a prefix for them.",
        "PreImagesRepresentative(EpimorphismFromFreeGroup(SymmetricGroup(3)), (1,3));",
        |it, args| {
            args.read(0, "a group", Value::kind)?;
            let names = Names::of_option(it)?;
            from_free(it, &args[0], names).map(|(_, map)| map)
        },
    ),
    Builtin::function(
        "Source(map)",
        "The group on which a homomorphism is defined.",
        "Source(EpimorphismPermGroup(BasilicaGroup, 2));",
        |_, args| match &args[0] {
            Value::Homomorphism(map) => Ok(Value::Free(map.source.clone())),
            _ => Ok(mapping(args)?.source().clone()),
        },
    ),
    Builtin::function(
        "Range(map)",
        "The group in which its images lie.",
        "Range(EpimorphismPermGroup(BasilicaGroup, 2));",
        |it, args| match &args[0] {
            Value::Homomorphism(map) => Ok(Value::Free(map.target.clone())),
            _ => mapping(args)?.range(it),
        },
    ),
    Builtin::function(
        "Image(map) | Image(map, x) | Image(map, H) | Image(map, list)",
        "The image of the source, an element, a subgroup, or as a set that of a list.",
        "Image(EpimorphismPermGroup(BasilicaGroup, 2), BasilicaGroup.2);",
        image,
    )
    .also(&[
        "ImageElm",
        "ImagesRepresentative",
        "ImagesSource",
        "ImagesSet",
    ]),
    Builtin::function(
        "Kernel(map)",
        "The subgroup that a homomorphism takes to the identity.",
        "Index(BasilicaGroup, Kernel(EpimorphismPermGroup(BasilicaGroup, 2)));",
        |it, args| kernel(it, mapping(args)?),
    )
    .also(&["KernelOfMultiplicativeGeneralMapping"]),
    Builtin::function(
        "PreImagesRepresentative(map, y)",
        "One element whose image is y, or fail.",
        "PreImagesRepresentative(EpimorphismPermGroup(BasilicaGroup, 2), (1,2));",
        |it, args| mapping(args)?.lift(it, &args[1]).map(Value::from),
    ),
    Builtin::function(
        "PreImages(map, y) | PreImages(map, H) | PreImages(map, list)",
        "All that a homomorphism takes to y, as a coset, or into a group or a list.",
        "Size(PreImages(GroupHomomorphismByImages(SymmetricGroup(3), Group((1,2)), [(), (1,2)]), \
         (1,2)));",
        preimages,
    )
    .also(&["PreImage", "PreImagesSet", "PreImagesElm"]),
    Builtin::function(
        "IsSurjective(map)",
        "Whether the image is the range.",
        "IsSurjective(EpimorphismPermGroup(BasilicaGroup, 2));",
        |it, args| {
            let (image, range) = (mapping(args)?.whole_image(it)?, mapping(args)?.range(it)?);
            it.equal(&image, &range).map(Value::from)
        },
    ),
    Builtin::function(
        "IsInjective(map)",
        "Whether the kernel is trivial.",
        "IsInjective(GroupHomomorphismByImages(Group((1,2)), Group((3,4))));",
        |it, args| {
            let kernel = kernel(it, mapping(args)?)?;
            let trivial = it.generated(&kernel, Kind::Group, &[])?;
            it.equal(&kernel, &trivial).map(Value::from)
        },
    ),
];

fn mapping(args: Args<'_>) -> Result<Mapping<'_>> {
    args.read(0, "a homomorphism", Mapping::of)
}

/// The first argument, which keeps its identity, unless it only became this group by a proof.
pub fn own_value(args: Args, group: Group) -> Value {
    match &args[0] {
        Value::Semigroup(given) if given.kind == Kind::Group => args[0].clone(),
        _ => group.into(),
    }
}

pub fn level_map(it: &mut Interpreter, args: Args, group: Group, level: usize) -> Result<Value> {
    let quotient = it.engine.level_quotient(&group, level)?;
    let parts = vec![own_value(args, group), level.into()];
    let map = Value::from(Structure::assemble(Sort::LevelMap, parts));
    Mapping::of(&map).inspect(|mapping| _ = mapping.map.image.set(quotient.into()));
    Ok(map)
}

/// What the generators of a new free group are called.
pub enum Names {
    Prefix(String),
    Listed(Vec<String>),
}

impl Names {
    fn of_option(it: &Interpreter) -> Result<Self> {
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
pub fn from_free(it: &mut Interpreter, group: &Value, names: Names) -> Result<(StateSet, Value)> {
    let images = it.generators_of(group)?.unwrap_or_default();
    let names = match names {
        Names::Prefix(prefix) => (1..=images.len())
            .map(|number| format!("{prefix}{number}"))
            .collect(),
        Names::Listed(names) if names.len() == images.len() => names,
        Names::Listed(names) => bail!(
            "there are {} for {}",
            counted(names.len(), "name"),
            counted(images.len(), "generator")
        ),
    };
    let free = StateSet::named(group.kind().unwrap_or(Kind::Group), names);
    let source = Value::Free(free.clone());
    let generators = it.generators_of(&source)?.unwrap_or_default();
    match Structure::assemble(
        Sort::MapByImages,
        [vec![source, group.clone()], generators, images].concat(),
    ) {
        Some(map) => Ok((free, map)),
        None => bail!("there are no homomorphisms onto {}", group.type_name()),
    }
}

fn by_images(it: &mut Interpreter, args: Args) -> Result<Value> {
    let own = read::generators(it, args, 0)?;
    let mut images = match args.len() {
        2 => read::generators(it, args, 1)?,
        count => args.bound(count - 1, it.budget())?,
    };
    let mut generators = if args.len() == 4 {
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
        (generators, images) = (
            own,
            positions.iter().map(|&at| images[at].clone()).collect(),
        );
        if let Value::Free(target) = &args[1] {
            let word = |image: &Value| match image {
                Value::Word(word) => Some(word.word.clone()),
                _ => None,
            };
            let images = images.iter().filter_map(word).collect();
            return Ok(Homomorphism {
                source: source.clone(),
                target: target.clone(),
                images,
            }
            .into());
        }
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

fn image(it: &mut Interpreter, args: Args) -> Result<Value> {
    if !matches!(args[0], Value::Homomorphism(_)) {
        mapping(args)?;
    }
    let Some(argument) = args.get(1) else {
        return mapping(args)?.whole_image(it);
    };
    let members = match it.generators_of(argument)? {
        Some(generators) => generators,
        None => match it.elements(argument)? {
            Value::List(list) => list.to_vec(it.budget())?,
            _ => return it.power(argument, &args[0]),
        },
    };
    let images = members.iter().map(|member| it.power(member, &args[0]));
    let images = images.collect::<Result<Vec<_>>>()?;
    match argument.kind() {
        Some(kind) => mapping(args)?
            .range(it)
            .and_then(|range| it.generated(&range, kind, &images)),
        None => it.set_of(&images).map(Value::list),
    }
}

fn kernel(it: &mut Interpreter, mapping: Mapping) -> Result<Value> {
    match &mapping.map.from {
        MapSource::Level(group, level) => Ok(it.engine.level_stabiliser(group, *level)?.into()),
        MapSource::Perms(hom) => Ok(hom.kernel(it.budget())?.into()),
        MapSource::Free(_) => Err(Error::outside_subset("subgroups of free groups")),
    }
}

fn preimages(it: &mut Interpreter, args: Args) -> Result<Value> {
    let mapping = mapping(args)?;
    if let Some(subgroup) = args[1].as_perm_group() {
        let image = mapping.whole_image(it)?;
        let image = image
            .as_perm_group()
            .ok_or_else(|| args.wrong(1, "in the range"))?;
        let common = image.intersection(subgroup, it.budget())?;
        if let MapSource::Level(group, level) = &mapping.map.from {
            return Ok(it.engine.preimage(group, *level, &common)?.into());
        }
        let kernel = kernel(it, mapping)?;
        let mut generators = it.generators_of(&kernel)?.unwrap_or_default();
        for generator in common.generators(it.budget())? {
            generators.extend(mapping.lift(it, &Value::perm(PointMap::clone(generator)))?);
        }
        return it.generated(mapping.source(), Kind::Group, &generators);
    }
    if !matches!(mapping.map.from, MapSource::Perms(_)) {
        return Err(Error::outside_subset("cosets in infinite groups")
            .with_help("PreImagesRepresentative gives one element"));
    }
    let kernel = kernel(it, mapping)?;
    let coset = |it: &mut Interpreter, image| match mapping.lift(it, image)? {
        Some(lift) => subset_of(Sort::RightCoset, &kernel, lift),
        None => Ok(Value::list(Vec::new())),
    };
    if args[1].as_list().is_none() {
        return coset(it, &args[1]);
    }
    let (images, mut all) = (args.bound(1, it.budget())?, Vec::new());
    for image in &images {
        let coset = coset(it, image)?;
        if let Value::List(elements) = it.elements(&coset)? {
            elements.copy_to(&mut all, it.budget())?;
        }
    }
    it.set_of(&all).map(Value::list)
}

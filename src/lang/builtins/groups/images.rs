//! What homomorphisms do: images, preimages and kernels.

use crate::lang::ops::{Mapping, subset_of};
use crate::lang::value::{MapSource, Sort};
use crate::lang::{Args, Builtin, Error, Interpreter, Result, Value};

pub static BUILTINS: &[Builtin] = &[
    Builtin::function(
        "Source(map)",
        "The group on which a homomorphism is defined.",
        "Source(EpimorphismPermGroup(BasilicaGroup, 2));",
        |it, args| match Mapping::of(&args[0]) {
            Some(mapping) => Ok(mapping.source().clone()),
            None => it.ends_of(&args[0]).map(|[source, _]| source),
        },
    ),
    Builtin::function(
        "Range(map)",
        "The group in which its images lie.",
        "Range(EpimorphismPermGroup(BasilicaGroup, 2));",
        |it, args| it.ends_of(&args[0]).map(|[_, range]| range),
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
        |it, args| Ok(mapping(args)?.kernel(it)?.within(mapping(args)?.source())),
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
        |it, args| mapping(args)?.is_surjective(it).map(Value::from),
    ),
    Builtin::function(
        "IsInjective(map)",
        "Whether the kernel is trivial.",
        "IsInjective(GroupHomomorphismByImages(Group((1,2)), Group((3,4))));",
        |it, args| mapping(args)?.is_injective(it).map(Value::from),
    ),
    Builtin::function(
        "IsBijective(map)",
        "Whether the homomorphism has an inverse.",
        "IsBijective(IdentityMapping(FreeGroup(2)));",
        |it, args| Ok(it.inverse_map(&args[0])?.is_homomorphism().into()),
    ),
    Builtin::function(
        "MappingGeneratorsImages(map)",
        "The list of the generators of the source, and that of their images.",
        "MappingGeneratorsImages(EpimorphismPermGroup(BasilicaGroup, 1));",
        |it, args| it.generators_and_images(&args[0]).map(Value::from_iter),
    ),
];

fn mapping(args: Args<'_>) -> Result<Mapping<'_>> {
    args.read(0, "a homomorphism", Mapping::of)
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

fn preimages(it: &mut Interpreter, args: Args) -> Result<Value> {
    let mapping = mapping(args)?;
    if args[1].kind().is_some() {
        return mapping.preimage(it, &args[1]);
    }
    if !matches!(mapping.map.from, MapSource::Perms(_)) {
        return Err(Error::outside_subset("cosets in infinite groups")
            .with_help("PreImagesRepresentative gives one element"));
    }
    let kernel = mapping.kernel(it)?;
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

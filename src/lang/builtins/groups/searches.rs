//! Searches through a group by word length.

use super::maps::{Letters, from_free, own_value};
use crate::core::{Element, Kind, Order, Semigroup, Word, questions};
use crate::lang::builtins::read;
use crate::lang::{Args, Builtin, Interpreter, Result, Style, Value};

pub static BUILTINS: &[Builtin] = &[
    Builtin::function(
        "ListOfElements(G, length)",
        "The elements up to this length, shortest first.",
        "ListOfElements(BasilicaGroup, 1);",
        |it, args| search(it, args, 1, usize::MAX, |_, _| Ok(true)).map(Value::list),
    ),
    Builtin::function(
        "FindElement(G, f, value, length)",
        "The first element up to this length on which f has the value, or fail.",
        "FindElement(GrigorchukGroup, Order, 8, 3);",
        |it, args| search(it, args, 3, 1, has_value(args)?).map(|mut found| found.pop().into()),
    ),
    Builtin::function(
        "FindElements(G, f, value, length)",
        "All such elements.",
        "FindElements(GrigorchukGroup, Order, 4, 2);",
        |it, args| search(it, args, 3, usize::MAX, has_value(args)?).map(Value::list),
    ),
    Builtin::function(
        "FindElementOfInfiniteOrder(G, length, depth)",
        "The first element of infinite order up to this length, or fail. The depth has no effect.",
        "FindElementOfInfiniteOrder(BasilicaGroup, 2, 4);",
        |it, args| search(it, args, 1, 1, is_of_infinite_order).map(|mut found| found.pop().into()),
    ),
    Builtin::function(
        "FindElementsOfInfiniteOrder(G, length, depth)",
        "All such elements.",
        "FindElementsOfInfiniteOrder(BasilicaGroup, 1, 4);",
        |it, args| search(it, args, 1, usize::MAX, is_of_infinite_order).map(Value::list),
    ),
    Builtin::function(
        "ShortGroupWordInSet(G, set, n)",
        "A map from a free group onto G, and then a shortest word of length up to n in the set, \
         if there is one. The set is an element, a list, a group or a test.",
        "ShortGroupWordInSet(GrigorchukGroup, g -> Order(g) = 8, 4);",
        word_in_set,
    )
    .also(&["ShortMonoidWordInSet", "ShortSemigroupWordInSet"]),
    Builtin::function(
        "ShortGroupRelations(G, n)",
        "A map from a free group onto G, and then relators from which all those of length up to \
         2n follow.",
        "ShortGroupRelations(GrigorchukGroup, 4);",
        |it, args| {
            let group = read::group(it, args, 0)?;
            let relators = it.engine.short_relators(&group, args.count(1)?)?;
            let letters = group.cover.iter().map(|(letter, _)| letter.clone());
            let names = match group.cover.len() == group.generators.len() {
                true => Letters::Listed(letters.collect()),
                false => Letters::of_option(it)?,
            };
            with_map(it, &own_value(args, group), names, relators)
        },
    ),
    Builtin::function(
        "FindGroupRelations(G, length) | FindGroupRelations(G, length, most)",
        "Prints and gives relators from which those of up to twice this length follow.",
        "FindGroupRelations(AG_Groups.InfiniteDihedral, 2);;",
        |it, args| {
            let (group, mut relators) = (read::hull(it, args, 0)?, Vec::new());
            let words = it.engine.short_relators(&group, args.count(1)?)?;
            for word in words.iter().take(args.bound_at(2)?) {
                let relator = Value::from(it.engine.evaluate(word, &group.generators)?);
                let line = it.text(&relator, Style::View)? + "\n";
                it.write(line)?;
                relators.push(relator);
            }
            Ok(Value::list(relators))
        },
    ),
];

fn has_value(args: Args) -> Result<impl Fn(&mut Interpreter, &Element) -> Result<bool>> {
    let function = args.function(1)?;
    Ok(move |it: &mut Interpreter, element: &Element| {
        let found = it.apply(function, element.clone().into())?;
        it.equal(&found, &args[2])
    })
}

fn is_of_infinite_order(it: &mut Interpreter, element: &Element) -> Result<bool> {
    Ok(questions::order(&mut it.engine, element)?.value == Order::Infinite)
}

/// The first `most` elements that pass a test, with their words, in shortlex order.
fn first_words(
    it: &mut Interpreter,
    semigroup: &Semigroup,
    longest: usize,
    most: usize,
    test: impl Fn(&mut Interpreter, &Element) -> Result<bool>,
) -> Result<Vec<(Word, Element)>> {
    let mut found = Vec::new();
    for length in usize::from(semigroup.kind == Kind::Semigroup)..=longest {
        let Some(sphere) = it.engine.sphere_words(semigroup, length)? else {
            break;
        };
        for (word, element) in sphere {
            if test(it, &element)? {
                found.push((word, element));
            }
            if found.len() == most {
                return Ok(found);
            }
        }
    }
    Ok(found)
}

/// As in AutomGrp, the inverses come after all the generators. The length is the argument `at`.
fn search(
    it: &mut Interpreter,
    args: Args,
    at: usize,
    most: usize,
    test: impl Fn(&mut Interpreter, &Element) -> Result<bool>,
) -> Result<Vec<Value>> {
    let given = read::semigroup(it, args, 0)?;
    let monoid = it.engine.without_inverses(&given)?;
    let found = first_words(it, &monoid, args.bound_at(at)?, most, test)?;
    Ok(found
        .into_iter()
        .map(|(_, element)| element.into())
        .collect())
}

/// The map from a free group, and then the words in that group.
fn with_map(
    it: &mut Interpreter,
    group: &Value,
    names: Letters,
    words: impl IntoIterator<Item = Word>,
) -> Result<Value> {
    let (free, map) = from_free(it, group, names)?;
    // A group with no generators has the identity in their place, which is no letter.
    let has_letters = |word: &Word| free.len() > 0 || word.is_empty();
    let words = words
        .into_iter()
        .filter(has_letters)
        .map(|word| Value::word(free.clone(), word));
    Ok(std::iter::once(map).chain(words).collect())
}

fn word_in_set(it: &mut Interpreter, args: Args) -> Result<Value> {
    let (group, longest) = (args.semigroup(0)?, args.bound_at(2)?);
    let word = match &args[1] {
        Value::Element(element) => it.engine.shortest_word(group, element, longest)?,
        set if set.has_members() || set.is_function() => {
            let is_wanted = |it: &mut Interpreter, element: &Element| match set.is_function() {
                true => Ok(matches!(
                    it.apply(set, element.clone().into())?,
                    Value::True
                )),
                false => it.contains(set, &element.clone().into()),
            };
            first_words(it, group, longest, 1, is_wanted)?
                .pop()
                .map(|(word, _)| word)
        }
        _ => return Err(args.wrong(1, "an element, a list, a group or a function")),
    };
    with_map(it, &args[0], Letters::Prefix("f".into()), word)
}

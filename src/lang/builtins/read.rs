//! Reads the arguments that functions on machines, elements and groups share.

use std::borrow::Borrow;

use crate::core::perm::PermGroup;
use crate::core::{
    Ambient, Automaton, Budget, Element, Engine, Group, Kind, Letter, Limit, Machine, Proved,
    Semigroup, StateId, StateSet, Syllable, Word,
};
use crate::lang::value::{Items, List, Shape};
use crate::lang::{Answer, Args, Error, Interpreter, Result, Value, bail};
use crate::notation;
use crate::notation::Side;

/// Puts a question of the core to the first argument.
pub fn ask<Read: Borrow<Subject>, Subject: ?Sized, T: Into<Value>>(
    it: &mut Interpreter,
    args: Args,
    read: fn(&mut Interpreter, Args, usize) -> Result<Read>,
    question: fn(&mut Engine, &Subject) -> crate::core::Result<Proved<T>>,
) -> Result<Answer> {
    let subject = read(it, args, 0)?;
    Ok(question(&mut it.engine, subject.borrow())?.into())
}

#[cold]
fn no_generator(number: i64) -> Error {
    Error::new(format!("there is no generator {number}"))
}

/// A generator by its number, negative for its inverse.
#[inline]
fn letter_of_word(number: i64, count: usize) -> Result<Syllable> {
    match usize::try_from(number.unsigned_abs())
        .ok()
        .filter(|size| (1..=count).contains(size))
    {
        Some(size) => Ok(Syllable {
            state: StateId::from_index(size - 1),
            exponent: number.signum(),
        }),
        None => Err(no_generator(number)),
    }
}

/// A word of `states`, the number of a generator, or a list of such numbers.
pub fn word(states: &StateSet, value: &Value, budget: &Budget) -> Result<Word> {
    match value {
        Value::Word(word) if word.free.address() == states.address() => Ok(word.word.clone()),
        Value::Word(_) => Err(Error::new(
            "the word is not in the machine's own generators",
        )),
        Value::Int(number) => Ok(letter_of_word(*number, states.len())?.into()),
        Value::List(list) => {
            if let Items::Packed(numbers) = &*list.items() {
                let count = states.len();
                return Word::from_letters(numbers, budget, move |&number| {
                    letter_of_word(number.into(), count)
                });
            }
            Word::from_letters(&list.values(budget)?, budget, |number| match number {
                Value::Int(number) => letter_of_word(*number, states.len()),
                _ => Err(Error::new(format!(
                    "a generator is given by its number, not by {}",
                    number.describe()
                ))),
            })
        }
        _ => Err(Error::new(format!(
            "a state is a word, a number or a list of numbers, not {}",
            value.describe()
        ))),
    }
}

/// The element of `machine` that an argument names.
pub fn state_of(machine: &Machine, args: Args, at: usize, budget: &Budget) -> Result<Element> {
    let value = args.read(at, "a state of the machine", Some)?;
    let element = word(machine.state_set(), value, budget)
        .and_then(|word| Ok(Element::new(machine.clone(), word)?));
    element.map_err(|error| error.context("the initial state"))
}

/// An element, or a machine and one of its states. Then follow between `least` and `most` arguments,
/// and the position of the first is returned.
pub fn subject(
    it: &Interpreter,
    args: Args,
    [least, most]: [usize; 2],
) -> Result<(Element, usize)> {
    let (element, next) = match &args[0] {
        Value::Machine(machine) => (state_of(machine, args, 1, it.budget())?, 2),
        Value::Element(element) => (Element::clone(element), 1),
        _ => return Err(args.wrong(0, "an FR element, or a machine and then a state")),
    };
    if !(next + least..=next + most).contains(&args.len()) {
        let (fault, subject) = (
            if args.len() > next + most {
                "many"
            } else {
                "few"
            },
            args[0].type_name(),
        );
        return Err(args.error(format_args!(
            "these are too {fault} arguments for {subject}"
        )));
    }
    Ok((element, next))
}

/// A letter or a list of letters.
pub fn vertex(args: Args, at: usize, budget: &Budget) -> Result<Vec<Letter>> {
    match &args[at] {
        Value::List(_) => args.each(at, "a letter", budget, Value::as_letter),
        _ => Ok(vec![args.read(
            at,
            "a letter or a list of letters",
            Value::as_letter,
        )?]),
    }
}

/// A permutation, a transformation or a list of images, as the images of `degree` letters.
pub fn output(value: &Value, degree: usize, budget: &Budget) -> Result<Vec<Letter>> {
    if let Some(map) = value.as_map() {
        if map.degree() > degree {
            return Err(Error::new(format!(
                "the output involves {}, but the alphabet is 1 to {degree}",
                map.degree()
            )));
        }
        return Ok(map.images(degree).collect());
    }
    let Some(list) = value.as_list() else {
        let found = value.describe();
        return Err(Error::new(format!(
            "an output is a permutation, a transformation or a list of images, not {found}"
        )));
    };
    if list.len() != degree {
        return Err(Error::new(format!(
            "the output must have {degree} images, one for each letter, not {}",
            list.len()
        )));
    }
    let image = |(letter, image): (usize, &Value)| {
        image
            .as_letter()
            .filter(|image| image.index() < degree)
            .ok_or_else(|| {
                Error::new(format!(
                    "the image of letter {letter} must be a letter from 1 to {degree}, not {}",
                    image.describe()
                ))
            })
    };
    (1..).zip(list.values(budget)?.iter()).map(image).collect()
}

/// An element, a list of elements, the states of a machine, or the generators of a group.
pub fn elements(it: &mut Interpreter, args: Args, at: usize) -> Result<Vec<Element>> {
    match &args[at] {
        Value::Element(element) => Ok(vec![Element::clone(element)]),
        Value::Machine(machine) => Ok(machine.generators()),
        Value::Semigroup(group) => Ok(group.generators.clone()),
        Value::List(_) => args.each(at, "an FR element", it.budget(), |value| {
            value.as_element().cloned()
        }),
        _ => Err(args.wrong(at, "an FR element or a list of them")),
    }
}

/// The machine that FR takes an element to be over, and the element over it. For a Mealy element
/// that is its minimal automaton.
pub fn visible(it: &mut Interpreter, element: &Element) -> Result<Element> {
    Ok(if element.kind() == Kind::Mealy {
        it.engine.minimal_mealy(element)?
    } else {
        element.clone()
    })
}

/// A machine, or that of an element.
pub fn machine(it: &mut Interpreter, args: Args, at: usize) -> Result<Machine> {
    match &args[at] {
        Value::Machine(machine) => Ok(machine.clone()),
        Value::Element(element) => Ok(visible(it, element)?.machine().clone()),
        _ => Err(args.wrong(at, "a machine or an FR element")),
    }
}

/// The machine that a text gives. If that takes liberties, the user is shown what was read.
pub fn machine_text(
    it: &mut Interpreter,
    args: Args,
    text: &str,
    kind: Option<Kind>,
    action: Option<Side>,
) -> Result<Machine> {
    const MOST_SHOWN: usize = 40;
    let reading = notation::read_machine(text, kind, action).map_err(|error| args.error(error))?;
    if reading.is_reinterpreted {
        let more = if reading.meaning.state_count() > MOST_SHOWN {
            ", ..."
        } else {
            ""
        };
        it.remarks.reading =
            Some(notation::recursions(&reading.meaning, MOST_SHOWN).join(", ") + more);
    }
    Ok(reading.meaning)
}

/// The number of letters in an alphabet `[1 .. d]`.
pub fn alphabet(args: Args, at: usize) -> Result<usize> {
    args.read(at, "an alphabet [1 .. d]", |value| {
        let list = value
            .as_list()
            .filter(|list| (1..=Limit::LETTERS.most as usize).contains(&list.len()))?;
        (0..list.len())
            .all(|index| list.get(index).and_then(|letter| letter.as_count()) == Some(index + 1))
            .then_some(list.len())
    })
}

/// A list of values, within the budget.
pub fn list<T: Into<Value>>(
    items: impl ExactSizeIterator<Item = T>,
    budget: &Budget,
) -> Result<Value> {
    let mut values = List::buffer(items.len(), budget)?;
    for item in items {
        budget.tick(2)?;
        values.push(item.into());
    }
    Ok(Value::list(values))
}

/// The name of a builtin that is given as a filter.
pub fn filter_name(value: &Value) -> Option<&'static str> {
    match value {
        Value::Builtin(builtin) => Some(builtin.main_name()),
        _ => None,
    }
}

pub fn mealy<'a>(args: Args<'a>, at: usize) -> Result<&'a Machine> {
    args.read(at, "a Mealy machine", |value| {
        value
            .as_machine()
            .filter(|machine| machine.kind() == Kind::Mealy)
    })
}

/// A Mealy machine, or that of all the states of some elements.
pub fn mealy_machine(it: &mut Interpreter, args: Args, at: usize) -> Result<Machine> {
    if let Ok(machine) = mealy(args, at) {
        return Ok(machine.clone());
    }
    let elements = elements(it, args, at)?;
    Ok(it.engine.mealy_machine(&elements)?)
}

/// The table of [`mealy_machine`], for the first argument.
pub fn automaton(it: &mut Interpreter, args: Args) -> Result<Automaton> {
    mealy_machine(it, args, 0)?
        .automaton()
        .ok_or_else(|| args.wrong(0, "a Mealy machine"))
}

/// The number of letters of a machine, an element, a group, a family or an alphabet.
pub fn degree(args: Args, at: usize) -> Result<usize> {
    match &args[at] {
        Value::List(_) => alphabet(args, at),
        _ => args.read(
            at,
            "a machine, an element, a group or an alphabet",
            Value::degree,
        ),
    }
}

/// Checks what was made against the family or alphabet in the first argument.
pub fn in_family(args: Args, made: Value) -> Result<Value> {
    let (wanted, found) = (degree(args, 0)?, made.degree().unwrap_or_default());
    if wanted != found {
        bail!("the alphabet has {wanted} letters, but each state has {found} transitions");
    }
    Ok(made)
}

/// A group, monoid or semigroup of FR elements. A finite full group will do.
pub fn semigroup(it: &mut Interpreter, args: Args, at: usize) -> Result<Semigroup> {
    let wanted = "a group, monoid or semigroup of FR elements";
    let collection = args.read(at, wanted, Value::as_collection)?;
    it.engine
        .with_generators(&collection)?
        .ok_or_else(|| Error::new("an infinite full group has no list of generators"))
}

/// A group of FR elements, or a monoid or semigroup that is proved to be one.
pub fn group(it: &mut Interpreter, args: Args, at: usize) -> Result<Group> {
    let wanted = "a group of FR elements";
    args.read(at, wanted, Value::as_collection)?;
    let given = semigroup(it, args, at)?;
    it.engine.proved_group(&given)?.ok_or_else(|| {
        args.wrong(at, wanted)
            .with_help("it lacks the inverse of a generator")
    })
}

/// The group that the generators generate, for what depends only on the actions on levels.
pub fn hull(it: &mut Interpreter, args: Args, at: usize) -> Result<Group> {
    Ok(semigroup(it, args, at)?.hull()?)
}

/// A group of FR elements, or the full group of a tree.
pub fn ambient(it: &mut Interpreter, args: Args, at: usize) -> Result<Ambient> {
    match args[at].as_shape() {
        Some(Shape::Full(full)) => Ok(Ambient::Full(full.clone())),
        _ => group(it, args, at).map(Ambient::Generated),
    }
}

pub fn perm_group<'a>(args: Args<'a>, at: usize) -> Result<&'a PermGroup> {
    args.read(at, "a permutation group", Value::as_perm_group)
        .map_err(|error| match args.get(at) {
            Some(Value::Semigroup(_)) => {
                error.with_help("PermGroup(G, n) is the action on level n")
            }
            _ => error,
        })
}

/// Two groups of one sort.
pub enum Pair<'a> {
    Perms(&'a PermGroup, &'a PermGroup),
    Trees(Group, Group),
}

pub fn pair<'a>(it: &mut Interpreter, args: Args<'a>) -> Result<Pair<'a>> {
    if args[0].as_collection().is_some() {
        return Ok(Pair::Trees(group(it, args, 0)?, group(it, args, 1)?));
    }
    Ok(Pair::Perms(
        args.read(0, "a group", Value::as_perm_group)?,
        perm_group(args, 1)?,
    ))
}

/// The generators of any group, monoid or semigroup.
pub fn generators(it: &mut Interpreter, args: Args, at: usize) -> Result<Vec<Value>> {
    it.generators_of(&args[at])?
        .ok_or_else(|| args.wrong(at, "a group"))
}

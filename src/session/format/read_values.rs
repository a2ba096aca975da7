//! Reads values straight into the interpreter's own. No code runs.

use std::fmt;
use std::rc::Rc;

use num_bigint::BigInt;
use serde::de::{self, Deserializer, MapAccess, SeqAccess, Visitor};

use super::check::{Checked, degree, plain};
use super::reader::{Each, KeyList, Keyed, Piece, Seed, SessionReader, required, whole};
use super::schema::{self, Constant, Tag};
use super::scope::{Loaded, NOT_A_VARIABLE, NOT_CAPTURED, Patch, Recipe};
use super::version_2;
use crate::core::{Letter, PointMap};
use crate::lang::limits::{INTEGER_BITS, LIST_LENGTH, POINTS};
use crate::lang::value::{
    Bits, Char, Family, Items, List, Range, Record, SHORTEST_PACKED, Variable, unpacked,
};
use crate::lang::{Template, Value};

const NOT_SHAREABLE: &str = "expected a list or another value that can be shared";

/// Where a value stands, which says what it may be.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Standing {
    /// A value, or the lack of one.
    Slot,
    Bound,
    Captured,
    Object,
    ReadOnly,
}

impl Piece for Standing {
    type Output = Loaded;

    fn read<'de, D: Deserializer<'de>>(
        self,
        reader: &mut SessionReader,
        json: D,
    ) -> Result<Loaded, D::Error> {
        let loaded = json.deserialize_any(ValueReader(reader, self))?;
        let fault = match (self, &loaded) {
            (Self::Captured | Self::Object, Loaded::Variable(_)) => return Ok(loaded),
            (_, Loaded::Variable(_)) => NOT_CAPTURED,
            (Self::Captured, _) => NOT_A_VARIABLE,
            (Self::Bound, Loaded::Value(Value::Nothing)) => "null is not a value",
            (Self::Object, Loaded::Value(value)) if value.address().is_none() => NOT_SHAREABLE,
            (Self::ReadOnly, Loaded::Value(Value::List(list))) => {
                list.make_read_only();
                return Ok(loaded);
            }
            (Self::ReadOnly, Loaded::Value(Value::Record(record))) => {
                record.make_read_only();
                return Ok(loaded);
            }
            (Self::ReadOnly, _) => NOT_SHAREABLE,
            _ => return Ok(loaded),
        };
        reader.refuse(fault)
    }
}

struct ValueReader<'r, 'a>(&'r mut SessionReader<'a>, Standing);

impl<'de> Visitor<'de> for ValueReader<'_, '_> {
    type Value = Loaded;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a value; a large integer is written {\"integer\": \"digits\"}")
    }

    fn visit_unit<E: de::Error>(self) -> Result<Loaded, E> {
        Ok(Loaded::Value(Value::Nothing))
    }

    fn visit_bool<E: de::Error>(self, truth: bool) -> Result<Loaded, E> {
        Ok(Loaded::Value(truth.into()))
    }

    fn visit_i64<E: de::Error>(self, small: i64) -> Result<Loaded, E> {
        Ok(Loaded::Value(small.into()))
    }

    fn visit_u64<E: de::Error>(self, number: u64) -> Result<Loaded, E> {
        Ok(Loaded::Value(
            i64::try_from(number).map_or_else(|_| BigInt::from(number).into(), Value::Int),
        ))
    }

    fn visit_str<E: de::Error>(self, text: &str) -> Result<Loaded, E> {
        Ok(Loaded::Value(text.into()))
    }

    fn visit_seq<A: SeqAccess<'de>>(self, entries: A) -> Result<Loaded, A::Error> {
        list(self.0, entries).map(|list| Loaded::Value(Value::List(list)))
    }

    fn visit_map<A: MapAccess<'de>>(self, mut map: A) -> Result<Loaded, A::Error> {
        let Some(tag) = map.next_key()? else {
            return Err(de::Error::custom("a value has one key, but this has none"));
        };
        let loaded = tagged(self.0, self.1, tag, &mut map)?;
        match map.next_key::<String>()? {
            Some(key) => Err(de::Error::custom(format!(
                "a value has one key, but this one also has `{key}`"
            ))),
            None => Ok(loaded),
        }
    }
}

/// A list of booleans, or a long one of small integers, is packed, as it may have been when it was saved.
fn list<'de, A: SeqAccess<'de>>(
    reader: &mut SessionReader,
    mut entries: A,
) -> Result<Rc<List>, A::Error> {
    let (mut numbers, mut values) = (Vec::<i32>::new(), Vec::new());
    let (mut truths, mut promised) = (Bits::default(), Vec::new());
    for index in 0_usize.. {
        let entry = entries.next_element_seed(Seed(reader, Standing::Slot));
        let Some(entry) = reader.within(format_args!("entry {}", index + 1), entry)? else {
            break;
        };
        reader.checked(plain(LIST_LENGTH.check(index + 1)))?;
        let value = match entry {
            _ if !reader.keeps => continue,
            Loaded::Value(value) => value,
            _ => {
                promised.push((index, entry));
                Value::Fail
            }
        };
        if let Some(truth) = value.as_bool().filter(|_| truths.len() == index) {
            truths.set(index, truth);
            continue;
        }
        if let Some(number) = value
            .as_int()
            .and_then(|small| small.try_into().ok())
            .filter(|_| !numbers.is_empty())
        {
            reader.make_room(&mut numbers, 1)?;
            numbers.push(number);
            continue;
        }
        reader.make_room(&mut values, truths.len() + numbers.len() + 1)?;
        values.extend(std::mem::take(&mut truths).iter().map(Value::from));
        values.extend(unpacked(&std::mem::take(&mut numbers)).chain([value]));
        if values.len() == SHORTEST_PACKED {
            let small = |value: &Value| i32::try_from(value.as_int()?).ok();
            numbers = values
                .iter()
                .map(small)
                .collect::<Option<_>>()
                .unwrap_or_default();
            values.drain(..numbers.len());
        }
    }
    numbers.shrink_to_fit();
    values.shrink_to_fit();
    let items = if truths.len() > 0 {
        Items::Bits(truths)
    } else if numbers.is_empty() {
        Items::plain(values)
    } else {
        Items::Packed(numbers)
    };
    let list = Rc::new(List::from_items(items));
    for (index, entry) in promised {
        reader
            .scope
            .held(entry, || Patch::Entry(list.clone(), index));
    }
    Ok(list)
}

fn tagged<'de, A: MapAccess<'de>>(
    reader: &mut SessionReader,
    standing: Standing,
    tag: Tag,
    map: &mut A,
) -> Result<Loaded, A::Error> {
    let checked = match tag {
        Tag::Object => {
            let number = map.next_value()?;
            return match standing {
                Standing::Object | Standing::ReadOnly => reader.refuse(NOT_SHAREABLE),
                Standing::Captured => Ok(reader.scope.variable(number)),
                Standing::Slot | Standing::Bound => Ok(reader.scope.object(number)),
            };
        }
        Tag::Variable => {
            let contents = map.next_value_seed(Seed(reader, Standing::Slot))?;
            let variable = if standing == Standing::Object {
                reader.scope.next_variable()
            } else {
                Variable::default()
            };
            variable.set(
                reader
                    .scope
                    .held(contents, || Patch::Captured(variable.clone())),
            );
            return Ok(Loaded::Variable(variable));
        }
        Tag::ReadOnly => return map.next_value_seed(Seed(reader, Standing::ReadOnly)),
        Tag::Periodic => return map.next_value_seed(Seed(reader, PeriodicKeys)),
        Tag::Record => return map.next_value_seed(Seed(reader, RecordKeys)),
        Tag::Structure => return map.next_value_seed(Seed(reader, StructureKeys)),
        Tag::Function => Ok(map.next_value_seed(Seed(reader, FunctionKeys))?),
        Tag::Constant => Ok(match map.next_value()? {
            Constant::Fail => Value::Fail,
            Constant::Infinity => Value::Infinity,
            Constant::MinusInfinity => Value::MinusInfinity,
        }),
        Tag::Character => Ok(Value::Char(Char::new(map.next_value()?))),
        Tag::Integer => integer(&map.next_value::<String>()?),
        Tag::Fraction => fraction(&map.next_value::<String>()?),
        Tag::Float => {
            let number = map.next_value::<String>()?.parse::<f64>();
            number
                .map(Value::from)
                .map_err(|_| "a float is written in decimal digits".into())
        }
        Tag::Bytes => Ok(Value::bytes(gathered(reader, map, |byte: u8| vec![byte])?)),
        Tag::Pieces => Ok(Value::bytes(gathered(reader, map, String::into_bytes)?)),
        Tag::Range => range(&map.next_value()?),
        Tag::Builtin => {
            let name: String = map.next_value()?;
            let builtin = reader
                .globals
                .library()
                .find(&name)
                .filter(|builtin| builtin.is_function());
            builtin
                .map(Value::Builtin)
                .ok_or_else(|| format!("this frex has no function {name}"))
        }
        Tag::Permutation | Tag::Transformation => {
            let images = gathered(reader, map, |number: usize| {
                [Letter::from_index(number.wrapping_sub(1))]
            })?;
            point_map(images, matches!(tag, Tag::Permutation))
        }
        Tag::Free => reader
            .tables
            .states(map.next_value()?)
            .map(|states| Value::Free(states.set.clone())),
        Tag::Word => reader.tables.free_word(map.next_value()?),
        Tag::Homomorphism => reader
            .tables
            .homomorphism(map.next_value()?)
            .map(Value::from),
        Tag::Machine => reader
            .tables
            .machine(map.next_value()?)
            .map(|machine| machine.clone().into()),
        Tag::Element => reader.tables.element(map.next_value()?).map(Value::from),
        Tag::Group => reader.tables.group(map.next_value()?).map(Value::from),
        Tag::Family => {
            let schema::Family {
                of_elements,
                letters,
            } = map.next_value()?;
            degree(letters).map(|degree| {
                Family {
                    of_elements,
                    degree,
                }
                .into()
            })
        }
    };
    reader.checked(checked).map(Loaded::Value)
}

/// An array, each of whose items stands for some entries of one vector.
fn gathered<'de, A: MapAccess<'de>, I: de::DeserializeOwned, T: Copy, S: AsRef<[T]>>(
    reader: &mut SessionReader,
    map: &mut A,
    entries_of: impl Fn(I) -> S,
) -> Result<Vec<T>, A::Error> {
    let mut all = Vec::new();
    map.next_value_seed(Each::new(reader, "", whole(), |reader, item| {
        let entries = entries_of(item);
        plain(reader.make_room::<_, de::value::Error>(&mut all, entries.as_ref().len()))?;
        all.extend_from_slice(entries.as_ref());
        Ok(())
    }))?;
    all.shrink_to_fit();
    Ok(all)
}

/// An array of values, none of which may be lacking.
fn all_loaded<'de, A: MapAccess<'de>>(
    reader: &mut SessionReader,
    keys: &mut A,
    noun: &'static str,
) -> Result<Vec<Loaded>, A::Error> {
    let mut all = Vec::new();
    keys.next_value_seed(Each::new(reader, noun, Standing::Bound, |reader, item| {
        plain(reader.make_room::<_, de::value::Error>(&mut all, 1))?;
        all.extend(reader.keeps.then_some(item));
        Ok(())
    }))?;
    all.shrink_to_fit();
    Ok(all)
}

#[derive(Clone, Copy)]
struct RecordKeys;

impl Keyed for RecordKeys {
    type Built = Loaded;
    const EXPECTED: &str = "the components of a record";

    fn read_keys<'de, A: MapAccess<'de>>(
        self,
        reader: &mut SessionReader,
        mut keys: A,
    ) -> Result<Loaded, A::Error> {
        /// The names that recur are among the first.
        const MOST_SHARED_NAMES: usize = 1 << 12;
        let record = Rc::new(Record::default());
        let mut telling: [Option<Loaded>; 6] = Default::default();
        while let Some(name) = keys.next_key::<String>()? {
            let component = keys.next_value_seed(Seed(reader, Standing::Bound));
            let component = reader.within(format_args!("component {name}"), component)?;
            let name = reader
                .names
                .get(&*name)
                .cloned()
                .unwrap_or_else(|| name.into());
            if reader.names.len() < MOST_SHARED_NAMES {
                reader.names.insert(name.clone());
            }
            if reader.version <= 2
                && let Some(at) = version_2::COMPONENTS.iter().position(|old| **old == *name)
            {
                telling[at] = Some(component.clone());
            }
            if reader.keeps {
                let value = reader
                    .scope
                    .held(component, || Patch::Component(record.clone(), name.clone()));
                record.set(name, value);
            }
        }
        let record = Value::Record(record);
        if telling[0].is_none() {
            return Ok(Loaded::Value(record));
        }
        let parts = telling.map(|part| part.unwrap_or(Loaded::Value(Value::Nothing)));
        reader.made(Recipe::Disguised(record), parts.into())
    }
}

#[derive(Clone, Copy)]
struct PeriodicKeys;

impl Keyed for PeriodicKeys {
    type Built = Loaded;
    const EXPECTED: &str = "a periodic list";

    fn read_keys<'de, A: MapAccess<'de>>(
        self,
        reader: &mut SessionReader,
        mut keys: A,
    ) -> Result<Loaded, A::Error> {
        let (mut preperiod, mut period) = (None, None);
        let mut allowed = KeyList::of(&["preperiod", "period"]);
        while let Some(key) = allowed.next(&mut keys)? {
            let (part, noun) = if key == "period" {
                (&mut period, "entry of the period")
            } else {
                (&mut preperiod, "entry")
            };
            *part = Some(all_loaded(reader, &mut keys, noun)?);
        }
        let (preperiod, mut entries) = (
            required("preperiod", preperiod)?,
            required("period", period)?,
        );
        let recipe = Recipe::Periodic(preperiod.len());
        entries.reserve_exact(preperiod.len());
        entries.splice(..0, preperiod);
        reader.made(recipe, entries)
    }
}

#[derive(Clone, Copy)]
struct CapturedKeys;

impl Keyed for CapturedKeys {
    type Built = (Vec<Rc<str>>, Vec<Variable>);
    const EXPECTED: &str = "the variables that a function captures";

    fn read_keys<'de, A: MapAccess<'de>>(
        self,
        reader: &mut SessionReader,
        mut keys: A,
    ) -> Result<Self::Built, A::Error> {
        let (mut names, mut variables) = (Vec::new(), Vec::new());
        while let Some(name) = keys.next_key::<String>()? {
            let captured = keys.next_value_seed(Seed(reader, Standing::Captured));
            if let Loaded::Variable(variable) =
                reader.within(format_args!("component {name}"), captured)?
            {
                names.push(name.into());
                variables.push(variable);
            }
        }
        Ok((names, variables))
    }
}

#[derive(Clone, Copy)]
struct FunctionKeys;

impl Keyed for FunctionKeys {
    type Built = Value;
    const EXPECTED: &str = "a function";

    fn read_keys<'de, A: MapAccess<'de>>(
        self,
        reader: &mut SessionReader,
        mut keys: A,
    ) -> Result<Value, A::Error> {
        let (mut source, mut captured) = (None, Default::default());
        let mut allowed = KeyList::of(&["source", "captured"]);
        while let Some(key) = allowed.next(&mut keys)? {
            match key {
                "source" => source = Some(keys.next_value::<String>()?),
                _ => captured = keys.next_value_seed(Seed(reader, CapturedKeys))?,
            }
        }
        let (names, variables) = captured;
        let key = (required("source", source)?, names);
        if let Some(template) = reader.templates.get(&key) {
            return Ok(template.closure(&variables));
        }
        let start: String = key.0.chars().take(40).collect();
        let parsed = Template::parse(&key.0, key.1.clone(), reader.globals);
        let template =
            reader.checked(parsed.map_err(|error| format!("function `{start}`: {error}")))?;
        Ok(reader
            .templates
            .entry(key)
            .or_insert(template)
            .closure(&variables))
    }
}

fn point_map(images: Vec<Letter>, is_permutation: bool) -> Checked<Value> {
    let count = plain(POINTS.check(images.len()))?;
    if let Some(position) = images.iter().position(|image| image.index() >= count) {
        return Err(format!(
            "image {} is not a point from 1 to {count}",
            position + 1
        ));
    }
    match PointMap::new(images) {
        map if !is_permutation => Ok(Value::transformation(map)),
        map if map.is_bijective() => Ok(Value::perm(map)),
        _ => Err("a permutation has each image once".into()),
    }
}

fn range(
    &schema::Range {
        first,
        step,
        length,
    }: &schema::Range,
) -> Checked<Value> {
    let steps = i64::try_from(length).map(|length| i128::from((length - 1).max(0)));
    let last = steps.and_then(|steps| i64::try_from(i128::from(first) + i128::from(step) * steps));
    if last.is_err() || step == 0 {
        return Err("a range needs a step other than 0, and entries below 2^63".into());
    }
    Ok(Range {
        first,
        step,
        len: length,
    }
    .into())
}

fn integer(digits: &str) -> Checked<Value> {
    // A digit is more than three bits. Parsing is quadratic, so the size is looked at first.
    plain(INTEGER_BITS.check(digits.len().saturating_sub(1) * 3))?;
    let number: BigInt = digits
        .parse()
        .map_err(|_| "an integer must be written in decimal digits")?;
    Ok(number.into())
}

fn fraction(text: &str) -> Checked<Value> {
    let (numerator, denominator) = text.split_once('/').ok_or("a fraction is written as 3/4")?;
    let term =
        |digits| integer(digits).map(|term| term.as_integer().unwrap_or_default().into_owned());
    let (numerator, denominator) = (term(numerator)?, term(denominator)?);
    crate::lang::fraction(&numerator, &denominator, &Default::default())
        .map_err(|error| error.to_string())
}

#[derive(Clone, Copy)]
struct StructureKeys;

impl Keyed for StructureKeys {
    type Built = Loaded;
    const EXPECTED: &str = "the sort and the parts of a structure";

    fn read_keys<'de, A: MapAccess<'de>>(
        self,
        reader: &mut SessionReader,
        mut keys: A,
    ) -> Result<Loaded, A::Error> {
        let (mut sort, mut parts, mut shows_size) = (None, None, false);
        let mut allowed = KeyList::of(&["sort", "parts", "shows_size"]);
        while let Some(key) = allowed.next(&mut keys)? {
            match key {
                "sort" => sort = Some(keys.next_value()?),
                "shows_size" => shows_size = keys.next_value()?,
                _ => parts = Some(all_loaded(reader, &mut keys, "part")?),
            }
        }
        let recipe = Recipe::Structure(required("sort", sort)?);
        let loaded = reader.made(recipe, required("parts", parts)?)?;
        if shows_size && let Loaded::Value(Value::Structure(structure)) = &loaded {
            reader.surroundings.show_size(structure);
        }
        Ok(loaded)
    }
}

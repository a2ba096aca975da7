//! Dictionaries: a sorted list of keys, and a list of values beside it.

use std::rc::Rc;

use crate::lang::value::{List, Shape, Sort, Structure};
use crate::lang::{Args, Builtin, Interpreter, Result, Value};

pub static BUILTINS: &[Builtin] = &[
    Builtin::function(
        "NewDictionary(key, look_up) | NewDictionary(key, look_up, domain)",
        "An empty dictionary. Its keys must compare with `<`.",
        "d := NewDictionary([1], true);; AddDictionary(d, [2], 7); LookupDictionary(d, [2]);",
        |_, args| {
            args.boolean(1)?;
            let lists = vec![Value::list(Vec::new()), Value::list(Vec::new())];
            Ok(Structure::assemble(Sort::Dictionary, lists).into())
        },
    ),
    Builtin::function(
        "AddDictionary(d, key) | AddDictionary(d, key, value)",
        "Enters a copy of the key, or replaces its value.",
        "d := NewDictionary(1, false);; AddDictionary(d, 3); KnowsDictionary(d, 3);",
        |it, args| {
            let ([keys, values], (place, is_known)) = look_up(it, args)?;
            let value = args.get(2).cloned().unwrap_or(Value::True);
            if is_known {
                values.set(place, value, it.budget())?;
            } else {
                let key = it.call_named("Immutable", &args[1..2])?;
                keys.insert_in_order(place, key, it.budget())?;
                values.insert(place, value, it.budget())?;
            }
            Ok(Value::Nothing)
        },
    ),
    Builtin::function(
        "KnowsDictionary(d, key)",
        "Whether the key has been entered.",
        "KnowsDictionary(NewDictionary(1, true), 1);",
        |it, args| Ok(look_up(it, args)?.1.1.into()),
    ),
    Builtin::function(
        "LookupDictionary(d, key)",
        "The value of the key, or fail.",
        "LookupDictionary(NewDictionary(1, true), 1);",
        |it, args| {
            look_up(it, args).map(|([_, values], (place, is_known))| {
                values.get(place).filter(|_| is_known).into()
            })
        },
    ),
    Builtin::function(
        "RemoveDictionary(d, key)",
        "Takes the key out, if it is there.",
        "RemoveDictionary(NewDictionary(1, true), 1);",
        |it, args| {
            if let (lists, (place, true)) = look_up(it, args)? {
                lists
                    .iter()
                    .try_for_each(|list| list.remove(place, it.budget()).map(drop))?;
            }
            Ok(Value::Nothing)
        },
    ),
];

type Lists = [Rc<List>; 2];

/// The keys and the values, the place of the key, and whether it is there.
fn look_up(it: &mut Interpreter, args: Args) -> Result<(Lists, (usize, bool))> {
    let lists = args.read(0, "a dictionary", |value| {
        let Shape::Dictionary(dictionary) = value.as_shape()? else {
            return None;
        };
        Some([dictionary.keys.clone(), dictionary.values.clone()])
    })?;
    let found = it.locate(&lists[0], &args[1])?;
    Ok((lists, found))
}

//! Dictionaries.

use crate::lang::value::DictionaryParts;
use crate::lang::{Args, Builtin, Result, Value};

pub static BUILTINS: &[Builtin] = &[
    Builtin::function(
        "NewDictionary(key, look_up) | NewDictionary(key, look_up, domain)",
        "An empty dictionary: a hash table, whose keys may be of any kinds.",
        "d := NewDictionary([1], true);; AddDictionary(d, [2], 7); LookupDictionary(d, [2]);",
        |_, args| {
            args.boolean(1)?;
            let empty = || Value::list(Vec::new());
            Ok(Value::dictionary(empty(), empty()))
        },
    ),
    Builtin::function(
        "AddDictionary(d, key) | AddDictionary(d, key, value)",
        "Enters a copy of the key, or replaces its value.",
        "d := NewDictionary(1, false);; AddDictionary(d, 3); KnowsDictionary(d, 3);",
        |it, args| {
            let value = args.get(2).map_or(Value::True, Value::share);
            it.enter_key(changeable(args)?, &args[1], value)?;
            Ok(Value::Nothing)
        },
    ),
    Builtin::function(
        "KnowsDictionary(d, key)",
        "Whether the key has been entered.",
        "KnowsDictionary(NewDictionary(1, true), 1);",
        |it, args| Ok(it.look_up(dictionary(args)?, &args[1])?.is_some().into()),
    ),
    Builtin::function(
        "LookupDictionary(d, key)",
        "The value of the key, or fail.",
        "LookupDictionary(NewDictionary(1, true), 1);",
        |it, args| it.look_up(dictionary(args)?, &args[1]).map(Value::from),
    ),
    Builtin::function(
        "RemoveDictionary(d, key)",
        "Takes the key out, if it is there.",
        "RemoveDictionary(NewDictionary(1, true), 1);",
        |it, args| {
            it.remove_key(changeable(args)?, &args[1])?;
            Ok(Value::Nothing)
        },
    ),
];

fn dictionary(args: Args<'_>) -> Result<DictionaryParts<'_>> {
    args.read(0, "a dictionary", Value::as_dictionary)
}

fn changeable(args: Args<'_>) -> Result<DictionaryParts<'_>> {
    let dictionary = dictionary(args)?;
    if dictionary.values.is_read_only() {
        let help = "change a copy made with ShallowCopy or StructuralCopy";
        return Err(args.error("this dictionary is read-only").with_help(help));
    }
    Ok(dictionary)
}

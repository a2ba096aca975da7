//! Free groups, monoids and semigroups, their words, and what all things that multiply share.

use super::{Args, Builtin};
use crate::core::{Kind, StateId, StateSet, Syllable, Word};
use crate::lang::limits::GENERATORS;
use crate::lang::value::{FreeWord, List};
use crate::lang::{Interpreter, Result, Value};

pub static BUILTINS: &[Builtin] = &[
    Builtin::function(
        "One(x) | One(G)",
        "The identity that goes with an element, or that of a group.",
        "One((1,2));",
        |it, args| it.one(&args[0]),
    )
    .also(&["Identity"])
    .taking_normal(),
    Builtin::function(
        "Inverse(x)",
        "The inverse, or fail if there is none.",
        "Inverse((1,2,3));",
        |it, args| it.inverse(&args[0]),
    )
    .also(&["InverseOp"]),
    Builtin::function(
        "LeftQuotient(g, h)",
        "g^-1*h.",
        "LeftQuotient((1,2), (1,3));",
        |it, args| {
            let inverse = it.required_inverse(&args[0])?;
            it.multiply(&inverse, &args[1])
        },
    ),
    Builtin::function(
        "Comm(g, h)",
        "The commutator g^-1*h^-1*g*h.",
        "Comm((1,2), (2,3));",
        |it, args| commutator(it, &args[0], &args[1]),
    ),
    Builtin::function(
        "LeftNormedComm(list)",
        "Comm(Comm(g1, g2), g3) and so on.",
        "LeftNormedComm([(1,2), (2,3), (1,2)]);",
        |it, args| {
            let values = args.values(0, it.budget())?;
            let (first, rest) = values
                .split_first()
                .ok_or_else(|| args.error("the list is empty"))?;
            rest.iter()
                .try_fold(first.clone(), |so_far, next| commutator(it, &so_far, next))
        },
    ),
    Builtin::function(
        "FreeGroup(n) | FreeGroup(n, prefix) | FreeGroup(name, ...) | FreeGroup(names)",
        "A new free group. `F.1` is its first generator.",
        r#"FreeGroup("u", "v");"#,
        |it, args| free(it, args, Kind::Group),
    ),
    Builtin::function(
        "FreeMonoid(n) | FreeMonoid(n, prefix) | FreeMonoid(name, ...) | FreeMonoid(names)",
        "A new free monoid.",
        "FreeMonoid(2);",
        |it, args| free(it, args, Kind::Monoid),
    ),
    Builtin::function(
        "FreeSemigroup(n) | FreeSemigroup(n, prefix) | FreeSemigroup(name, ...) | \
         FreeSemigroup(names)",
        "A new free semigroup.",
        r#"FreeSemigroup(2, "x");"#,
        |it, args| free(it, args, Kind::Semigroup),
    ),
    Builtin::function(
        "LetterRepAssocWord(word)",
        "The numbers of the letters, negative for inverses.",
        "F := FreeGroup(2);; LetterRepAssocWord(F.1^-2*F.2);",
        |it, args| {
            let word = &word(args, 0)?.word;
            let mut letters =
                List::buffer(word.length().try_into().unwrap_or(usize::MAX), it.budget())?;
            for &Syllable { state, exponent } in word.iter() {
                for _ in 0..exponent.unsigned_abs() {
                    it.budget().tick(1)?;
                    letters.push(Value::Int(exponent.signum() * (state.index() as i64 + 1)));
                }
            }
            Ok(Value::list(letters))
        },
    ),
    Builtin::function(
        "AssocWordByLetterRep(family, letters)",
        "The word with these letters. `FamilyObj` gives the family.",
        "F := FreeGroup(2);; AssocWordByLetterRep(FamilyObj(F.1), [1, -2]);",
        from_letters,
    ),
    Builtin::function(
        "ExtRepOfObj(word)",
        "The number and the exponent of each run of letters.",
        "F := FreeGroup(2);; ExtRepOfObj(F.1^2/F.2);",
        |it, args| {
            let word = &word(args, 0)?.word;
            it.budget().reserve::<[Value; 2]>(word.len())?;
            it.budget().tick(word.len())?;
            Ok(word
                .iter()
                .flat_map(|&Syllable { state, exponent }| [state.index() as i64 + 1, exponent])
                .collect())
        },
    ),
    Builtin::function(
        "NumberSyllables(word)",
        "The number of runs of letters.",
        "F := FreeGroup(2);; NumberSyllables(F.1^2/F.2);",
        |_, args| Ok(word(args, 0)?.word.len().into()),
    ),
    Builtin::function(
        "ExponentSumWord(word, generator)",
        "The sum of the exponents of one generator.",
        "F := FreeGroup(2);; ExponentSumWord(F.1^2*F.2/F.1, F.1);",
        |it, args| {
            let word = word(args, 0)?;
            let letter = args.read(1, "a generator of the word's group", |value| {
                generator_of(word, value)
            })?;
            it.budget().tick(word.word.len())?;
            let exponents = word
                .word
                .iter()
                .filter(|run| { run.state } == letter)
                .map(|run| i128::from(run.exponent));
            Ok(num_bigint::BigInt::from(exponents.sum::<i128>()).into())
        },
    ),
    Builtin::function(
        "Subword(word, from, to)",
        "The letters at these positions and between.",
        "F := FreeGroup(2);; Subword(F.1^2/F.2, 2, 3);",
        subword,
    ),
    Builtin::function(
        "MappedWord(word, generators, images)",
        "The word with each generator replaced by its image.",
        "F := FreeGroup(2);; MappedWord(F.1*F.2, [F.1, F.2], [(1,2), (2,3)]);",
        mapped,
    ),
];

fn word<'a>(args: Args<'a>, at: usize) -> Result<&'a FreeWord> {
    args.read(at, "a word", |value| {
        if let Value::Word(word) = value {
            Some(&**word)
        } else {
            None
        }
    })
}

/// The generator that a value is, if it is one in the same free structure as `word`.
fn generator_of(word: &FreeWord, value: &Value) -> Option<StateId> {
    let Value::Word(other) = value else {
        return None;
    };
    let &[Syllable { state, exponent: 1 }] = &other.word[..] else {
        return None;
    };
    (other.free.address() == word.free.address()).then_some(state)
}

fn commutator(it: &mut Interpreter, g: &Value, h: &Value) -> Result<Value> {
    if let (Value::Perm(g), Value::Perm(h)) = (g, h) {
        it.charge_for_map(g.degree().max(h.degree()))?;
        return Ok(Value::perm(g.commutator(h)));
    }
    let factors = [
        it.required_inverse(g)?,
        it.required_inverse(h)?,
        g.clone(),
        h.clone(),
    ];
    it.product(&factors)
}

fn free(it: &mut Interpreter, args: Args, kind: Kind) -> Result<Value> {
    let is_name = |value: &Value| value.as_string().filter(|name| !name.is_empty());
    let numbered = |count: usize, prefix: String| {
        let name = |number| {
            it.budget().tick(8 + prefix.len())?;
            Ok(format!("{prefix}{number}"))
        };
        let names = (1..=count).map(name).collect::<Result<_>>();
        names.map(|names| StateSet::named(kind, names))
    };
    let states = match args.all {
        [Value::Int(_) | Value::Big(_)] => {
            let count = GENERATORS.check(args.count(0)?)?;
            match it.option("generatorNames") {
                None => StateSet::numbered(kind, count),
                Some(option) => match is_name(&option) {
                    Some(prefix) => numbered(count, prefix)?,
                    None => {
                        let name = |at| is_name(&option.as_list()?.get(at)?);
                        let names = (0..count).map(name).collect::<Option<_>>();
                        let wrong = "the option generatorNames must be a prefix, or a name for each generator";
                        StateSet::named(kind, names.ok_or_else(|| args.error(wrong))?)
                    }
                },
            }
        }
        [Value::Int(_) | Value::Big(_), _] => {
            numbered(GENERATORS.check(args.count(0)?)?, args.string(1)?)?
        }
        [list @ Value::List(_)] if is_name(list).is_none() => {
            StateSet::named(kind, args.each(0, "a name", it.budget(), is_name)?)
        }
        _ => StateSet::named(
            kind,
            (0..args.len())
                .map(|at| args.read(at, "a name", is_name))
                .collect::<Result<_>>()?,
        ),
    };
    if kind == Kind::Semigroup && states.len() == 0 {
        return Err(args.error("a semigroup needs a generator"));
    }
    Ok(Value::Free(states))
}

fn checked_word(args: Args, free: &StateSet, word: Word) -> Result<Value> {
    crate::core::machine::word_fault(free, &word)
        .map_or(Ok(Value::word(free.clone(), word)), |fault| {
            Err(args.error(fault))
        })
}

fn from_letters(it: &mut Interpreter, args: Args) -> Result<Value> {
    let free = args.read(0, "the family of a word", |value| {
        if let Value::Free(free) = value {
            Some(free)
        } else {
            None
        }
    })?;
    let mut word = Word::default();
    for number in args.each(1, "an integer other than 0", it.budget(), |value| {
        value.as_int().filter(|&number| number != 0)
    })? {
        word.push(Syllable {
            state: StateId::from_index(number.unsigned_abs() as usize - 1),
            exponent: number.signum(),
        })?;
    }
    checked_word(args, free, word)
}

fn subword(it: &mut Interpreter, args: Args) -> Result<Value> {
    let (whole, start, end) = (
        word(args, 0)?,
        args.position(1)? as u128,
        args.count(2)? as u128,
    );
    if end > whole.word.length() {
        return Err(args.error(format_args!(
            "the word has only {} letters",
            whole.word.length()
        )));
    }
    let (mut part, mut offset) = (Word::default(), 0);
    for &run in whole.word.iter() {
        it.budget().tick(1)?;
        let after = offset + u128::from(run.count());
        if let shared @ 1.. = after.min(end).saturating_sub(offset.max(start)) {
            part.push(Syllable {
                exponent: shared as i64 * { run.exponent }.signum(),
                ..run
            })?;
        }
        offset = after;
    }
    checked_word(args, &whole.free, part)
}

fn mapped(it: &mut Interpreter, args: Args) -> Result<Value> {
    let (word, images) = (word(args, 0)?, args.values(2, it.budget())?);
    let generators = args.each(1, "a generator of the word's group", it.budget(), |value| {
        generator_of(word, value)
    })?;
    if generators.len() != images.len() || images.is_empty() {
        return Err(args.error("there must be at least one generator, and one image for each"));
    }
    let image_of: rustc_hash::FxHashMap<StateId, &Value> =
        generators.into_iter().zip(images.iter()).collect();
    let mut factors = List::buffer(word.word.len(), it.budget())?;
    for &Syllable { state, exponent } in word.word.iter() {
        let image = image_of.get(&state).map_or_else(
            || Value::word(word.free.clone(), state.into()),
            |&image| image.clone(),
        );
        let base = if exponent < 0 {
            it.required_inverse(&image)?
        } else {
            image
        };
        factors.push(it.inside(|it| it.power(&base, &exponent.abs().into()))?);
    }
    if factors.is_empty() {
        it.one(&images[0])
    } else {
        it.product(&factors)
    }
}

//! Files, directories and streams. A stream on a file holds its name, and writes at once.

use crate::lang::limits::SCRIPT_BYTES;
use crate::lang::value::{List, Sort, Structure};
use crate::lang::{
    Args, Builtin, Error, ErrorKind, Interpreter, Result, Script, Source, Style, Value,
};
use crate::os::disk;

const STDOUT: &str = "*stdout*";
const ERROUT: &str = "*errout*";

pub static BUILTINS: &[Builtin] = &[
    Builtin::function(
        "PrintTo(file) | PrintTo(file, x, ...)",
        "As Print, into a file, which is replaced. The names \"*stdout*\" and \"*errout*\" mean \
         standard output and standard error.",
        r#"PrintTo("n.g", "n := ", 6, ";"); Read("n.g"); n;"#,
        |it, args| write_file(it, args, false),
    ),
    Builtin::function(
        "AppendTo(file, x, ...)",
        "As Print, to the end of a file.",
        r#"AppendTo("k.g", "k := 7;"); Read("k.g"); k;"#,
        |it, args| write_file(it, args, true),
    ),
    Builtin::function(
        "Read(file)",
        "Runs a script without showing its values.",
        r#"PrintTo("f.g", "f := x -> 2*x;"); Read("f.g"); f(4);"#,
        read,
    ),
    Builtin::function(
        "LogTo() | LogTo(file)",
        "Copies all that Print, View and Display write to a file, or stops doing so.",
        "LogTo();",
        |it, args| {
            let create = |name: String| {
                disk::open_to_write(&it.path(&name), false, it.budget())
                    .map_err(|error| Error::of_file("write", &name, error))
            };
            it.log_file = args.optional(0, Args::string)?.map(create).transpose()?;
            Ok(Value::Nothing)
        },
    )
    .also(&["OutputLogTo"]),
    Builtin::function(
        "Directory(path)",
        "A folder, for Filename.",
        "Directory(\"data\");",
        |_, args| Ok(directory(&args.string(0)?)),
    ),
    Builtin::function(
        "DirectoryCurrent()",
        "The current folder.",
        "DirectoryCurrent();",
        |_, _| Ok(directory(".")),
    ),
    Builtin::function(
        "DirectoryTemporary()",
        "A new folder among the system's temporary files. It stays when frex ends.",
        "IsFunction(DirectoryTemporary);",
        |_, args| {
            let folder = tempfile::Builder::new()
                .prefix("frex-")
                .tempdir()
                .map_err(|why| args.error(why))?;
            Ok(directory(&folder.keep().to_string_lossy()))
        },
    ),
    Builtin::function(
        "Filename(folder, name) | Filename(folders, name)",
        "The path of a file in a folder, or in the first of some folders that has it.",
        "Filename(Directory(\"data\"), \"a.g\");",
        |it, args| {
            let (name, folder) = (args.string(1)?, |value: &Value| {
                value.parts_as(Sort::Directory)?[0].as_string()
            });
            if args[0].as_list().is_none() {
                return Ok((args.read(0, "a directory", folder)? + &name)
                    .as_str()
                    .into());
            }
            let paths = args
                .each(0, "a directory", it.budget(), folder)?
                .into_iter()
                .map(|folder| folder + &name);
            Ok(paths
                .into_iter()
                .find(|path| it.path(path).exists())
                .map(|path| Value::from(&*path))
                .into())
        },
    ),
    Builtin::function(
        "IsExistingFile(path)",
        "Whether there is a file or a folder of this name.",
        "IsExistingFile(\"no such file\");",
        |it, args| Ok(it.path(&args.string(0)?).exists().into()),
    ),
    Builtin::function(
        "IsReadableFile(path)",
        "Whether it is a plain file that can be read.",
        "IsReadableFile(\"no such file\");",
        |it, args| {
            Ok(disk::open_ordinary(&it.path(&args.string(0)?))
                .is_ok()
                .into())
        },
    ),
    Builtin::function(
        "IsDirectoryPath(path)",
        "Whether it is a folder.",
        "IsDirectoryPath(\".\");",
        |it, args| Ok(it.path(&args.string(0)?).is_dir().into()),
    ),
    Builtin::function(
        "RemoveFile(path)",
        "Deletes a file, and gives true, or else fail.",
        "RemoveFile(\"no such file\");",
        |it, args| {
            Ok(std::fs::remove_file(it.path(&args.string(0)?))
                .ok()
                .map(|()| true)
                .into())
        },
    ),
    Builtin::function(
        "OutputTextFile(path, append)",
        "A stream for PrintTo, AppendTo and WriteLine, or fail if the file cannot be written.",
        "OutputTextFile(\"rows.g\", false);",
        |it, args| {
            let (path, append) = (args.string(0)?, args.boolean(1)?);
            // To open a pipe and close it again would tell its reader that all has come.
            let is_ready = [STDOUT, ERROUT].contains(&&*path) || disk::is_pipe(&it.path(&path));
            let opened = if is_ready {
                Ok(())
            } else {
                put(it, &path, &[], append)
            };
            or_fail(opened.map(|()| object(Sort::OutputTextFile, [path.as_str().into()])))
        },
    ),
    Builtin::function(
        "OutputTextString(string, append)",
        "A stream that adds to a string.",
        "s := \"\";; PrintTo(OutputTextString(s, true), 1/2); s;",
        |_, args| {
            if !args.string(0).and(args.boolean(1))? {
                args.list(0)?
                    .replace(crate::lang::value::Items::Text(Vec::new()))?;
            }
            Ok(object(Sort::OutputTextString, [args[0].clone()]))
        },
    ),
    Builtin::function(
        "OutputTextUser()",
        "A stream to where Print writes.",
        "WriteLine(OutputTextUser(), \"a\");;",
        |_, _| Ok(object(Sort::OutputTextFile, [STDOUT.into()])),
    ),
    Builtin::function(
        "InputTextFile(path)",
        "A stream with what the file holds now, or fail.",
        "InputTextFile(\"no such file\");",
        |it, args| {
            let input = |bytes| {
                object(
                    Sort::InputTextFile,
                    [Value::bytes(bytes), at_start(), args[0].clone()],
                )
            };
            or_fail(contents(it, &args.string(0)?).map(input))
        },
    ),
    Builtin::function(
        "InputTextString(string)",
        "A stream that reads a string.",
        "ReadLine(InputTextString(\"a\\nb\"));",
        |_, args| {
            Ok(object(
                Sort::InputTextString,
                [args.string(0)?.into(), at_start()],
            ))
        },
    ),
    Builtin::function(
        "ReadLine(stream)",
        "The next line with its end, or fail.",
        "ReadLine(InputTextString(\"\"));",
        |it, args| {
            take(it, args, true).map(|line| (!line.is_empty()).then(|| Value::bytes(line)).into())
        },
    ),
    Builtin::function(
        "ReadAll(stream)",
        "All that is left, or fail.",
        "ReadAll(InputTextString(\"a\\nb\"));",
        |it, args| {
            take(it, args, false).map(|rest| (!rest.is_empty()).then(|| Value::bytes(rest)).into())
        },
    ),
    Builtin::function(
        "IsEndOfStream(stream)",
        "Whether nothing is left to read.",
        "IsEndOfStream(InputTextString(\"\"));",
        |_, args| input(args).map(|(_, text, done)| (done >= text.len()).into()),
    ),
    Builtin::function(
        "StringFile(path)",
        "What a file holds, or fail.",
        "StringFile(\"no such file\");",
        |it, args| or_fail(contents(it, &args.string(0)?).map(Value::bytes)),
    ),
    Builtin::function(
        "WriteAll(stream, string)",
        "Writes a string.",
        "WriteAll(OutputTextString(\"\", true), \"a\");",
        |it, args| write(it, args, args.string(1)?.into_bytes(), true).map(|_| Value::True),
    ),
    Builtin::function(
        "WriteLine(stream, string)",
        "Writes a string and ends the line.",
        "WriteLine(OutputTextString(\"\", true), \"a\");",
        |it, args| {
            write(it, args, (args.string(1)? + "\n").into_bytes(), true).map(|_| Value::True)
        },
    ),
    Builtin::function(
        "CloseStream(stream)",
        "Does nothing, since all has been written.",
        "CloseStream(InputTextString(\"\"));",
        |_, args| {
            args.read(0, "a stream", |value| {
                matches!(value.as_shape()?, crate::lang::value::Shape::Stream)
                    .then_some(Value::Nothing)
            })
        },
    ),
    Builtin::function(
        "ReadAsFunction(file)",
        "The function whose body is the file or the stream.",
        "ReadAsFunction(InputTextString(\"return 2;\"))();",
        |it, args| {
            let (name, bytes) = script(it, args)?;
            let source = Source::decode(&name, &[b"function() ", &bytes[..], b"\nend;"].concat())?;
            it.run(crate::lang::Script::new(source))
                .map(|answer| answer.value)
        },
    ),
];

fn object<const N: usize>(sort: Sort, parts: [Value; N]) -> Value {
    Structure::assemble(sort, parts.into()).into()
}

/// The place of a new stream. It is in a list, so that reading is undone as any change is.
fn at_start() -> Value {
    Value::list(vec![Value::Int(0)])
}

fn directory(path: &str) -> Value {
    let path = format!("{}/", path.strip_suffix('/').unwrap_or(path));
    object(Sort::Directory, [path.into()])
}

/// A file that cannot be used gives `fail`, but a spent budget never does.
fn or_fail(outcome: Result<Value>) -> Result<Value> {
    match outcome {
        Err(error) if error.kind() == ErrorKind::Failed => Ok(Value::Fail),
        outcome => outcome,
    }
}

fn contents(it: &Interpreter, name: &str) -> Result<Vec<u8>> {
    disk::read_whole(&it.path(name), SCRIPT_BYTES, it.budget())
        .map_err(|error| Error::of_file("read", name, error))
}

/// The name and the text of the file or the stream that is the first argument.
pub fn script(it: &Interpreter, args: Args) -> Result<(String, Vec<u8>)> {
    if matches!(args[0], Value::Structure(_)) {
        return Ok(("stream".into(), take(it, args, false)?));
    }
    let name = args.string(0)?;
    contents(it, &name).map(|bytes| (name, bytes))
}

type InputStream<'a> = (&'a std::rc::Rc<List>, &'a List, usize);

/// The list that holds the stream's place, its text, and how much of that has been read.
fn input(args: Args<'_>) -> Result<InputStream<'_>> {
    args.read(0, "a stream to read from", |value| {
        let parts = value
            .parts_as(Sort::InputTextFile)
            .or(value.parts_as(Sort::InputTextString))?;
        let place = parts[1].as_list()?;
        Some((place, &**parts[0].as_list()?, place.get(0)?.as_count()?))
    })
}

fn take(it: &Interpreter, args: Args, is_one_line: bool) -> Result<Vec<u8>> {
    let (place, text, done) = input(args)?;
    let mut bytes = Vec::new();
    while let Some(Value::Char(next)) = text
        .get(done + bytes.len())
        .filter(|_| !is_one_line || bytes.last() != Some(&b'\n'))
    {
        it.budget().tick(1)?;
        bytes.push(next.byte());
    }
    place.set(0, (done + bytes.len()).into(), it.budget())?;
    Ok(bytes)
}

fn put(it: &Interpreter, name: &str, text: &[u8], append: bool) -> Result<()> {
    disk::open_to_write(&it.path(name), append, it.budget())
        .and_then(|file| disk::write_all(&file, text, it.budget()))
        .map_err(|error| Error::of_file("write", name, error))
}

/// Writes to the file or the stream that is the first argument. A stream always appends.
pub fn write(it: &mut Interpreter, args: Args, text: Vec<u8>, append: bool) -> Result<Value> {
    if let Some([Value::List(string)]) = args[0].parts_as(Sort::OutputTextString) {
        let more = std::rc::Rc::new(crate::lang::value::List::from_items(
            crate::lang::value::Items::Text(text),
        ));
        return string.append(&more, it.budget()).map(|()| Value::Nothing);
    }
    let stream = args[0]
        .parts_as(Sort::OutputTextFile)
        .and_then(|parts| parts[0].as_string());
    let (append, name) = (
        append || stream.is_some(),
        stream.map_or_else(|| args.string(0), Ok)?,
    );
    match &*name {
        STDOUT => it.write(text)?,
        ERROUT => it.write_aside(text)?,
        _ => put(it, &name, &text, append)?,
    }
    Ok(Value::Nothing)
}

fn write_file(it: &mut Interpreter, args: Args, append: bool) -> Result<Value> {
    let text = it.printed(&args[1..], Style::Print)?;
    write(it, args, text, append)
}

fn read(it: &mut Interpreter, args: Args) -> Result<Value> {
    let (name, bytes) = script(it, args)?;
    it.run(Script::new(Source::decode(&name, &bytes)?))
        .map(|_| Value::Nothing)
}

//! The packages of GAP that frex stands in for.

use crate::lang::{Args, Builtin, Result, Value};

/// With the version that frex follows.
const PACKAGES: [(&str, &str); 3] = [("fr", "2.4.13"), ("automgrp", "1.3.3"), ("io", "4.9.3")];

pub static BUILTINS: &[Builtin] = &[
    Builtin::function(
        "LoadPackage(name) | LoadPackage(name, version) | LoadPackage(name, print) | \
         LoadPackage(name, version, print)",
        "Accepts fr, automgrp and io, which are built in. Gives fail for any other package, or a \
         later version than frex follows.",
        r#"LoadPackage("fr");"#,
        |it, args| {
            let package = available(args)?;
            it.dialect.is_automgrp_loaded |= package == Some("automgrp");
            Ok(package.map(|_| true).into())
        },
    ),
    Builtin::function(
        "TestPackageAvailability(name) | TestPackageAvailability(name, version)",
        "True if LoadPackage would accept it, or else fail.",
        r#"TestPackageAvailability("fr", "2.4");"#,
        |_, args| Ok(available(args)?.map(|_| true).into()),
    ),
    Builtin::function(
        "IsPackageLoaded(name) | IsPackageLoaded(name, version)",
        "Whether it is fr or io, or is automgrp and has been loaded.",
        r#"IsPackageLoaded("automgrp");"#,
        |it, args| {
            Ok(available(args)?
                .is_some_and(|name| name != "automgrp" || it.dialect.is_automgrp_loaded)
                .into())
        },
    )
    .also(&["IsPackageMarkedForLoading"]),
    Builtin::function(
        "InstalledPackageVersion(name)",
        "The version of the package that frex follows, or fail.",
        r#"InstalledPackageVersion("fr");"#,
        |_, args| Ok(package(args)?.map(|(_, version)| version).into()),
    ),
];

fn package(args: Args) -> Result<Option<(&'static str, &'static str)>> {
    let name = args.string(0)?;
    Ok(PACKAGES
        .into_iter()
        .find(|known| known.0.eq_ignore_ascii_case(&name)))
}

/// The package's name, if its version is at least the one asked for, or after `=` is just that.
fn available(args: Args) -> Result<Option<&'static str>> {
    let wanted = match args.get(1) {
        None | Some(Value::True | Value::False) => String::new(),
        Some(_) => args.string(1)?,
    };
    let numbers = |version: &str| -> Vec<u64> {
        let runs = version
            .split(|sign: char| !sign.is_ascii_digit())
            .filter(|run| !run.is_empty());
        runs.map(|run| run.parse().unwrap_or(u64::MAX)).collect()
    };
    let suits = |own: &str| match wanted.starts_with('=') {
        true => numbers(own) == numbers(&wanted),
        false => numbers(own) >= numbers(&wanted),
    };
    Ok(package(args)?
        .filter(|known| suits(known.1))
        .map(|known| known.0))
}

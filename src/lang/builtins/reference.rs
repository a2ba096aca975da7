//! Writes the function reference from the table, running every example on the way.

use std::collections::BTreeSet;
use std::fmt::Write;

use super::{Builtin, TOPICS, all};
use crate::lang::tests::{Session, on_big_stack};

const PAGE: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/docs/functions.md");
const HEAD: &str = "# Functions

Every function and constant that frex has. `?Name` at a prompt shows one entry. You may bind any of
these names yourself, and `Unbind` brings the builtin back. [The language](language.md) has the operators.

This page is generated from the table in `src/lang/builtins`, and the answers are those of the program.
To regenerate it, run `FREX_UPDATE_DOCS=1 cargo test reference`.

";

fn entry(builtin: &Builtin) -> String {
    let mut session = Session::new();
    let answer = session
        .run(builtin.example)
        .unwrap_or_else(|error| panic!("{}: {}", builtin.name, error.render(false)));
    let forms = builtin
        .forms()
        .map(|form| format!("`{form}`"))
        .collect::<Vec<_>>()
        .join(", ");
    let aliases: Vec<_> = builtin
        .aliases
        .iter()
        .map(|alias| format!("`{alias}`"))
        .collect();
    let aliases = if aliases.is_empty() {
        String::new()
    } else {
        format!(" Also called {}.", aliases.join(", "))
    };
    let summary = builtin.summary.replace('*', "\\*").replace('<', "\\<");
    let example = format!("frex> {}\n{answer}", builtin.example);
    format!(
        "\n### {}\n\n{forms}\n\n{summary}{aliases}\n\n```\n{}\n```\n",
        builtin.name,
        example.trim_end()
    )
}

fn page() -> String {
    let mut page = String::from(HEAD);
    for topic in TOPICS {
        let anchor = topic
            .title
            .to_lowercase()
            .replace(',', "")
            .replace(' ', "-");
        _ = writeln!(page, "- [{}](#{anchor})", topic.title);
    }
    for topic in TOPICS {
        _ = write!(page, "\n## {}\n", topic.title);
        page.extend(topic.builtins.iter().map(entry));
    }
    page
}

#[test]
fn every_example_runs_and_the_page_is_current() {
    let page = on_big_stack(page);
    if std::env::var_os("FREX_UPDATE_DOCS").is_some() {
        std::fs::write(PAGE, &page).unwrap();
    }
    let written = std::fs::read_to_string(PAGE).unwrap();
    let difference = page
        .lines()
        .zip(written.lines())
        .find(|(wanted, found)| wanted != found);
    assert!(
        page == written,
        "docs/functions.md is stale at {difference:?}: run `FREX_UPDATE_DOCS=1 cargo test reference`"
    );
}

#[test]
fn names_are_distinct_and_each_example_uses_its_own() {
    let mut seen = BTreeSet::new();
    for builtin in all() {
        for name in builtin.names() {
            assert!(
                crate::lang::is_identifier(name) && seen.insert(name),
                "{name} is declared twice, or is no name"
            );
        }
        assert!(
            builtin.names().any(|name| builtin.example.contains(name)),
            "the example of {}",
            builtin.name
        );
        assert!(
            builtin.forms().all(|form| form.starts_with(builtin.name)),
            "the forms of {}",
            builtin.name
        );
    }
}

#[test]
fn the_names_that_are_left_out_are_refused_as_gaps() {
    let page = include_str!("../../../docs/fr-and-automgrp.md");
    let (_, left_out) = page.split_once("## Left out").unwrap();
    let names: Vec<&str> = left_out.split('`').skip(1).step_by(2).collect();
    assert!(names.len() > 50);
    for name in names {
        let error = Session::new().run(&format!("{name};")).unwrap_err();
        assert!(error.to_string().contains("does not have this"), "{error}");
    }
}

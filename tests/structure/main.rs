//! The shape of the source: imports follow each folder's order, and a type's name means one thing.
//!
//! The head of each `mod.rs` has a sentence such as "Import order: a, b + c, self, d." A module may
//! name what earlier ones define. `self` is the code of `mod.rs` itself, which is last unless it is
//! listed. A `+` joins modules whose types are defined in terms of one another.

mod modules;

use std::collections::BTreeMap;

use modules::{Crate, Module};

const HEADING: &str = "Import order:";

/// The rank of each module in a folder.
fn ranks(folder: &Module) -> BTreeMap<&str, usize> {
    let after_heading = folder
        .documentation
        .split_once(HEADING)
        .map_or("", |parts| parts.1);
    let sentence = after_heading.split('.').next().unwrap_or_default();
    let mut ranks = BTreeMap::from([("self", usize::MAX)]);
    for (rank, peers) in sentence.split(',').enumerate() {
        ranks.extend(peers.split('+').map(|name| (name.trim(), rank)));
    }
    ranks
}

fn order_faults(source: &Crate) -> Vec<String> {
    let mut faults = Vec::new();
    for (path, module) in &source.0 {
        let unlisted = module
            .children
            .iter()
            .filter(|child| !ranks(module).contains_key(child.as_str()));
        faults.extend(
            unlisted.map(|child| format!("the order of {} leaves out {child}", path.join("::"))),
        );
        for (target, name) in source.imports(path) {
            let depth = path
                .iter()
                .zip(&target)
                .take_while(|(ours, theirs)| ours == theirs)
                .count();
            let ranks = ranks(&source.0[&path[..depth]]);
            let rank = |path: &[String]| ranks.get(path.get(depth).map_or("self", String::as_str));
            if rank(&target) > rank(path) {
                faults.push(format!(
                    "{} imports {}::{name}",
                    path.join("::"),
                    target.join("::")
                ));
            }
        }
    }
    faults
}

#[test]
fn imports_follow_the_order_of_each_folder() {
    let faults = order_faults(&Crate::on_disk());
    assert!(
        faults.is_empty(),
        "against the order:\n{}",
        faults.join("\n")
    );
}

#[test]
fn an_import_against_the_order_is_found_however_it_is_written() {
    let faults = |code: &'static str| {
        order_faults(&Crate::read(&|path| {
            String::from(match path.join("::").as_str() {
                "" => "//! Import order: low, high.\nmod high; mod low; pub use high::Top;",
                "low" => code,
                _ => "use crate::low::Base; pub struct Top(Base);",
            })
        }))
    };
    assert_eq!(
        faults("pub struct Base; #[cfg(test)] use crate::high::Top;"),
        [""; 0]
    );
    let against = [
        "use crate::high::Top;",
        "use super::{Top as Other};",
        "use crate::high; fn f(_: high::Top) {}",
        "fn f() { vec![crate::Top::new()]; }",
    ];
    for code in against {
        assert_eq!(faults(code), ["low imports high::Top"], "{code}");
    }
}

#[test]
fn a_name_means_one_type() {
    // Each layer has its own errors. The library and the file format mirror types on purpose.
    const OF_EACH_LAYER: [&str; 2] = ["Error", "Result"];
    const MIRRORS: [&str; 2] = ["api", "schema"];
    let source = Crate::on_disk();
    let mut owners = BTreeMap::<&str, Vec<String>>::new();
    for (path, module) in &source.0 {
        if path.iter().all(|name| !MIRRORS.contains(&name.as_str())) {
            module
                .types
                .iter()
                .for_each(|name| owners.entry(name).or_default().push(path.join("::")));
        }
    }
    owners.retain(|name, paths| paths.len() > 1 && !OF_EACH_LAYER.contains(name));
    assert!(owners.is_empty(), "{owners:#?}");
}

//! The crate's modules, and which of them names something that another defines.

use std::collections::{BTreeMap, BTreeSet};
use std::path::Path;

use proc_macro2::{TokenStream, TokenTree};
use quote::ToTokens;
use syn::{Item, UseTree};

/// Names from the crate's root down. The root itself is empty.
pub type ModulePath = Vec<String>;

#[derive(Default)]
pub struct Module {
    pub documentation: String,
    pub children: Vec<String>,
    pub types: Vec<String>,
    /// What each `use` brings in, as it is written.
    aliases: BTreeMap<String, Vec<String>>,
    /// Every path in the code, macros included. A re-export only hands a name on, and is not here.
    mentions: BTreeSet<Vec<String>>,
}

#[derive(Default)]
pub struct Crate(pub BTreeMap<ModulePath, Module>);

impl Crate {
    /// Reads all but the tests. `source` gives the text of a module.
    pub fn read(source: &impl Fn(&[String]) -> String) -> Self {
        let mut modules = BTreeMap::new();
        let mut waiting = vec![ModulePath::new()];
        while let Some(path) = waiting.pop() {
            let module = Module::parse(&source(&path));
            waiting.extend(
                module
                    .children
                    .iter()
                    .map(|child| [&path[..], std::slice::from_ref(child)].concat()),
            );
            modules.insert(path, module);
        }
        Self(modules)
    }

    pub fn on_disk() -> Self {
        let root = Path::new(env!("CARGO_MANIFEST_DIR")).join("src");
        Self::read(&|path| {
            let stem = root.join(path.join("/"));
            let files = [
                stem.with_extension("rs"),
                stem.join("mod.rs"),
                stem.join("lib.rs"),
            ];
            files
                .iter()
                .find_map(|file| std::fs::read_to_string(file).ok())
                .unwrap()
        })
    }

    /// The modules that define what this one names, each with one such name.
    pub fn imports(&self, from: &ModulePath) -> BTreeMap<ModulePath, String> {
        let resolved = self.0[from]
            .mentions
            .iter()
            .filter_map(|written| self.resolve(from, written));
        resolved.filter(|(owner, _)| owner != from).collect()
    }

    /// Follows a path through modules and re-exports, to an item and the module that defines it.
    fn resolve(&self, from: &ModulePath, written: &[String]) -> Option<(ModulePath, String)> {
        let mut at = from.clone();
        for (index, name) in written.iter().enumerate() {
            let module = &self.0[&at];
            let is_last = index + 1 == written.len();
            let is_child = module.children.contains(name);
            match (name.as_str(), module.aliases.get(name)) {
                ("crate", _) => at.clear(),
                ("super", _) => _ = at.pop(),
                ("self", _) => {}
                _ if is_child && !is_last => at.push(name.clone()),
                // An alias that starts with its own name is of another crate.
                (_, Some(alias)) if alias[0] != *name || is_child => {
                    return self.resolve(&at, &[alias, &written[index + 1..]].concat());
                }
                _ => return (!is_child).then(|| (at, name.clone())),
            }
        }
        None
    }
}

impl Module {
    fn parse(source: &str) -> Self {
        let comments = source.lines().filter_map(|line| line.strip_prefix("//"));
        let documentation = comments.map(|line| line.trim_start_matches('!')).collect();
        let mut module = Self {
            documentation,
            ..Self::default()
        };
        for item in syn::parse_file(source).unwrap().items {
            let tokens = item.to_token_stream();
            if is_for_tests(&tokens) {
                continue;
            }
            match item {
                Item::Mod(child) if child.content.is_none() => {
                    module.children.push(child.ident.to_string())
                }
                Item::Use(import) => module.add_use(
                    &import.tree,
                    Vec::new(),
                    import.vis == syn::Visibility::Inherited,
                ),
                other => {
                    module.types.extend(type_name(&other));
                    module.add_mentions(tokens);
                }
            }
        }
        module
    }

    fn add_use(&mut self, tree: &UseTree, mut path: Vec<String>, is_private: bool) {
        let alias = match tree {
            UseTree::Path(step) => {
                path.push(step.ident.to_string());
                return self.add_use(&step.tree, path, is_private);
            }
            UseTree::Group(group) => {
                return group
                    .items
                    .iter()
                    .for_each(|tree| self.add_use(tree, path.clone(), is_private));
            }
            UseTree::Glob(_) => panic!("{}::* hides what is imported", path.join("::")),
            UseTree::Name(name) if name.ident == "self" => path[path.len() - 1].clone(),
            UseTree::Name(name) => {
                path.push(name.ident.to_string());
                name.ident.to_string()
            }
            UseTree::Rename(rename) => {
                path.push(rename.ident.to_string());
                rename.rename.to_string()
            }
        };
        // `use bail;` exports a macro of this module.
        if path.len() > 1 {
            self.mentions.extend(is_private.then(|| path.clone()));
            self.aliases.insert(alias, path);
        }
    }

    fn add_mentions(&mut self, tokens: TokenStream) {
        let mut path = Vec::new();
        let mut between = String::new();
        for token in tokens {
            match token {
                TokenTree::Punct(mark) => between.push(mark.as_char()),
                TokenTree::Ident(name) => {
                    if between != "::" {
                        self.mentions.insert(std::mem::take(&mut path));
                    }
                    // A field or a method is no path.
                    path.extend((between != ".").then(|| name.to_string()));
                    between.clear();
                }
                TokenTree::Group(group) => {
                    self.add_mentions(group.stream());
                    between = " ".into();
                }
                TokenTree::Literal(_) => between = " ".into(),
            }
        }
        self.mentions.insert(path);
    }
}

fn is_for_tests(item: &TokenStream) -> bool {
    let is_mark = |token| matches!(token, TokenTree::Group(group) if group.stream().to_string() == "cfg (test)");
    item.clone().into_iter().any(is_mark)
}

fn type_name(item: &Item) -> Option<String> {
    let name = match item {
        Item::Struct(item) => &item.ident,
        Item::Enum(item) => &item.ident,
        Item::Trait(item) => &item.ident,
        Item::Type(item) => &item.ident,
        _ => return None,
    };
    Some(name.to_string())
}

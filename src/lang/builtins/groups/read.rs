//! Reads the arguments that functions on groups share.

use crate::core::Ambient;
use crate::core::perm::PermGroup;
use crate::core::{Kind, Semigroup};
use crate::lang::builtins::Args;
use crate::lang::value::Shape;
use crate::lang::{Result, Value};

pub fn perm_group<'a>(args: Args<'a>, at: usize) -> Result<&'a PermGroup> {
    args.read(at, "a permutation group", Value::as_perm_group)
        .map_err(|error| match args.get(at) {
            Some(Value::Semigroup(_)) => {
                error.with_help("PermGroup(G, n) is the action on level n")
            }
            _ => error,
        })
}

/// A group of FR elements, and not a monoid or a semigroup.
pub fn tree_group<'a>(args: Args<'a>, at: usize) -> Result<&'a Semigroup> {
    args.read(at, "a group of FR elements", |value| match value {
        Value::Semigroup(group) if group.kind == Kind::Group => Some(&**group),
        _ => None,
    })
}

/// Two groups of one sort.
pub enum Pair<'a> {
    Perms(&'a PermGroup, &'a PermGroup),
    Trees(&'a Semigroup, &'a Semigroup),
}

pub fn pair(args: Args<'_>) -> Result<Pair<'_>> {
    Ok(match args[0] {
        Value::Semigroup(_) => Pair::Trees(tree_group(args, 0)?, tree_group(args, 1)?),
        _ => Pair::Perms(
            args.read(0, "a group", Value::as_perm_group)?,
            perm_group(args, 1)?,
        ),
    })
}

/// A group of FR elements, or the full group of a tree.
pub fn ambient(args: Args, at: usize) -> Result<Ambient> {
    match args[at].as_shape() {
        Some(Shape::Full(full)) => Ok(Ambient::Full(full.clone())),
        _ => tree_group(args, at).cloned().map(Ambient::Generated),
    }
}

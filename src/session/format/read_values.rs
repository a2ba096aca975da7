//! Reads values into a graph. The objects are its first nodes, and a value written in place is added after.

use std::collections::{BTreeMap, BTreeSet};
use std::sync::Arc;

use num_bigint::BigInt;

use super::read::{Checked, each, plain};
use super::read_tables::{Tables, degree, kind, letters, position};
use super::schema::{self, Constant, Tagged, Value};
use crate::core::{Budget, Group, Kind, PointMap, counted};
use crate::lang::Interpreter;
use crate::lang::builtins;
use crate::lang::limits::{INTEGER_BITS, STACK_BYTES};
use crate::lang::value::{Family, FreeWord, Homomorphism, Range, Variable};
use crate::session::graph::{Entries, Graph, Item, Node, NodeId};

/// The text of each function, with the names that it captures.
#[derive(Default)]
pub struct Functions(BTreeSet<(String, Vec<String>)>);

impl Functions {
    /// Parses them all, on a thread with the stack that the parser needs.
    pub fn check(&self) -> Checked<()> {
        if self.0.is_empty() {
            return Ok(());
        }
        let parse_all = || {
            let mut scratch = Interpreter::new(Budget::default());
            self.0.iter().try_for_each(|(source, names)| {
                let captured: Vec<_> = names.iter().map(|name| (name.as_str(), Variable::default())).collect();
                let parsed = scratch.rebuild_closure(source, &captured);
                parsed
                    .map(drop)
                    .map_err(|error| format!("function `{}`: {error}", source.chars().take(40).collect::<String>()))
            })
        };
        std::thread::scope(|scope| {
            let parser = plain(std::thread::Builder::new().stack_size(STACK_BYTES).spawn_scoped(scope, parse_all))?;
            parser.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic))
        })
    }
}

pub struct Values<'a> {
    tables: &'a Tables,
    functions: &'a mut Functions,
    /// Whether each object is a captured variable, which only a function may hold.
    is_variable: Vec<bool>,
    nodes: Vec<Arc<Node>>,
}

impl<'a> Values<'a> {
    pub fn new(tables: &'a Tables, functions: &'a mut Functions, objects: Vec<Value>) -> Checked<Self> {
        let is_variable =
            |object: &Value| matches!(object, Value::Tagged(tagged) if matches!(**tagged, Tagged::Variable(_)));
        let nodes = objects.iter().map(|_| Arc::new(Node::Variable(Item::Nothing))).collect();
        let mut values = Self { tables, functions, is_variable: objects.iter().map(is_variable).collect(), nodes };
        let objects = each("object", objects, |object| match object {
            Value::Tagged(tagged) => values.tagged(*tagged),
            list => values.list(list, false),
        })?;
        values.nodes.iter_mut().zip(objects).for_each(|(node, object)| *node = Arc::new(object));
        Ok(values)
    }

    pub fn finish(self) -> Checked<Graph> {
        let graph = Graph(self.nodes);
        match graph.periodic_order() {
            Ok(_) => Ok(graph),
            Err(id) => Err(format!("object {}: a periodic list cannot hold itself", id.0 + 1)),
        }
    }

    fn add(&mut self, node: Node) -> Item {
        self.nodes.push(Arc::new(node));
        Item::Node(NodeId(self.nodes.len() - 1))
    }

    /// A value or a captured variable.
    fn any_item(&mut self, value: Value) -> Checked<Item> {
        let node = match value {
            Value::Nothing => return Ok(Item::Nothing),
            Value::Bool(truth) => return Ok(Item::Bool(truth)),
            Value::Int(small) => return Ok(Item::Int(small)),
            Value::Tagged(tagged) => match *tagged {
                Tagged::Object(number) => {
                    return Ok(Item::Node(NodeId(position("object", number, self.is_variable.len())?)));
                }
                Tagged::Constant(Constant::Fail) => return Ok(Item::Fail),
                Tagged::Constant(Constant::Infinity) => return Ok(Item::Infinity),
                Tagged::Constant(Constant::MinusInfinity) => return Ok(Item::MinusInfinity),
                Tagged::Character(byte) => return Ok(Item::Char(byte)),
                tagged => self.tagged(tagged)?,
            },
            list => self.list(list, false)?,
        };
        Ok(self.add(node))
    }

    fn is_variable(&self, item: Item) -> bool {
        let Item::Node(NodeId(id)) = item else { return false };
        self.is_variable.get(id).copied().unwrap_or_else(|| matches!(*self.nodes[id], Node::Variable(_)))
    }

    /// A value, or the lack of one.
    pub fn item(&mut self, value: Value) -> Checked<Item> {
        let item = self.any_item(value)?;
        if self.is_variable(item) { Err("only a function can hold a \"variable\"".into()) } else { Ok(item) }
    }

    pub fn bound_item(&mut self, value: Value) -> Checked<Item> {
        Some(self.item(value)?).filter(|&item| item != Item::Nothing).ok_or_else(|| "null is not a value".into())
    }

    fn captured_item(&mut self, value: Value) -> Checked<Item> {
        let item = self.any_item(value)?;
        if self.is_variable(item) { Ok(item) } else { Err("a function captures only a \"variable\"".into()) }
    }

    fn named(
        &mut self,
        values: BTreeMap<String, Value>,
        read: fn(&mut Self, Value) -> Checked<Item>,
    ) -> Checked<Vec<(String, Item)>> {
        let field = |(name, value)| match read(self, value) {
            Ok(item) => Ok((name, item)),
            Err(cause) => Err(format!("component {name}: {cause}")),
        };
        values.into_iter().map(field).collect()
    }

    fn list(&mut self, value: Value, read_only: bool) -> Checked<Node> {
        let not_a_list = || Err("expected a list or another value that can be shared".into());
        let entries = match value {
            Value::Text(text) => Entries::Text(text.into_bytes()),
            Value::List(values) => Entries::Plain(each("entry", values, |value| self.item(value))?),
            Value::Tagged(tagged) => match *tagged {
                Tagged::Bytes(bytes) => Entries::Text(bytes),
                Tagged::Range { first, step, length } => Entries::Range(range(first, step, length)?),
                _ => return not_a_list(),
            },
            _ => return not_a_list(),
        };
        Ok(Node::List { entries, read_only })
    }

    fn tagged(&mut self, tagged: Tagged) -> Checked<Node> {
        let map = |images: &[usize]| letters(images, images.len()).map(PointMap::new);
        Ok(match tagged {
            Tagged::Object(_)
            | Tagged::Constant(_)
            | Tagged::Character(_)
            | Tagged::Bytes(_)
            | Tagged::Range { .. } => self.list(tagged.into(), false)?,
            Tagged::ReadOnly(list) => self.list(list, true)?,
            Tagged::Integer(digits) => Node::Big(integer(&digits)?),
            Tagged::Record(fields) => Node::Record(self.named(fields, Self::bound_item)?),
            Tagged::Builtin(name) => match builtins::find(&name) {
                Some(builtin) if builtin.is_function() => Node::Builtin(builtin),
                _ => return Err(format!("this frex has no function {name}")),
            },
            Tagged::Function { source, captured } => {
                self.functions.0.insert((source.clone(), captured.keys().cloned().collect()));
                Node::Closure { source, captured: self.named(captured, Self::captured_item)? }
            }
            Tagged::Variable(value) => Node::Variable(self.item(value)?),
            Tagged::Permutation(images) => match map(&images)? {
                map if map.is_bijective() => Node::Perm(map),
                _ => return Err("a permutation has each image once".into()),
            },
            Tagged::Transformation(images) => Node::Transformation(map(&images)?),
            Tagged::Periodic { preperiod, period } => Node::Periodic {
                preperiod: each("entry", preperiod, |value| self.bound_item(value))?,
                period: each("entry of the period", period, |value| self.bound_item(value))?,
            },
            Tagged::Free(number) => Node::Free(self.tables.states(number)?.set.clone()),
            Tagged::Word { state_set, word } => {
                let states = self.tables.states(state_set)?;
                Node::Word(FreeWord { free: states.set.clone(), word: states.word(word)? })
            }
            Tagged::Homomorphism { source, target, images } => {
                let (source, target) = (self.tables.states(source)?.set.clone(), self.tables.states(target)?);
                if images.len() != source.len() {
                    return Err(format!(
                        "it has {} for {}",
                        counted(images.len(), "image"),
                        counted(source.len(), "generator")
                    ));
                }
                let images = each("image", images, |image| target.word(image))?;
                Node::Homomorphism(Homomorphism { source, target: target.set.clone(), images })
            }
            Tagged::Machine(number) => Node::Machine(self.tables.machine(number)?.clone()),
            Tagged::Element(element) => Node::Element(self.tables.element(element)?),
            Tagged::Group(group) => Node::Group(self.group(group)?),
            Tagged::Family { of_elements, letters } => Node::Family(Family { of_elements, degree: degree(letters)? }),
        })
    }

    fn group(&self, written: schema::Group) -> Checked<Group> {
        let kind = kind(&written.kind)?;
        if kind == Kind::Mealy {
            return Err("the kind must be group, monoid or semigroup".into());
        }
        let generators = each("generator", written.generators, |written| self.tables.element(written))?;
        Ok(Group { state_closed: written.state_closed, name: written.name, ..plain(Group::new(kind, generators))? })
    }
}

fn range(first: i64, step: i64, length: usize) -> Checked<Range> {
    let last =
        i64::try_from(length).ok().map(|length| i128::from(first) + i128::from(step) * i128::from((length - 1).max(0)));
    match last.map(i64::try_from) {
        Some(Ok(_)) if step != 0 => Ok(Range { first, step, len: length }),
        _ => Err("a range needs a step other than 0, and entries below 2^63".into()),
    }
}

fn integer(digits: &str) -> Checked<BigInt> {
    // A digit is more than three bits. Parsing is quadratic, so the size is looked at first.
    plain(INTEGER_BITS.check(digits.len().saturating_sub(1) * 3))?;
    digits.parse().map_err(|_| "an integer must be written in decimal digits".into())
}

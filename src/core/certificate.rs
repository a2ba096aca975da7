//! The reason for a verdict, in words.
//!
//! An answer keeps only its [`Claim`]. The reason is searched for again by an engine that knows
//! nothing, so that it does not depend on what was asked before.

use std::fmt;

use crate::core::engine::{Engine, FiniteState};
use crate::core::group::Size;
use crate::core::order::Transitivity;
use crate::core::witness::{Contraction, Ending, InfiniteOrder, NotContracting, Recurrence};
use crate::core::{Element, Group, Kind, Letter, Result, counted};

/// A proof shows at most this many of its steps, from both ends.
const MOST_STEPS_SHOWN: usize = 12;

/// A question that has been answered.
#[derive(Clone, Debug)]
pub enum Claim {
    Comparison(Element, Element),
    Triviality(Element),
    Order(Element),
    LevelTransitivity(Element),
    GroupTransitivity(Group),
    Size(Group),
    FiniteState(Vec<Element>),
    Contraction(Group),
}

/// Why an answer is what it is. It displays as the argument, in words.
#[derive(Clone, Debug)]
pub struct Certificate {
    pub(crate) text: String,
    pub(crate) witness: Option<(Element, Vec<Letter>)>,
}

impl fmt::Display for Certificate {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.text)
    }
}

impl Certificate {
    /// An element and a vertex of its tree that show the reason, if the argument has such a place.
    pub fn witness(&self) -> Option<(&Element, &[Letter])> {
        self.witness
            .as_ref()
            .map(|(element, vertex)| (element, &vertex[..]))
    }

    fn plain(text: String) -> Self {
        Self {
            text,
            witness: None,
        }
    }

    fn of_recurrence(text: String, recurrence: &Recurrence) -> Self {
        let text = format!("{text}\n{}", recurrence.order);
        Self {
            text,
            witness: Some((recurrence.order.element.clone(), recurrence.vertex.clone())),
        }
    }
}

impl Engine {
    pub fn explain(&mut self, claim: &Claim) -> Result<Certificate> {
        match claim {
            Claim::Comparison(left, right) => self.explain_comparison(left, right),
            Claim::Triviality(element) => self.explain_comparison(
                element,
                &element.machine().element(crate::core::Word::default()),
            ),
            Claim::Order(element) => Ok(match self.fresh().proved_order(element)? {
                Ok(order) => Certificate::plain(format!(
                    "{} has order {order}. The states of its powers at fixed vertices close up, and this is the \
                     least common multiple of the lengths of the orbits on the way.",
                    element.brief()
                )),
                Err(proof) => Certificate {
                    text: proof.to_string(),
                    witness: Some(proof.first_place()),
                },
            }),
            Claim::LevelTransitivity(element) => Ok(explain_transitivity(
                &element.brief(),
                self.transitivity(element)?,
            )),
            Claim::GroupTransitivity(group) => Ok(explain_transitivity(
                "The group",
                self.group_transitivity(group)?,
            )),
            Claim::Size(group) => Ok(match self.fresh().proved_size(group)? {
                Size::Finite(size) => Certificate::plain(format!(
                    "A set of {} is closed under products.",
                    counted(size, "element")
                )),
                Size::HoldsInfiniteOrder(proof) => Certificate {
                    text: proof.to_string(),
                    witness: Some(proof.first_place()),
                },
                Size::LevelTransitive => explain_transitivity(
                    "The group is infinite, since it",
                    Transitivity::OnEveryLevel,
                ),
            }),
            Claim::FiniteState(elements) if elements.is_empty() => {
                Ok(Certificate::plain("There are no states.".into()))
            }
            Claim::FiniteState(elements) => Ok(
                match self.finite_state(&elements.iter().collect::<Vec<_>>())? {
                    FiniteState::Yes(automaton, _) => Certificate::plain(format!(
                        "Finite-state: a set of {} is closed.",
                        counted(automaton.len(), "state")
                    )),
                    FiniteState::No(recurrence) => Certificate::of_recurrence(
                        format!("Not finite-state: {recurrence}."),
                        &recurrence,
                    ),
                },
            ),
            Claim::Contraction(group) => {
                Ok(explain_contraction(&*self.contraction(group)?, group.kind))
            }
        }
    }

    fn explain_comparison(&mut self, left: &Element, right: &Element) -> Result<Certificate> {
        let (first, second) = (left.brief(), right.brief());
        if left.degree() != right.degree() {
            return Ok(Certificate::plain(format!(
                "{first} and {second} act on different alphabets."
            )));
        }
        let Some(difference) = self.difference(left, right)? else {
            return Ok(Certificate::plain(format!(
                "{first} and {second} are equal: their pairs of states close up, and the outputs agree in each."
            )));
        };
        let (letter, [one, other]) = (difference.letter, difference.images);
        let text = format!(
            "{first} and {second} first differ at {}: there the one sends letter {letter} to {one}, and the other to {other}.",
            SpeltVertex(&difference.vertex)
        );
        Ok(Certificate {
            text,
            witness: Some((left.clone(), difference.vertex)),
        })
    }
}

fn explain_transitivity(subject: &str, transitivity: Transitivity) -> Certificate {
    Certificate::plain(match transitivity {
        Transitivity::OnEveryLevel => {
            format!(
                "{subject} has one orbit on every level: the test for the next level comes round to one that has passed."
            )
        }
        Transitivity::FailsOnLevel(level) => {
            format!(
                "{subject} is not transitive on level {level}, though it is on each level above."
            )
        }
    })
}

fn explain_contraction(contraction: &Contraction, kind: Kind) -> Certificate {
    let verdict = format!(
        "The {} is not contracting",
        if kind == Kind::Group {
            "group"
        } else {
            "semigroup"
        }
    );
    match contraction {
        Contraction::Nucleus(nucleus) => Certificate::plain(format!(
            "The {}'s nucleus has {}: they are limit states, and the limit states of their products with the generators' states are among them.",
            if kind == Kind::Group {
                "group"
            } else {
                "semigroup"
            },
            counted(nucleus.len(), "element")
        )),
        Contraction::None(NotContracting::OwnState(recurrence)) => {
            Certificate::of_recurrence(format!("{verdict}: {recurrence}."), recurrence)
        }
        Contraction::None(NotContracting::NotFiniteState(recurrence)) => {
            Certificate::of_recurrence(
                format!("{verdict}, since a generator is not finite-state: {recurrence}."),
                recurrence,
            )
        }
        Contraction::None(NotContracting::Unbalanced(element, ranks)) => Certificate {
            text: format!(
                "{verdict}: the automaton of {} is strongly connected, with input rank {} and output rank {}. The ratio \
                 multiplies in products, so its powers have ever more limit states.",
                element.brief(),
                ranks.input,
                ranks.output
            ),
            witness: Some((element.clone(), Vec::new())),
        },
    }
}

/// A vertex in a sentence.
struct SpeltVertex<'a>(&'a [Letter]);

impl fmt::Display for SpeltVertex<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.0.is_empty() {
            return f.write_str("the root");
        }
        let shown: Vec<String> = self.0.iter().take(200).map(Letter::to_string).collect();
        write!(f, "vertex [{}", shown.join(","))?;
        if self.0.len() > shown.len() {
            write!(f, ",...] on level {}", self.0.len())
        } else {
            f.write_str("]")
        }
    }
}

/// A power of an element in a sentence.
fn power(element: &Element, exponent: i64) -> String {
    match (exponent, element.word().length()) {
        (1, _) => element.brief(),
        (_, 1) if !element.word()[0].is_inverse() => format!("{}^{exponent}", element.brief()),
        _ => format!("({})^{exponent}", element.brief()),
    }
}

impl fmt::Display for Recurrence {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let element = &self.order.element;
        write!(
            f,
            "{} has infinite order, fixes {} and ",
            element.brief(),
            SpeltVertex(&self.vertex)
        )?;
        match self.exponent {
            1 => f.write_str("is its own state there, so all its powers are limit states"),
            exponent => write!(
                f,
                "has {} there, so ever higher powers of it are states",
                power(element, exponent)
            ),
        }
    }
}

impl InfiniteOrder {
    /// Where the proof starts, for showing in a tree.
    fn first_place(&self) -> (Element, Vec<Letter>) {
        (
            self.start.clone(),
            self.descents
                .first()
                .map(|descent| descent.letter)
                .into_iter()
                .collect(),
        )
    }
}

impl fmt::Display for InfiniteOrder {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} has infinite order:", self.element.brief())?;
        if self.element.word() != self.start.word() {
            write!(
                f,
                "\n  conjugated by {} it is {};",
                self.conjugator.brief(),
                self.start.brief()
            )?;
        }
        let hidden = MOST_STEPS_SHOWN / 2..self.descents.len().saturating_sub(MOST_STEPS_SHOWN / 2);
        for (place, descent) in self.descents.iter().enumerate() {
            if !hidden.contains(&place) {
                let conjugate = if descent.conjugator.word().is_empty() {
                    ""
                } else {
                    "a conjugate of "
                };
                let base = power(&descent.from, descent.orbit as i64);
                write!(
                    f,
                    "\n  {base} fixes letter {} and has {conjugate}{} there;",
                    descent.letter,
                    descent.to.brief()
                )?;
            } else if place == hidden.start {
                write!(f, "\n  ({} more);", counted(hidden.len(), "step"))?;
            }
        }
        let last = self.last().brief();
        match &self.ending {
            &Ending::Loop(start) => {
                let factor: num_bigint::BigUint = self.descents[start..]
                    .iter()
                    .map(|descent| descent.orbit)
                    .product();
                write!(
                    f,
                    "\n  so a finite order of {last} would be a multiple of {factor} times itself."
                )
            }
            Ending::LevelTransitive => write!(f, "\n  {last} is one cycle on every level."),
            Ending::Trap(trap) => {
                let list = |tail: &[Letter]| {
                    format!(
                        "[{}]",
                        tail.iter()
                            .map(Letter::to_string)
                            .collect::<Vec<_>>()
                            .join(",")
                    )
                };
                let tails: Vec<String> = trap.tails.iter().map(|tail| list(tail)).collect();
                let (actor, entry) = (
                    power(self.last(), if trap.of_inverse { -1 } else { 1 }),
                    list(&trap.entry),
                );
                write!(
                    f,
                    "\n  {actor} keeps the rays of period {} among themselves, and takes one of period {entry} there, never to return.",
                    tails.join(" or ")
                )
            }
            Ending::Affine(trace) => write!(
                f,
                "\n  {last} is affine. From level {} on, its linear part is a {size} by {size} matrix of power series, and the trace of its power {} has a term of degree {}.",
                trace.depth,
                trace.power,
                trace.degree,
                size = trace.size
            ),
            Ending::Unbalanced => write!(
                f,
                "\n  in each sink of the automaton of {last} the input and output ranks differ the same way, and their ratio multiplies in powers."
            ),
        }
    }
}

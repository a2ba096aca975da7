//! The reason for a verdict, in words.
//!
//! An answer keeps only its [`Claim`]. The reason is searched for again by an engine that knows
//! nothing, so that it does not depend on what was asked before.
//!
//! Import order: phrases, self + groups.

mod groups;
mod phrases;

use std::fmt;

use crate::core::engine::{Engine, FiniteState};
use crate::core::order::Transitivity;
use crate::core::witness::{Contraction, InfiniteOrder, NotContracting, Recurrence};
use crate::core::{Ambient, Element, Kind, Letter, Result, Semigroup, counted};
use phrases::SpeltVertex;

/// A question that has been answered.
#[derive(Clone, Debug)]
pub enum Claim {
    Comparison(Element, Element),
    Triviality(Element),
    Order(Element),
    LevelTransitivity(Element),
    GroupTransitivity(Semigroup),
    Size(Semigroup),
    FiniteState(Vec<Element>),
    Contraction(Semigroup),
    Membership(Semigroup, Element),
    /// The second lies in the first.
    Subgroup(Semigroup, Semigroup),
    GroupEquality(Semigroup, Semigroup),
    Normality(Semigroup, Semigroup),
    Index(Semigroup, Semigroup),
    Commutativity(Semigroup),
    GroupTriviality(Semigroup),
    StateClosed(Semigroup),
    Recurrent(Semigroup),
    Branching(Semigroup),
    Branched(Semigroup),
    Dimension(Semigroup),
    Conjugacy(Box<(Ambient, Element, Element)>),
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

    fn at(text: String, element: &Element, vertex: &[Letter]) -> Self {
        Self {
            text,
            witness: Some((element.clone(), vertex.to_vec())),
        }
    }

    fn of_order(proof: &InfiniteOrder) -> Self {
        Self {
            text: proof.to_string(),
            witness: Some(proof.first_place()),
        }
    }

    /// With a line before it.
    fn after(self, lead: &str) -> Self {
        Self {
            text: format!("{lead}\n{}", self.text),
            ..self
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
                    "{} has order {order}. The states of its powers at fixed vertices close up, \
                     and this is the least common multiple of the lengths of the orbits on the \
                     way.",
                    element.brief()
                )),
                Err(proof) => Certificate::of_order(&proof),
            }),
            Claim::LevelTransitivity(element) => Ok(explain_transitivity(
                &element.brief(),
                self.transitivity(element)?,
            )),
            Claim::GroupTransitivity(group) => {
                Ok(groups::orbits(&self.fresh().group_transitivity(group)?))
            }
            Claim::Size(group) => Ok(groups::size(&self.fresh().proved_size(group)?)),
            Claim::Membership(group, element) => self.fresh().explain_membership(group, element),
            Claim::Subgroup(group, other) => self.fresh().explain_inclusion(group, other),
            Claim::GroupEquality(left, right) => self.fresh().explain_equality(left, right),
            Claim::Normality(group, other) => self.fresh().explain_normality(group, other),
            Claim::Index(group, other) => Ok(groups::cosets(&self.fresh().cosets(group, other)?)),
            Claim::Commutativity(group) => self.explain_commutativity(group),
            Claim::GroupTriviality(group) => match self.distinct_pair(group)? {
                Some([one, other]) => Ok(self
                    .explain_comparison(&one, &other)?
                    .after("It has two elements at least.")),
                None => Ok(Certificate::plain(
                    "All generators are one element, which is its own square.".into(),
                )),
            },
            Claim::StateClosed(group) => self.fresh().explain_closedness(group),
            Claim::Recurrent(group) => self.fresh().explain_recurrence(group),
            Claim::Branching(group) => self.fresh().explain_branching(group),
            Claim::Branched(group) => Ok(groups::branched(&self.fresh().branched(group)?)),
            Claim::Dimension(group) => {
                Ok(groups::dimension(&self.fresh().hausdorff_dimension(group)?))
            }
            Claim::Conjugacy(question) => {
                let (within, from, to) = &**question;
                Ok(groups::conjugacy(
                    from,
                    to,
                    &self.fresh().conjugacy(within, from, to, false)?,
                ))
            }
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
                let subject = self.contraction_subject(group)?;
                Ok(explain_contraction(&*self.contraction(group)?, &subject))
            }
        }
    }

    /// What a verdict on contraction is about.
    fn contraction_subject(&mut self, group: &Semigroup) -> Result<String> {
        let kind = if group.kind == Kind::Group {
            "group"
        } else {
            "semigroup"
        };
        Ok(match self.is_seen_state_closed(group)? {
            true => format!("The {kind}"),
            false => format!("The {kind} that the generators and all their states generate"),
        })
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
                "{first} and {second} are equal: their pairs of states close up, and the outputs \
                 agree in each."
            )));
        };
        let (letter, [one, other]) = (difference.letter, difference.images);
        let text = format!(
            "{first} and {second} first differ at {}: there the one sends letter {letter} to \
             {one}, and the other to {other}.",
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
                "{subject} has one orbit on every level: the test for the next level comes round \
                 to one that has passed."
            )
        }
        Transitivity::FailsOnLevel(level) => {
            format!(
                "{subject} is not transitive on level {level}, though it is on each level above."
            )
        }
    })
}

fn explain_contraction(contraction: &Contraction, subject: &str) -> Certificate {
    match contraction {
        Contraction::Nucleus(nucleus) => Certificate::plain(format!(
            "{subject}{} {}: they are limit states, and the limit states of their products with \
             the generators' states are among them.",
            if subject.ends_with("generate") {
                " has a nucleus of"
            } else {
                "'s nucleus has"
            },
            counted(nucleus.len(), "element")
        )),
        Contraction::None(reason) => explain_no_nucleus(reason, subject),
    }
}

fn explain_no_nucleus(reason: &NotContracting, subject: &str) -> Certificate {
    let verdict = format!("{subject} is not contracting");
    match reason {
        NotContracting::OwnState(recurrence) => {
            Certificate::of_recurrence(format!("{verdict}: {recurrence}."), recurrence)
        }
        NotContracting::NotFiniteState(recurrence) => Certificate::of_recurrence(
            format!("{verdict}, since a generator is not finite-state: {recurrence}."),
            recurrence,
        ),
        NotContracting::Dual(dual) => Certificate::plain(format!(
            "{verdict}: taking states at a vertex permutes some words in the states, with cycles \
             of unbounded length. A finite nucleus would bound them.\n{dual}"
        )),
        NotContracting::Unbalanced(element, ranks) => Certificate {
            text: format!(
                "{verdict}: the automaton of {} is strongly connected, with input rank {} and \
                 output rank {}. The ratio multiplies in products, so its powers have ever more \
                 limit states.",
                element.brief(),
                ranks.input,
                ranks.output
            ),
            witness: Some((element.clone(), Vec::new())),
        },
    }
}

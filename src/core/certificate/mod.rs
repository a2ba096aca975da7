//! The reason for a verdict, in words.
//!
//! An answer keeps only its [`Claim`]. The reason is searched for again by an engine that knows
//! nothing, so that it does not depend on what was asked before.
//!
//! Import order: phrases, self + members + groups.

mod groups;
mod members;
mod phrases;

use std::fmt;

use crate::core::automaton::Growth;
use crate::core::engine::{Engine, FiniteState};
use crate::core::order::Transitivity;
use crate::core::witness::{Contraction, InfiniteOrder, NotContracting, Recurrence};
use crate::core::{
    Ambient, Claim, Collection, Element, Kind, Letter, Query, Result, Semigroup, counted, invalid,
};
use phrases::SpeltVertex;

/// Only a damaged session can hold such a claim.
const NO_SUCH_QUESTION: &str = "the last verdict is of no question that frex has";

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

    fn plain(text: impl Into<String>) -> Self {
        Self {
            text: text.into(),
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
        use Collection::{Full, Generated};
        let fresh = &mut self.fresh();
        Ok(
            match (claim.query, &claim.collections[..], &claim.elements[..]) {
                (Query::Direct, ..) => Certificate::plain(
                    "The last answer was worked out from its definition, in finitely many steps. It has no other certificate.",
                ),
                (Query::Comparison, [], [left, right]) => self.explain_comparison(left, right)?,
                (Query::Triviality, [], [element]) => {
                    let identity = element.machine().element(crate::core::Word::default());
                    self.explain_comparison(element, &identity)?
                }
                (Query::Order, [], [element]) => fresh.explain_order(element)?,
                (Query::Transitivity, [], [element]) => {
                    explain_transitivity(&element.brief(), self.transitivity(element)?)
                }
                (Query::FiniteState, [], elements) => self.explain_finite_state(elements)?,
                (Query::Growth, [], elements) => {
                    let growth = activity(self.fastest_growth(elements)?);
                    Certificate::plain(format!("In the minimal automaton, {growth}."))
                }
                (Query::Contraction, [Generated(semigroup)], []) => {
                    self.explain_contraction(semigroup)?
                }
                (Query::Size, [Full(_)], []) => Certificate::plain(
                    "An element is any choice from the vertex group at each vertex above the depth. With no depth, the finitary choices alone are infinitely many, unless that group is trivial.",
                ),
                (Query::Membership, [collection], [element]) => {
                    fresh.explain_membership(collection, element)?
                }
                (Query::Inclusion, [whole, part], []) => {
                    let inclusion = fresh.collection_inclusion(whole, part)?;
                    fresh.explain_inclusion(inclusion, ["first", "second"])?
                }
                (Query::Equality, [left, right], []) => fresh.explain_equality(left, right)?,
                (Query::Normality, [Generated(group), Generated(other)], []) => {
                    fresh.explain_normality(&group.hull()?, &other.hull()?)?
                }
                (Query::Index, [Generated(group), Generated(other)], []) => {
                    groups::cosets(&fresh.cosets(&group.hull()?, &other.hull()?)?)
                }
                (Query::Conjugacy, [within], [from, to]) => {
                    let within = match within {
                        Generated(group) => Ambient::Generated(group.hull()?),
                        Full(full) => Ambient::Full(full.clone()),
                    };
                    groups::conjugacy(from, to, &fresh.conjugacy(&within, from, to, false)?)
                }
                (query, [Generated(semigroup)], []) => fresh.explain_property(query, semigroup)?,
                _ => invalid!("{NO_SUCH_QUESTION}"),
            },
        )
    }

    fn explain_order(&mut self, element: &Element) -> Result<Certificate> {
        Ok(match self.proved_order(element)? {
            Ok(order) => Certificate::plain(format!(
                "{} has order {order}. The states of its powers at fixed vertices close up, and \
                 this is the least common multiple of the lengths of the orbits on the way.",
                element.brief()
            )),
            Err(proof) => Certificate::of_order(&proof),
        })
    }

    fn explain_finite_state(&mut self, elements: &[Element]) -> Result<Certificate> {
        if elements.is_empty() {
            return Ok(Certificate::plain("There are no states."));
        }
        Ok(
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
        )
    }

    fn explain_contraction(&mut self, group: &Semigroup) -> Result<Certificate> {
        let kind = if group.kind == Kind::Group {
            "group"
        } else {
            "semigroup"
        };
        let (subject, has) = match self.is_seen_state_closed(group)? {
            true => (format!("The {kind}"), "'s nucleus has"),
            false => (
                format!("The {kind} that the generators and all their states generate"),
                " has a nucleus of",
            ),
        };
        Ok(match &*self.contraction(group)? {
            Contraction::Nucleus(nucleus) => Certificate::plain(format!(
                "{subject}{has} {}: they are limit states, and the limit states of their products \
                 with the generators' states are among them.",
                counted(nucleus.len(), "element")
            )),
            Contraction::None(reason) => explain_no_nucleus(reason, &subject),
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
        Transitivity::FailsOnLevel(1) => format!("{subject} is not transitive on level 1."),
        Transitivity::FailsOnLevel(level) => {
            format!(
                "{subject} is not transitive on level {level}, though it is on each level above."
            )
        }
    })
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

/// What the cycles of an automaton show.
fn activity(growth: Growth) -> String {
    match growth {
        Growth::Finitary { depth } => format!(
            "no state but the identity lies on a cycle, and all are trivial from level {depth} on"
        ),
        Growth::Polynomial { degree } => format!(
            "no two cycles of non-trivial states meet, and the most that one path goes through is {degree}"
        ),
        Growth::Exponential => {
            "two cycles of non-trivial states meet, so their number grows exponentially".into()
        }
    }
}

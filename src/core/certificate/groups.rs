//! The reasons for verdicts on groups, in words.

use super::phrases::{SpeltVertex, power};
use super::{Certificate, explain_no_nucleus};
use crate::core::group::verdicts::{Branched, Conjugacy, Cosets, Membership, Orbits, Size};
use crate::core::group::{Verdicts, all_hold};
use crate::core::perm::spell_factored;
use crate::core::{Dimension, Element, Engine, Result, Semigroup, Word, counted};

/// Of many verdicts, and of a long word's factors, so many are shown.
const MOST_VERDICTS: usize = 8;
const MOST_FACTORS: usize = 40;

/// The steps spent on a word for a member that was proved in another way.
const STEPS_FOR_A_WORD: u64 = 1 << 19;

fn product(word: &Word, generators: &[Element]) -> String {
    let factor = |syllable: &crate::core::Syllable| {
        let base = &generators[{ syllable.state }.index()];
        match (syllable.exponent, base.word().len()) {
            (1, 2..) => format!("({})", base.brief()),
            (exponent, _) => power(base, exponent),
        }
    };
    let shown: Vec<String> = word.iter().take(MOST_FACTORS).map(factor).collect();
    match word.len() {
        0 => "the identity".into(),
        1..=MOST_FACTORS => shown.join(" * "),
        _ => format!("{} * ... ({} factors)", shown.join(" * "), word.length()),
    }
}

fn sentence(group: &Semigroup, element: &Element, verdict: &Membership) -> String {
    // The names of another machine's states could be taken for those of the generators.
    let is_foreign = element.machine().has_anonymous_states()
        && element.machine().id() != group.generators[0].machine().id();
    let name = if is_foreign {
        "The element".into()
    } else {
        element.brief()
    };
    let kind = group.kind.name();
    match verdict {
        Membership::Word(word) => format!("{name} is {}.", product(word, &group.generators)),
        Membership::Enumerated(relators) => format!(
            "{name} is a product of the generators, by coset enumeration with {}.",
            counted(relators.len(), "relator")
        ),
        Membership::ByParent(within) => match group.lineage() {
            Some(lineage) => format!(
                "{name} acts on level {} as a member does. The {kind} was made as a preimage from \
                 that level, in a group that holds the element: {}",
                lineage.level,
                sentence(&lineage.parent, element, within)
            ),
            None => sentence(group, element, within),
        },
        Membership::ByPatterns(level) => format!(
            "{name} is a member: the group branches over the stabiliser of level {level}, each \
             state acts on level {} as a member does, and the limit states are members.",
            level + 1
        ),
        Membership::OtherSort if element.degree() != group.degree => {
            format!("{name} acts on another alphabet.")
        }
        Membership::OtherSort => format!("{name} has no inverse, so it is in no group."),
        Membership::NotOnLevel(level) => {
            format!("{name} is not in the {kind}: no member acts on level {level} as it does.")
        }
        Membership::NotListed(count) => format!(
            "{name} is not in the {kind}, which has just {}.",
            counted(*count, "element")
        ),
        Membership::StateOutside(vertex, level) => format!(
            "{name} is not in the {kind}: its state at {} acts on level {level} as no product of \
             the generators' states does.",
            SpeltVertex(vertex)
        ),
        Membership::OutsideNucleus(state) => format!(
            "{name} is not in the {kind}: its limit state {} is outside the nucleus of the \
             generators' states.",
            state.brief()
        ),
        Membership::NotFiniteState => {
            format!("{name} is not in the {kind}: the generators are finite-state, and it is not.")
        }
        Membership::Root(root, exponent) => format!(
            "{name} is not in the {kind}: the generator has infinite order, {} is {}, and {root} \
             does not divide {exponent}.",
            power(element, *root),
            power(&group.generators[0], *exponent)
        ),
    }
}

impl Engine {
    pub(super) fn explain_membership(
        &mut self,
        group: &Semigroup,
        element: &Element,
    ) -> Result<Certificate> {
        let verdicts = self.memberships(group, std::slice::from_ref(element), true)?;
        self.listed(group, verdicts)
    }

    /// A line for each of the first verdicts. The witness is the first element, as a product if it is one.
    fn listed(&mut self, group: &Semigroup, mut verdicts: Verdicts) -> Result<Certificate> {
        let hidden = verdicts.split_off(MOST_VERDICTS.min(verdicts.len())).len();
        for (element, verdict) in &mut verdicts {
            if verdict.holds()
                && !matches!(verdict, Membership::Word(_))
                && let Some(word) = self.word_within(group, element, STEPS_FOR_A_WORD)?
            {
                *verdict = Membership::Word(word);
            }
        }
        let lines = verdicts
            .iter()
            .map(|(element, verdict)| sentence(group, element, verdict));
        let lines = lines.chain((hidden > 0).then(|| format!("({hidden} more)")));
        let text = lines.collect::<Vec<_>>().join("\n");
        Ok(match verdicts.first() {
            Some((_, Membership::Word(word))) => {
                Certificate::at(text, &self.evaluate(word, &group.generators)?, &[])
            }
            Some((element, Membership::StateOutside(vertex, _))) => {
                Certificate::at(text, element, vertex)
            }
            Some((element, _)) => Certificate::at(text, element, &[]),
            None => Certificate::plain(text),
        })
    }

    /// `leads` are the first line for a success and for a failure.
    fn led(
        &mut self,
        group: &Semigroup,
        verdicts: Verdicts,
        leads: [&str; 2],
    ) -> Result<Certificate> {
        let lead = leads[usize::from(!all_hold(&verdicts))];
        Ok(self.listed(group, verdicts)?.after(lead))
    }

    pub(super) fn explain_inclusion(
        &mut self,
        group: &Semigroup,
        other: &Semigroup,
    ) -> Result<Certificate> {
        let verdicts = self.inclusion(group, other)?;
        self.led(
            group,
            verdicts,
            [
                "Each generator of the second lies in the first.",
                "The first lacks an element of the second.",
            ],
        )
    }

    pub(super) fn explain_equality(
        &mut self,
        left: &Semigroup,
        right: &Semigroup,
    ) -> Result<Certificate> {
        let [in_left, in_right] = self.equality(left, right)?;
        if !all_hold(&in_left) {
            return Ok(self
                .listed(left, in_left)?
                .after("The first lacks an element of the second."));
        }
        let is_equal = all_hold(&in_right);
        let back = self.led(
            right,
            in_right,
            [
                "Each generator of the first lies in the second.",
                "The second lacks an element of the first.",
            ],
        )?;
        if !is_equal {
            return Ok(back);
        }
        let there = self
            .listed(left, in_left)?
            .after("Each generator of the second lies in the first.");
        Ok(back.after(&there.text))
    }

    pub(super) fn explain_normality(
        &mut self,
        group: &Semigroup,
        other: &Semigroup,
    ) -> Result<Certificate> {
        let verdicts = self.normality(group, other)?;
        self.led(
            other,
            verdicts,
            [
                "The second group holds the conjugates of its generators.",
                "The second group lacks a conjugate of one of its generators.",
            ],
        )
    }

    pub(super) fn explain_closedness(&mut self, group: &Semigroup) -> Result<Certificate> {
        let verdicts = self.closedness(group)?;
        self.led(
            group,
            verdicts,
            [
                "Each state of a generator is a member.",
                "A state of a generator is no member.",
            ],
        )
    }

    pub(super) fn explain_recurrence(&mut self, group: &Semigroup) -> Result<Certificate> {
        match self.recurrence(group)? {
            (None, verdicts) => Ok(self
                .listed(group, verdicts)?
                .after("It is not state-closed.")),
            (Some(image), verdicts) => self.led(
                &image,
                verdicts,
                [
                    "It is state-closed, and at each letter each generator is the state of a \
                     member that fixes it.",
                    "The states at one letter of the members that fix it form a group that lacks \
                     a generator.",
                ],
            ),
        }
    }

    pub(super) fn explain_branching(&mut self, group: &Semigroup) -> Result<Certificate> {
        let verdicts = self.branching(group)?;
        self.led(
            group,
            verdicts,
            [
                "Each generator, put below any one letter, is a member.",
                "A generator, put below one letter, is no member.",
            ],
        )
    }

    pub(super) fn explain_commutativity(&mut self, group: &Semigroup) -> Result<Certificate> {
        let Some([left, right]) = self.noncommuting_pair(group)? else {
            return Ok(Certificate::plain("Any two generators commute.".into()));
        };
        let (one, other) = (self.multiply(&left, &right)?, self.multiply(&right, &left)?);
        self.explain_comparison(&one, &other)
    }
}

pub fn size(size: &Size) -> Certificate {
    match size {
        Size::Listed(count) => Certificate::plain(format!(
            "A set of {} is closed under products.",
            counted(*count, "element")
        )),
        Size::Faithful(level, order) => Certificate::plain(format!(
            "Only the identity fixes level {level}, and the group of permutations there has order \
             {order}."
        )),
        Size::HoldsInfiniteOrder(proof) => Certificate::of_order(proof),
        Size::HoldsItself(top, below) => {
            let part = if top.is_empty() {
                "the group".into()
            } else {
                format!("the image of the stabiliser of {}", SpeltVertex(top))
            };
            Certificate::plain(format!(
                "It is infinite. Let H be {part}. H moves {}, and yet the states there of its \
                 stabiliser hold all of H, so a finite H would be smaller than itself.",
                SpeltVertex(below)
            ))
        }
        Size::InfiniteDual(dual) => Certificate::plain(format!(
            "It is state-closed, so its dual would be finite if it were.\n{dual}"
        )),
        Size::NotContracting(reason) => explain_no_nucleus(reason, "It")
            .after("It is state-closed, so it would be contracting if it were finite."),
    }
}

pub fn orbits(orbits: &Orbits) -> Certificate {
    let below = |level: usize| match level {
        0 => "The group".into(),
        _ => format!(
            "Level {level} is one orbit, and the image of the stabiliser of its first vertex"
        ),
    };
    match orbits {
        Orbits::FailsOnLevel(level) => Certificate::plain(format!(
            "The group is not transitive on level {level}, though it is on each level above."
        )),
        Orbits::Element(level, element) => Certificate::at(
            format!(
                "{} holds {}, which has one orbit on every level.",
                below(*level),
                element.brief()
            ),
            element,
            &[],
        ),
        Orbits::Repeats(earlier, later) => Certificate::plain(format!(
            "The group has one orbit on every level: it has on level {later}, and the image of \
             the stabiliser of its first vertex holds that for level {earlier}, so the test for \
             the next level comes round to one that has passed."
        )),
        Orbits::PrimePowers(level, proof) => Certificate::of_order(proof).after(&format!(
            "{} is state-closed on a prime number of letters, and ever higher powers of that \
             prime divide the lengths of its orbits. So every level is one orbit.",
            below(*level)
        )),
        Orbits::InfiniteBinary(reason) => size(reason)
            .after("An infinite state-closed group on two letters has one orbit on every level."),
    }
}

pub fn cosets(cosets: &Cosets) -> Certificate {
    match cosets {
        Cosets::OnLevel(level, index) => Certificate::plain(format!(
            "On level {level} the subgroup has index {index}. It holds Schreier's generators for \
             those cosets, so there are no more."
        )),
        Cosets::Sizes(whole, part) => size(whole).after(&format!(
            "The subgroup is finite. {}\nAs for the group:",
            size(part).text
        )),
        Cosets::Cyclic(exponent) => Certificate::plain(format!(
            "The group's generator has infinite order, and its power {exponent} generates the \
             subgroup."
        )),
    }
}

pub fn conjugacy(from: &Element, to: &Element, conjugacy: &Conjugacy) -> Certificate {
    let (first, second) = (from.brief(), to.brief());
    match conjugacy {
        Conjugacy::By(conjugator) => Certificate::at(
            format!("{first} conjugated by {} is {second}.", conjugator.brief()),
            conjugator,
            &[],
        ),
        Conjugacy::BothTransitive => Certificate::plain(format!(
            "{first} and {second} are each one cycle on every level, so both are conjugate to the \
             adding element."
        )),
        Conjugacy::NotOnLevel(level) => Certificate::at(
            format!(
                "{first} and {second} are not conjugate in the group's action on level {level}."
            ),
            from,
            &[],
        ),
        Conjugacy::NotListed(count) => Certificate::plain(format!(
            "One of {first} and {second} has just {}, and the other is not among them.",
            counted(*count, "conjugate")
        )),
    }
}

pub fn branched(branched: &Branched) -> Certificate {
    match branched {
        Branched::Over(branching) => {
            let seeds: Vec<String> = branching
                .seeds
                .iter()
                .map(|(seed, _)| seed.brief())
                .collect();
            let lines = branching.seeds.iter().map(|(seed, rigid)| {
                format!(
                    "\n  {} lies in K, and acts as {} below letter 1 alone;",
                    rigid.brief(),
                    seed.brief()
                )
            });
            let text = format!(
                "The group is recurrent. Let K be the normal closure of {}. By coset enumeration \
                 with {} its index is at most {}, and{}\n  so K holds a copy of itself below each \
                 letter.",
                seeds.join(", "),
                counted(branching.relators.len(), "relator"),
                branching.table[0].len(),
                lines.collect::<String>()
            );
            Certificate {
                text,
                witness: branching
                    .seeds
                    .first()
                    .map(|(_, rigid)| (rigid.clone(), Vec::new())),
            }
        }
        Branched::Finite(reason) => size(reason).after(
            "The group is finite, so the trivial subgroup is branching and has finite index.",
        ),
        Branched::InfiniteAbelian(reason) => size(reason).after(
            "The group is abelian and infinite, so no subgroup of finite index holds two copies \
             of itself.",
        ),
    }
}

pub fn dimension(dimension: &Dimension) -> Certificate {
    let Dimension::Layers {
        level,
        degree,
        layer,
        vertex_group,
    } = dimension
    else {
        return Certificate::plain(
            "The group is finite or abelian, so log |G_n| grows at most linearly in n, and the \
             dimension is 0."
                .into(),
        );
    };
    let (layer, vertex_group) = (spell_factored(layer), spell_factored(vertex_group));
    Certificate::plain(format!(
        "A branching subgroup has the same index on levels {level} and {}. So from there on each \
         layer is {degree} copies of the one above, and the stabiliser of level {level} has order \
         {layer} on the next.\nThe dimension is log({layer}) / ({degree}^{level} \
         log({vertex_group})).",
        level + 1
    ))
}

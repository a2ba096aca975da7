//! An answer does not depend on how its object is written, nor on which search finds it.

use std::collections::BTreeMap;

use super::*;
use crate::core::automaton::Growth;
use crate::core::{Collection, Proved, Semigroup, questions};

/// A semigroup, and an element that may lie in it.
#[derive(Clone)]
struct Subject {
    kind: Kind,
    generators: Vec<Element>,
    element: Element,
}

impl Subject {
    fn random(random: &mut Rng) -> Self {
        let degree = random.usize(2..=3);
        let machine = any_machine(random, degree);
        let generators: Vec<_> = match random.bool() {
            true => machine.generators(),
            false => (0..2)
                .map(|_| random_element(random, &machine, 2))
                .collect(),
        };
        let is_invertible = generators.iter().all(Element::is_invertible);
        let kinds = [Kind::Semigroup, Kind::Monoid, Kind::Group];
        let kind = kinds[random.usize(..2 + usize::from(is_invertible))];
        Self {
            kind,
            generators,
            element: random_element(random, &machine, 4),
        }
    }

    fn semigroup(&self) -> Semigroup {
        Semigroup::new(self.kind, self.generators.clone()).unwrap()
    }

    fn map(&self, mut change: impl FnMut(&Element) -> Option<Element>) -> Option<Self> {
        Some(Self {
            kind: self.kind,
            generators: self
                .generators
                .iter()
                .map(&mut change)
                .collect::<Option<_>>()?,
            element: change(&self.element)?,
        })
    }

    /// The same over a machine with its letters and states shuffled and an unused state. Words get
    /// longer by a state that does nothing.
    fn disguised(&self, random: &mut Rng) -> Option<Self> {
        let old = self.element.machine();
        let (degree, count) = (old.degree(), old.state_count());
        let (mut letters, mut states) = (Vec::from_iter(0..degree), Vec::from_iter(0..count));
        random.shuffle(&mut letters);
        random.shuffle(&mut states);
        let place = |all: &[usize], old: usize| all.iter().position(|&own| own == old).unwrap();
        let renumbered = |word: &[Syllable]| {
            Word::renumbered(word, |state| {
                StateId::from_index(place(&states, state.index()))
            })
        };
        let idle = Syllable::of(StateId::from_index(count));
        let mut table = Table::new(degree);
        for &state in &states {
            let row: Vec<_> = old.row(StateId::from_index(state)).collect();
            for &letter in &letters {
                let (mut word, image) = (renumbered(row[letter].0), row[letter].1);
                word.append((old.kind() != Kind::Mealy && random.bool()).then_some(idle))
                    .unwrap();
                table.push(&word, Letter::from_index(place(&letters, image.index())));
            }
        }
        table.push_idle_row(&[idle]);
        for image in Letter::all(degree).rev() {
            table.push(&random_word(random, count + 2, 1, false), image);
        }
        let machine = Machine::new(StateSet::numbered(old.kind(), count + 2), table).unwrap();
        self.map(|element| Element::new(machine.clone(), renumbered(element.word())).ok())
    }

    fn with_other_generators(&self) -> Self {
        let (mut generators, mut engine) = (self.generators.clone(), engine());
        let product = engine
            .multiply(&generators[0], &generators[generators.len() - 1])
            .unwrap();
        if self.kind == Kind::Group && generators.len() > 1 {
            generators[0] = engine.inverse(&product).unwrap().unwrap();
        } else {
            generators.push(product);
        }
        generators.reverse();
        Self {
            generators,
            ..self.clone()
        }
    }

    /// Each verdict that comes within the steps. Each is also explained, unless that takes longer.
    /// The engine divides all rations by `divisor`, this one too.
    fn verdicts(&self, engine: &mut Engine, divisor: u64) -> BTreeMap<&'static str, String> {
        let (semigroup, mut found) = (self.semigroup(), BTreeMap::new());
        let all = Collection::Generated(semigroup.clone());
        let steps = STEPS / 2 * divisor;
        let mut ask = |name, question: &dyn Fn(&mut Engine) -> Result<Proved<String>>| {
            if let Ok(Some(verdict)) = engine.attempt(steps, question) {
                let certificate = engine.attempt(steps, |engine| engine.explain(&verdict.claim));
                assert!(
                    certificate
                        .unwrap()
                        .is_none_or(|found| !found.text.is_empty())
                );
                found.insert(name, verdict.value);
            }
        };
        fn shown<T: std::fmt::Debug>(verdict: Result<Proved<T>>) -> Result<Proved<String>> {
            Ok(verdict?.map(|value| format!("{value:?}")))
        }
        ask("size", &|engine| shown(questions::size(engine, &all)));
        ask("member", &|engine| {
            shown(questions::contains(engine, &all, &self.element))
        });
        ask("abelian", &|engine| {
            shown(questions::is_abelian(engine, &semigroup))
        });
        ask("trivial", &|engine| {
            shown(questions::is_trivial(engine, &semigroup))
        });
        ask("closed", &|engine| {
            shown(questions::is_state_closed(engine, &semigroup))
        });
        ask("recurrent", &|engine| {
            shown(questions::is_recurrent(engine, &semigroup))
        });
        ask("bounded", &|engine| {
            shown(questions::is_bounded(engine, &semigroup))
        });
        ask("nucleus", &|engine| {
            let nucleus = questions::nucleus(engine, &semigroup)?;
            shown(Ok(
                nucleus.map(|nucleus| nucleus.map(|nucleus| nucleus.len()))
            ))
        });
        ask("transitive", &|engine| {
            shown(questions::is_transitive(engine, &semigroup.hull()?))
        });
        ask("order", &|engine| {
            shown(questions::order(engine, &self.element))
        });
        found
    }
}

/// Checks that the verdicts on a subject and on its variant agree, where both were reached.
fn agree(
    cases: u64,
    least: usize,
    variant: impl Fn(&Subject, &mut Rng) -> Option<(Subject, Engine, u64)>,
) {
    for_seeds(cases, least, |random| {
        let subject = Subject::random(random);
        let Some((other, mut other_engine, divisor)) = variant(&subject, random) else {
            return false;
        };
        let (ours, theirs) = (
            subject.verdicts(&mut engine(), 1),
            other.verdicts(&mut other_engine, divisor),
        );
        let common: Vec<_> = ours
            .keys()
            .filter(|name| theirs.contains_key(*name))
            .collect();
        for name in &common {
            assert_eq!(
                ours[*name],
                theirs[*name],
                "{name} of a {}",
                subject.kind.name()
            );
        }
        common.len() >= 6
    });
}

#[test]
fn verdicts_are_the_same_on_any_kind_of_machine() {
    agree(60, 30, |subject, random| {
        let kind = [Kind::Mealy, Kind::Monoid, Kind::Semigroup][random.usize(..3)];
        let converted = |element: &Element| {
            engine()
                .attempt(STEPS, |engine| engine.converted(element, kind))
                .ok()??
        };
        Some((subject.map(converted)?, engine(), 1))
    });
}

#[test]
fn verdicts_are_the_same_with_other_names_unused_states_and_longer_words() {
    agree(60, 30, |subject, random| {
        Some((subject.disguised(random)?, engine(), 1))
    });
}

#[test]
fn verdicts_are_the_same_with_other_generators() {
    agree(60, 30, |subject, _| {
        Some((subject.with_other_generators(), engine(), 1))
    });
}

#[test]
fn verdicts_are_the_same_after_other_questions() {
    agree(40, 20, |subject, _| {
        let mut engine = engine();
        let kind = if subject.kind == Kind::Monoid {
            Kind::Semigroup
        } else {
            Kind::Monoid
        };
        Subject {
            kind,
            ..subject.clone()
        }
        .verdicts(&mut engine, 1);
        Some((subject.clone(), engine, 1))
    });
}

#[test]
fn verdicts_are_the_same_with_tiny_rations() {
    agree(80, 40, |subject, random| {
        let divisor = 1 << random.u32(3..12);
        let budget = Budget::default().with_rations_divided_by(divisor);
        Some((subject.clone(), Engine::new(budget), divisor))
    });
}

#[test]
fn a_monoid_that_lacks_inverses_is_not_refuted_with_them() {
    // a*b^-1 is its own state and has infinite order, but it is no member.
    let machine =
        parsed("a=<a,1,t,1>(1,2), b=<b,1,1,1>(1,2), t=<1,1,1,t>(3,4), c=<a*t*a*t*a*t,1,1,1>");
    let monoid = Semigroup::new(Kind::Monoid, machine.generators()).unwrap();
    for divisor in (0..12).map(|bits| 1 << bits) {
        let mut engine = Engine::new(Budget::default().with_rations_divided_by(divisor));
        assert!(
            questions::nucleus(&mut engine, &monoid)
                .unwrap()
                .value
                .is_some()
        );
    }
}

#[test]
fn no_member_is_more_active_than_its_semigroup() {
    for_seeds(400, 60, |random| {
        let machine = random_machine(random, Kind::Monoid, 2, 1);
        let (monoid, mut engine) = (
            Semigroup::new(Kind::Monoid, machine.generators()).unwrap(),
            engine(),
        );
        let degree = decided(&mut engine, |engine| questions::degree(engine, &monoid));
        let Some(degree @ Growth::Polynomial { .. }) = degree.map(|degree| degree.value) else {
            return false;
        };
        for _ in 0..10 {
            assert!(engine.growth(&random_element(random, &machine, 6)).unwrap() <= degree);
        }
        true
    });
}

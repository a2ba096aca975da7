//! How a subgroup was made is taken on trust, so a file holds it under a seal: a hash of both
//! groups' generators and machines. An edit of any of them breaks the seal, and the note is dropped.

use std::hash::Hasher;

use rustc_hash::FxHashMap;
use siphasher::sip::SipHasher13;

use crate::core::machine::MachineId;
use crate::core::{Machine, Semigroup, Syllable};

/// Files hold these hashes, so they must never change.
#[derive(Default)]
pub struct Sealer(FxHashMap<MachineId, u64>);

/// The parent and the level, unless the group's generators have changed since it was made.
pub fn ancestry(group: &Semigroup) -> Option<(&Semigroup, usize)> {
    let lineage = group.made_as.as_deref()?;
    let mut pairs = lineage.generators.iter().zip(&group.generators);
    let is_current = lineage.generators.len() == group.generators.len()
        && pairs.all(|(then, now)| then.is_identical(now));
    is_current.then_some((&lineage.parent, lineage.level))
}

fn add(hasher: &mut SipHasher13, number: usize) {
    hasher.write(&(number as u64).to_le_bytes());
}

fn add_word(hasher: &mut SipHasher13, word: &[Syllable]) {
    add(hasher, word.len());
    for &Syllable { state, exponent } in word {
        add(hasher, state.index());
        hasher.write(&exponent.to_le_bytes());
    }
}

fn hash_of(machine: &Machine) -> u64 {
    let mut hasher = SipHasher13::new();
    add(&mut hasher, machine.degree());
    for (word, image) in machine.states().flat_map(|state| machine.row(state)) {
        add_word(&mut hasher, word);
        add(&mut hasher, image.index());
    }
    hasher.finish()
}

impl Sealer {
    pub fn seal(&mut self, group: &Semigroup, parent: &Semigroup, level: usize) -> String {
        let mut hasher = SipHasher13::new();
        add(&mut hasher, level);
        for group in [group, parent] {
            hasher.write(group.kind.name().as_bytes());
            add(&mut hasher, group.generators.len());
            for generator in &group.generators {
                let machine = generator.machine();
                let known = self.0.entry(machine.id());
                hasher.write(&known.or_insert_with(|| hash_of(machine)).to_le_bytes());
                add_word(&mut hasher, generator.word());
            }
        }
        format!("{:016x}", hasher.finish())
    }
}

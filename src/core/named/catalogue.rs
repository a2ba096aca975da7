//! Named groups and machines, with their states in FR's order.

use crate::core::{
    Kind, Letter, Machine, Result, Semigroup, StateId, StateSet, Syllable, Table, Word,
};

/// A Mealy machine with named states, and those of them that generate the group or monoid.
pub struct Named {
    machine: Machine,
    kind: Kind,
    generators: Vec<usize>,
    cover: Vec<(String, Word)>,
}

impl Named {
    pub fn group(self, name: String) -> Result<Semigroup> {
        let element = |&state: &usize| self.machine.element(StateId::from_index(state));
        let group = Semigroup::new(self.kind, self.generators.iter().map(element).collect())?;
        let image = |(letter, word)| (letter, self.machine.element(word));
        Ok(Semigroup {
            cover: self.cover.into_iter().map(image).collect(),
            name: Some(name),
            state_closed: true,
            ..group
        })
    }

    /// FR presents the group on these letters, one for each generator.
    pub fn presented_on(self, letters: impl IntoIterator<Item = impl Into<String>>) -> Self {
        let words = self
            .generators
            .iter()
            .map(|&state| StateId::from_index(state).into());
        let cover = letters.into_iter().map(Into::into).zip(words).collect();
        Self { cover, ..self }
    }

    /// FR presents the group on its cycle `a` and the conjugates of its other generator by the powers of that.
    pub fn presented_on_conjugates(self) -> Self {
        let [a, t] = [0, 1].map(|at| Syllable::of(StateId::from_index(self.generators[at])));
        let conjugate = |exponent: i64| {
            let by = Some(Syllable { exponent, ..a }).filter(|_| exponent > 0);
            let mut word = Word::default();
            for syllable in [by.map(Syllable::inverse), Some(t), by]
                .into_iter()
                .flatten()
            {
                // Three small exponents are within every limit.
                _ = word.push(syllable);
            }
            (format!("t{}", exponent + 1), word)
        };
        let conjugates = (0..self.machine.degree() as i64).map(conjugate);
        let cover = std::iter::once(("a".into(), a.into()))
            .chain(conjugates)
            .collect();
        Self { cover, ..self }
    }

    /// FR's machines have no names for their states.
    pub fn machine(self) -> Result<Machine> {
        self.machine
            .relabelled(StateSet::numbered(Kind::Mealy, self.machine.state_count()))
    }

    /// `cell` gives the next state and the output for a state and a letter, all counted from 0.
    pub(in crate::core) fn of_cells(
        names: Vec<String>,
        degree: usize,
        generators: Vec<usize>,
        cell: impl Fn(usize, usize) -> (usize, usize),
    ) -> Self {
        let mut table = Table::new(degree);
        for state in 0..names.len() {
            for letter in 0..degree {
                let (next, output) = cell(state, letter);
                table.push(
                    &[Syllable::of(StateId::from_index(next))],
                    Letter::from_index(output),
                );
            }
        }
        let machine = Machine::trusted(StateSet::named(Kind::Mealy, names), table);
        let kind = if machine.is_invertible() {
            Kind::Group
        } else {
            Kind::Monoid
        };
        Self {
            machine,
            kind,
            generators,
            cover: Vec::new(),
        }
    }

    /// Each row has a name, the next states, and the outputs counted from 1. The first rows generate.
    fn of_rows<const D: usize>(generators: usize, rows: &[(&str, [&str; D], [usize; D])]) -> Self {
        let number = |name| {
            rows.iter()
                .position(|row| row.0 == name)
                .expect("every state has a row")
        };
        let names = rows.iter().map(|row| row.0.into()).collect();
        Self::of_cells(names, D, (0..generators).collect(), |state, letter| {
            let (_, next, outputs) = rows[state];
            (number(next[letter]), outputs[letter] - 1)
        })
    }
}

const KEEP: [usize; 2] = [1, 2];
const SWAP: [usize; 2] = [2, 1];
const IDENTITY: (&str, [&str; 2], [usize; 2]) = ("e", ["e", "e"], KEEP);
const ROOT_SWAP: (&str, [&str; 2], [usize; 2]) = ("a", ["e", "e"], SWAP);

pub fn grigorchuk() -> Named {
    Named::of_rows(
        4,
        &[
            ROOT_SWAP,
            ("b", ["a", "c"], KEEP),
            ("c", ["a", "d"], KEEP),
            ("d", ["e", "b"], KEEP),
            IDENTITY,
        ],
    )
    .presented_on(["a", "b", "c", "d"])
}

pub fn grigorchuk_overgroup() -> Named {
    let directed = [
        ("bb", ["a", "cc"], KEEP),
        ("cc", ["e", "dd"], KEEP),
        ("dd", ["e", "bb"], KEEP),
    ];
    Named {
        generators: vec![1, 2, 3, 4],
        ..Named::of_rows(0, &[[IDENTITY, ROOT_SWAP].as_slice(), &directed].concat())
    }
    .presented_on(["a", "bb", "cc", "dd"])
}

pub fn twisted_twin() -> Named {
    Named::of_rows(
        4,
        &[
            ROOT_SWAP,
            ("x", ["y", "a"], KEEP),
            ("y", ["a", "z"], KEEP),
            ("z", ["e", "x"], KEEP),
            IDENTITY,
        ],
    )
    .presented_on(["a", "x", "y", "z"])
}

pub fn basilica() -> Named {
    Named::of_rows(
        2,
        &[("a", ["e", "b"], SWAP), ("b", ["e", "a"], KEEP), IDENTITY],
    )
    .presented_on(["a1", "a2"])
}

pub fn brunner_sidki_vieira() -> Named {
    Named::of_rows(
        2,
        &[
            ("tau", ["e", "tau"], SWAP),
            ("mu", ["e", "MU"], SWAP),
            ("MU", ["mu", "e"], SWAP),
            ("TAU", ["TAU", "e"], SWAP),
            IDENTITY,
        ],
    )
    .presented_on(["tau", "mu"])
}

pub fn aleshin() -> Named {
    Named::of_rows(
        3,
        &[
            ("a", ["c", "b"], SWAP),
            ("b", ["b", "c"], SWAP),
            ("c", ["a", "a"], KEEP),
        ],
    )
}

pub fn baby_aleshin() -> Named {
    Named::of_rows(
        3,
        &[
            ("a", ["b", "c"], KEEP),
            ("b", ["c", "b"], KEEP),
            ("c", ["a", "a"], SWAP),
        ],
    )
}

pub fn i2() -> Named {
    Named::of_rows(
        2,
        &[("f0", ["f0", "f0"], SWAP), ("f1", ["f1", "f0"], [2, 2])],
    )
}

pub fn i4() -> Named {
    Named::of_rows(
        2,
        &[("s", ["e", "e"], SWAP), ("f", ["s", "f"], [1, 1]), IDENTITY],
    )
}

pub fn adding(degree: usize) -> Named {
    let [identity, adder] = [0, 1];
    Named::of_cells(
        ["e", "t"].map(String::from).into(),
        degree,
        vec![adder],
        |state, letter| {
            if state == identity {
                return (identity, letter);
            }
            let carries = letter + 1 == degree;
            (
                if carries { adder } else { identity },
                (letter + 1) % degree,
            )
        },
    )
}

/// There must be three letters or more.
pub fn gupta_sidki(degree: usize) -> Named {
    const IDLE: usize = 0;
    const CYCLE: usize = 1;
    const INVERSE: usize = 2;
    const DIRECTED: usize = 3;
    let names = ["e", "a", "A", "t"].map(String::from).into();
    Named::of_cells(
        names,
        degree,
        vec![CYCLE, DIRECTED],
        |state, letter| match (state, letter) {
            (CYCLE, _) => (IDLE, (letter + 1) % degree),
            (INVERSE, _) => (IDLE, (letter + degree - 1) % degree),
            (DIRECTED, 0) => (CYCLE, letter),
            (DIRECTED, 1) => (INVERSE, letter),
            (DIRECTED, _) if letter + 1 == degree => (DIRECTED, letter),
            _ => (IDLE, letter),
        },
    )
}

pub fn hanoi(pegs: usize) -> Named {
    let moves_from = |from| (from + 1..pegs).map(move |to| (from, to));
    let moves: Vec<_> = (0..pegs).flat_map(moves_from).collect();
    let names = moves
        .iter()
        .map(|(from, to)| format!("a{}_{}", from + 1, to + 1));
    let names = std::iter::once("e".into()).chain(names).collect();
    Named::of_cells(
        names,
        pegs,
        (1..=moves.len()).collect(),
        |state, peg| match state.checked_sub(1).map(|at| moves[at]) {
            Some((from, to)) if peg == from => (0, to),
            Some((from, to)) if peg == to => (0, from),
            _ => (state, peg),
        },
    )
    .presented_on(["a", "b", "c"].into_iter().filter(|_| pegs == 3))
}

/// AutomGrp's named groups and semigroups, as recursions.
pub const AUTOMGRP_LIBRARY: [(&str, &str); 21] = [
    ("AddingMachine", "t=(1,t)(1,2)"),
    ("GrigorchukGroup", "a=(1,2), b=(a,c), c=(a,d), d=(1,b)"),
    (
        "UniversalGrigorchukGroup",
        "a=(1,4)(2,5)(3,6), b=(a,a,1,b,b,b), c=(a,1,a,c,c,c), d=(1,a,a,d,d,d)",
    ),
    ("Basilica", "u=(v,1)(1,2), v=(u,1)"),
    ("Lamplighter", "a=(a,b)(1,2), b=(a,b)"),
    ("AleshinGroup", "a=(b,c)(1,2), b=(c,b)(1,2), c=(a,a)"),
    ("Bellaterra", "a=(c,c)(1,2), b=(a,b), c=(b,a)"),
    ("InfiniteDihedral", "a=(a,a)(1,2), b=(b,a)"),
    (
        "SushchanskyGroup",
        "A=(1,2,3), A2=(1,3,2), B=(r_1,q_1,A), r_1=(r_2,A,1), r_2=(r_3,1,1), r_3=(r_4,1,1), \
         r_4=(r_5,A,1), r_5=(r_6,A2,1), r_6=(r_7,A,1), r_7=(r_8,A,1), r_8=(r_9,A,1), \
         r_9=(r_1,A2,1), q_1=(q_2,1,1), q_2=(q_3,A,1), q_3=(q_1,A,1)",
    ),
    (
        "Hanoi3",
        "a23=(a23,1,1)(2,3), a13=(1,a13,1)(1,3), a12=(1,1,a12)(1,2)",
    ),
    (
        "Hanoi4",
        "a12=(1,1,a12,a12)(1,2), a13=(1,a13,1,a13)(1,3), a14=(1,a14,a14,1)(1,4), \
         a23=(a23,1,1,a23)(2,3), a24=(a24,1,a24,1)(2,4), a34=(a34,a34,1,1)(3,4)",
    ),
    ("GuptaSidki3Group", "a=(1,2,3), b=(a,a^-1,b)"),
    ("GuptaFabrikowskiGroup", "a=(1,2,3), b=(a,1,b)"),
    ("BartholdiGrigorchukGroup", "a=(1,2,3), b=(a,a,b)"),
    (
        "GrigorchukErschlerGroup",
        "a=(1,2), b=(a,b), c=(a,d), d=(1,c)",
    ),
    (
        "BartholdiNonunifExponGroup",
        "x=(1,5)(3,7), y=(2,3)(6,7), z=(4,6)(5,7), x1=(x1,x,1,1,1,1,1), y1=(y1,y,1,1,1,1,1), \
         z1=(z1,z,1,1,1,1,1)",
    ),
    ("IMG_z2plusI", "a=(1,2), b=(a,c), c=(b,1)"),
    ("Airplane", "a=(1,b)(1,2), b=(1,c), c=(a,1)"),
    ("Rabbit", "a=(b,1)(1,2), b=(1,c), c=(a,1)"),
    (
        "TwoStateSemigroupOfIntermediateGrowth",
        "f0=(f0,f0)(1,2), f1=(f1,f0)[2,2]",
    ),
    ("UniversalD_omega", "a=(1,2)(3,4), b=(a,c,a,c), c=(b,1,1,b)"),
];

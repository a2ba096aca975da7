//! Each kind of witness is accepted as the engine finds it, and rejected with one thing changed.

use super::plain::of;
use super::{Checked, Rejection, elements, groups};
use crate::core::engine::FiniteState;
use crate::core::group::verdicts::{Branched, Conjugacy, Cosets, Membership, Orbits, Size};
use crate::core::tests::{engine, parsed};
use crate::core::witness::{Contraction, Ending, InfiniteOrder, NotContracting};
use crate::core::{Ambient, Dimension, Element, Kind, Letter, Machine, Semigroup, StateId};

const GRIGORCHUK: &str = "a=(1,2), b=<a,c>, c=<a,d>, d=<1,b>";
const BASILICA: &str = "a=<1,b>(1,2), b=<1,a>";
const ADDING: &str = "t=<1,t>(1,2), s=(1,2)";
const LAMPLIGHTER: &str = "a=<a,b>(1,2), b=<a,b>";

#[track_caller]
fn only_the_first<T>(genuine: &T, forged: &T, check: impl Fn(&T) -> Checked) {
    assert_eq!(check(genuine), Ok(()));
    assert!(
        matches!(check(forged), Err(Rejection::False(_))),
        "{:?}",
        check(forged)
    );
}

fn changed<T: Clone>(genuine: &T, change: impl FnOnce(&mut T)) -> T {
    let mut forged = genuine.clone();
    change(&mut forged);
    forged
}

fn word(machine: &Machine, text: &str) -> Element {
    machine.word(text).unwrap()
}

fn group(machine: &Machine, words: &str) -> Semigroup {
    let generators: Vec<_> = words.split(' ').map(|text| word(machine, text)).collect();
    let kind = if generators.iter().all(Element::is_invertible) {
        Kind::Group
    } else {
        Kind::Monoid
    };
    Semigroup::new(kind, generators).unwrap()
}

/// A proof that is nothing but its ending.
fn ending_alone(element: &Element, ending: Ending) -> InfiniteOrder {
    let conjugator = element.machine().element(crate::core::Word::default());
    InfiniteOrder {
        element: element.clone(),
        conjugator,
        start: element.clone(),
        descents: Vec::new(),
        ending,
    }
}

#[test]
fn verdicts_on_elements() {
    let machine = parsed(GRIGORCHUK);
    let [b, c, bc, d, ad] = ["b", "c", "b*c", "d", "a*d"].map(|text| word(&machine, text));
    only_the_first(&d, &c, |other| elements::comparison(&bc, other, None));
    let vertex = engine().first_difference(&b, &c).unwrap().unwrap();
    only_the_first(&vertex, &vec![Letter(0)], |vertex| {
        elements::comparison(&b, &c, Some(vertex))
    });
    only_the_first(&4, &8, |&order| elements::finite_order(&ad, order));
    only_the_first(&5, &4, |&count| elements::state_count(&b, count));
    only_the_first(
        &word(&parsed(BASILICA), "a*b"),
        &word(&parsed(BASILICA), "a"),
        |element| groups::level_transitive(&of(element)),
    );
}

#[test]
fn every_ending() {
    let basilica = parsed(BASILICA);
    let proof = engine()
        .proved_order(&word(&basilica, "a"))
        .unwrap()
        .unwrap_err();
    assert!(matches!(proof.ending, Ending::Loop(_)));
    only_the_first(
        &proof,
        &changed(&proof, |proof| proof.descents[0].to = word(&basilica, "a")),
        elements::infinite_order,
    );
    only_the_first(
        &proof,
        &changed(&proof, |proof| proof.descents[0].orbit = 1),
        elements::infinite_order,
    );

    // The same ending is claimed for an element of finite order.
    let torsion = word(&parsed(GRIGORCHUK), "a*b");
    let idempotent = word(&parsed("p=<p,p>[1,1], q=<q,p>"), "q");
    let cases = [
        ("a=<1,a^3>(1,2)", "LevelTransitive"),
        (LAMPLIGHTER, "Unbalanced"),
        ("a=<a,b>(1,2), b=<a,c>(1,2), c=<a,a>", "LastingSums"),
        ("a=<a,1>[1,1]", "Lags"),
        ("a=<a,b>[1,1], b=<a,b>[2,2]", "Glide"),
    ];
    let mut endings = Vec::new();
    for (recursion, _) in cases {
        let Size::HoldsInfiniteOrder(proof) = engine()
            .attempt(1 << 24, |engine| {
                engine.proved_size(&group(&parsed(recursion), "a"))
            })
            .unwrap()
            .expect(recursion)
        else {
            panic!("{recursion}")
        };
        endings.push(proof);
    }
    let affine = word(&parsed(LAMPLIGHTER), "a");
    let trace =
        crate::core::order::affine::find(&engine().automaton(&affine).unwrap(), engine().budget());
    endings.extend(
        [
            crate::core::tests::orders::trapped(),
            ending_alone(&affine, Ending::Affine(trace.unwrap().unwrap())),
        ]
        .map(Box::new),
    );
    let mut kinds = std::collections::BTreeSet::new();
    for proof in endings {
        let finite = if proof.element.is_invertible() {
            &torsion
        } else {
            &idempotent
        };
        only_the_first(
            &*proof,
            &ending_alone(finite, proof.ending.clone()),
            elements::infinite_order,
        );
        kinds.insert(
            format!("{:?}", proof.ending)
                .chars()
                .take_while(char::is_ascii_alphabetic)
                .collect::<String>(),
        );
    }
    for kind in cases
        .map(|(_, kind)| kind)
        .into_iter()
        .chain(["Trap", "Affine"])
    {
        assert!(kinds.contains(kind), "{kind} is not among {kinds:?}");
    }
}

#[test]
fn recurrences_and_nuclei() {
    for recursion in ["a=<a^2,b>, b=<1,b>(1,2)", "a=<1,a^3>(1,2)"] {
        let FiniteState::No(proof) = engine()
            .finite_state(&[&word(&parsed(recursion), "a")])
            .unwrap()
        else {
            panic!("{recursion}")
        };
        only_the_first(
            &*proof,
            &changed(&*proof, |proof| proof.exponent += 1),
            elements::not_finite_state,
        );
        let forged = NotContracting::OwnState(*proof.clone());
        only_the_first(
            &NotContracting::NotFiniteState(*proof),
            &forged,
            elements::not_contracting,
        );
    }
    let contraction = |recursion: &str, words| {
        engine()
            .contraction(&group(&parsed(recursion), words))
            .unwrap()
    };
    for (recursion, words) in [(LAMPLIGHTER, "a b"), ("a=<a,b>, b=<1,b>(1,2)", "a b")] {
        let Contraction::None(proof) = &*contraction(recursion, words) else {
            panic!("{recursion}")
        };
        let forged = changed(proof, |proof| match proof {
            NotContracting::OwnState(own) => own.vertex[0].0 ^= 1,
            NotContracting::Unbalanced(_, ranks) => ranks.input += 2,
            other => panic!("{other:?}"),
        });
        only_the_first(proof, &forged, elements::not_contracting);
    }
    let basilica = group(&parsed(BASILICA), "a b");
    let nucleus = engine().nucleus(&basilica).unwrap().unwrap();
    let forged = changed(&nucleus, |nucleus| {
        nucleus[1] = word(basilica.generators[0].machine(), "a*b")
    });
    only_the_first(&nucleus, &forged, |nucleus| {
        elements::nucleus(&groups::letters(&basilica), nucleus)
    });
}

#[test]
fn memberships() {
    let (machine, adding) = (parsed(GRIGORCHUK), parsed(ADDING));
    let whole = group(&machine, "a b c d");
    let lowered = |depth, text| {
        engine()
            .at_vertex(&vec![Letter(0); depth], &word(&machine, text))
            .unwrap()
    };
    let stabiliser = engine()
        .level_stabiliser(&whole.hull().unwrap(), 1)
        .unwrap();
    let stranger = word(&parsed("z=<z,z>(1,2)"), "z");
    let long = "(a*b)^3*(c*a*d*a*b)^2*a*b*(c*a*d*a*b)^3*(a*b)^5*c*a*d*a*b*(a*b)^2*(c*a*d*a*b)^-2*a*b*(c*a*d*a*b)^3*(a*b)^3*c*a*d*a*b";
    // The group, an element with its kind of verdict, and one with the opposite truth.
    let cases = [
        (
            group(&machine, "a b c"),
            word(&machine, "d"),
            "Word",
            stranger.clone(),
        ),
        (
            group(&machine, "a*b c*a*d*a*b"),
            word(&machine, long),
            "Enumerated",
            word(&machine, "b"),
        ),
        (
            stabiliser.into(),
            word(&machine, "a*d*a*b"),
            "ByParent",
            word(&machine, "a"),
        ),
        (
            whole.clone(),
            lowered(6, "a*b*a*b"),
            "ByPatterns",
            lowered(6, "a"),
        ),
        (
            whole.clone(),
            word(&parsed("p=<p,p>[1,1]"), "p"),
            "OtherSort",
            word(&machine, "a"),
        ),
        (
            whole.clone(),
            lowered(1, "a"),
            "NotOnLevel",
            lowered(1, "b"),
        ),
        (
            group(&machine, "a d"),
            word(&machine, "b"),
            "NotListed",
            word(&machine, "a*d"),
        ),
        (
            whole,
            lowered(30, "a"),
            "StateOutside",
            lowered(30, "a*b*a*b"),
        ),
        (
            group(&adding, "t"),
            word(&parsed("u=<1,v>(1,2), v=<u,u>"), "u").clone(),
            "",
            word(&adding, "t^3"),
        ),
        (
            group(&adding, "t^3"),
            word(&adding, "t"),
            "Root",
            word(&adding, "t^3"),
        ),
    ];
    for (group, element, kind, other) in cases {
        let (_, verdict) = engine()
            .memberships(&group, std::slice::from_ref(&element), false)
            .unwrap()
            .remove(0);
        assert!(
            format!("{verdict:?}").starts_with(kind),
            "{verdict:?} is not {kind}"
        );
        only_the_first(&element, &other, |element| {
            groups::membership(&group, element, &verdict)
        });
    }
    // A third of the adding element, and an element without an automaton.
    let (cyclic, third) = (
        group(&adding, "t"),
        word(&parsed("x=<y,x>(1,2), y=<x,x>"), "x"),
    );
    only_the_first(&third, &word(&adding, "t"), |element| {
        groups::membership(
            &cyclic,
            element,
            &Membership::OutsideNucleus(element.clone()),
        )
    });
    let growing = word(&parsed("a=<1,a^3>(1,2)"), "a");
    only_the_first(&growing, &third, |element| {
        groups::membership(&cyclic, element, &Membership::NotFiniteState)
    });
}

#[test]
fn sizes() {
    let machine = parsed(GRIGORCHUK);
    let (dihedral, torsion) = (group(&machine, "a d"), group(&machine, "b a*b*a d a*d*a"));
    let check = |group: &Semigroup| {
        let group = group.clone();
        move |verdict: &Size| groups::size(&group, verdict)
    };
    only_the_first(
        &engine().proved_size(&dihedral).unwrap(),
        &Size::Listed(4),
        check(&dihedral),
    );
    only_the_first(
        &Size::Faithful(3, 8u8.into()),
        &Size::Faithful(2, 2u8.into()),
        check(&dihedral),
    );
    // A proof of infinity is offered for a finite group.
    let lamplighter = group(&parsed(LAMPLIGHTER), "a b");
    let Contraction::None(reason) = &*engine().contraction(&lamplighter).unwrap() else {
        panic!("it contracts")
    };
    let dual = engine()
        .find_dual_order(&lamplighter.generators, 1 << 20, false)
        .unwrap()
        .unwrap();
    let forged = changed(&dual, |dual| dual.states.reverse());
    only_the_first(&dual, &forged, elements::dual);
    let basilica = group(&parsed(BASILICA), "a b");
    let cases = [
        (engine().proved_size(&torsion).unwrap(), &torsion),
        (engine().proved_size(&basilica).unwrap(), &basilica),
        (Size::NotContracting(Box::new(reason.clone())), &lamplighter),
        (Size::InfiniteDual(Box::new(dual)), &lamplighter),
    ];
    assert!(matches!(cases[0].0, Size::HoldsItself(..)));
    for (verdict, infinite) in cases {
        only_the_first(infinite, &dihedral, |group| groups::size(group, &verdict));
    }
}

#[test]
fn orbits() {
    let (machine, basilica) = (parsed(GRIGORCHUK), parsed(BASILICA));
    let (whole, part) = (group(&machine, "a b c d"), group(&machine, "a d"));
    let (both, one) = (group(&basilica, "a b"), group(&basilica, "a"));
    let order = Box::new(
        engine()
            .proved_order(&one.generators[0])
            .unwrap()
            .unwrap_err(),
    );
    let cases = [
        (
            engine().group_transitivity(&part.hull().unwrap()).unwrap(),
            &part,
            &whole,
        ),
        (Orbits::Repeats(0, 1), &whole, &part),
        (Orbits::Element(0, word(&basilica, "a*b")), &both, &one),
        (Orbits::PrimePowers(0, order.clone()), &both, &one),
        (
            Orbits::InfiniteBinary(Size::HoldsInfiniteOrder(order)),
            &both,
            &one,
        ),
    ];
    for (verdict, genuine, other) in cases {
        only_the_first(genuine, other, |group| groups::orbits(group, &verdict));
    }
}

#[test]
fn cosets_and_conjugacy() {
    let (machine, adding) = (parsed(GRIGORCHUK), parsed(ADDING));
    let (whole, dihedral) = (group(&machine, "a b c d"), group(&machine, "a d"));
    let cases = [
        (
            &whole,
            group(&machine, "b c a*b*a a*c*a"),
            group(&machine, "b c"),
        ),
        (&whole, dihedral.clone(), group(&machine, "b c")),
        (
            &group(&adding, "t"),
            group(&adding, "t^3"),
            group(&adding, "t^6"),
        ),
    ];
    let mut kinds = Vec::new();
    for (group, subgroup, other) in cases {
        let verdict = engine()
            .cosets(&group.hull().unwrap(), &subgroup.hull().unwrap())
            .unwrap();
        only_the_first(&subgroup, &other, |subgroup| {
            groups::cosets(group, subgroup, &verdict)
        });
        kinds.push(verdict);
    }
    assert!(matches!(
        kinds[..],
        [Cosets::OnLevel(..), Cosets::Sizes(..), Cosets::Cyclic(3)]
    ));

    for (group, from, to, other) in [
        (&whole, "a*b", "b*a", "a*c"),
        (&whole, "b", "c", "a*b*a"),
        (&dihedral, "a", "d", "d*a*d"),
    ] {
        let [from, to, other] = [from, to, other].map(|text| word(&machine, text));
        let verdict = engine()
            .conjugacy(&Ambient::Generated(group.hull().unwrap()), &from, &to, true)
            .unwrap();
        only_the_first(&to, &other, |to| {
            groups::conjugacy(group, [&from, to], &verdict)
        });
    }
    let t = word(&adding, "t");
    only_the_first(&word(&adding, "t^3"), &word(&adding, "t^2"), |to| {
        groups::conjugacy(&whole, [&t, to], &Conjugacy::BothTransitive)
    });
}

#[test]
fn branching_and_dimension() {
    let machine = parsed(GRIGORCHUK);
    let (whole, finite, cyclic) = (
        group(&machine, "a b c d"),
        group(&machine, "a d"),
        group(&parsed(ADDING), "t"),
    );
    let verdict = engine().branched(&whole.hull().unwrap()).unwrap();
    let Branched::Over(proof) = &verdict else {
        panic!("{verdict:?}")
    };
    let forgeries = [
        changed(proof, |proof| {
            proof.seeds[0].1 = machine.element(StateId(3))
        }),
        changed(proof, |proof| proof.relators.push(word(&machine, "a*b"))),
        changed(proof, |proof| proof.table[0].truncate(8)),
    ];
    for forged in forgeries {
        only_the_first(&verdict, &Branched::Over(forged), |verdict| {
            groups::branched(&whole, verdict)
        });
    }
    for (group, other) in [(&finite, &group(&machine, "b c")), (&cyclic, &finite)] {
        let verdict = engine().branched(&group.hull().unwrap()).unwrap();
        only_the_first(group, other, |group| groups::branched(group, &verdict));
    }
    let dimension = engine()
        .hausdorff_dimension(&whole.hull().unwrap())
        .unwrap();
    let forged = changed(&dimension, |dimension| {
        if let Dimension::Layers { level, .. } = dimension {
            *level -= 1;
        }
    });
    only_the_first(&dimension, &forged, |dimension| {
        groups::dimension(&whole, Some(proof), dimension)
    });
    only_the_first(&cyclic, &whole, |group| {
        groups::dimension(group, None, &Dimension::FiniteOrAbelian)
    });
}

//! Sets, dictionaries, queues and growing words, each against a plain way to the same result.

use super::Session;
use crate::lang::value::SortKey;

/// `Any()` draws a value of some kind, read-only or not. There are a few thousand.
const DRAWS: &str = r#"
    Tuple := {} -> List([1..Random([0, 1, 2, 3, 70])], i -> Random([-7, -1, 0, 1, 1, 2, 2^40]));;
    kinds := [{} -> Random([-900..900]), {} -> Random([-1, 1]) * (2^60 + Random([-2..2])), Tuple,
        {} -> Random(SymmetricGroup(6)), {} -> (1,2)^Random(SymmetricGroup(40)),
        {} -> Concatenation(Random(["", "a", "a\000", "start", "commonstart"]), String(Random([1..400]))),
        {} -> List(String(Random([1..400])), IdFunc), {} -> [1..Random([0..70])], {} -> "",
        {} -> Random([-40..40])/Random([1..40]), {} -> [Tuple(), 'a'], {} -> rec(a := Random([1..50]))];;
    Any := {} -> Random(kinds)();;
    Has := {l, x} -> ForAny(l, y -> y = x);;
    Plain := function(l) l := SortedList(l, {a, b} -> a < b);
        return l{Filtered([1..Length(l)], i -> i = 1 or l[i - 1] <> l[i])}; end;;
    Check := function(truth) if not truth then Error("they differ"); fi; end;;"#;

pub fn check(code: &str) {
    let mut session = Session::new();
    session.run(DRAWS).unwrap();
    if let Err(error) = session.run(code) {
        panic!("{}", error.render(false));
    }
}

#[test]
fn a_greater_value_never_has_a_smaller_key() {
    let mut session = Session::new();
    session.run(DRAWS).unwrap();
    let code = "SortedList(List([1..6000], i -> Any()), {a, b} -> a < b)";
    let sorted = session.it.evaluate(code).unwrap().value;
    let entries = sorted.as_list().unwrap().entries();
    let keyed: Vec<_> = entries
        .filter_map(|(_, value)| Some((SortKey::of(&value)?, value)))
        .collect();
    let mut steps = 0;
    for pair in keyed.windows(2) {
        let are_equal = session.it.equal(&pair[0].1, &pair[1].1).unwrap();
        assert!(pair[0].0 <= pair[1].0 && (!are_equal || pair[0].0 == pair[1].0));
        assert!(are_equal || pair[0].0 < pair[1].0 || !pair[0].0.is_exact());
        steps += usize::from(pair[0].0 < pair[1].0);
    }
    assert!(steps > 1_000, "{steps} keys");
}

#[test]
fn set_operations_agree_with_filtering() {
    check(
        "for round in [1..150] do
            draw := Random(Concatenation(kinds, [Any, Any]));
            Some := {} -> Random([IdFunc, Set, l -> Set(l, Immutable)])(List([1..Random([0, 1, 3, 200])], i -> draw()));
            a := Some(); b := Some(); c := Some();
            Check(Set(a) = Plain(a) and Union(a, b) = Plain(Concatenation(a, b)));
            Check(Union(a, b, c) = Plain(Concatenation(a, b, c)));
            Check(Intersection(a, b, c) = Filtered(Plain(a), x -> Has(b, x) and Has(c, x)));
            Check(DifferenceLists(a, b) = Filtered(a, x -> not Has(b, x)));
            Check(Difference(a, b) = Plain(DifferenceLists(a, b)));
            Check(IsSubset(a, b) = ForAll(b, x -> Has(a, x)) and IsEqualSet(a, b) = (Plain(a) = Plain(b)));
            for pair in [[UniteSet, Union], [SubtractSet, Difference], [IntersectSet, Intersection]] do
                s := Set(a); pair[1](s, b); Check(s = pair[2](a, b));
                pair[1](s, s); Check(s = [] or s = pair[2](a, b));
            od;
        od;",
    );
}

#[test]
fn floats_are_sorted_as_their_comparisons_say() {
    check(
        "l := List([1..500], i -> Random([0., -0., 1., -1., 1.e300]) * (1. + Random([0..9]) * FLOAT.EPSILON));;
        Check(Set(l) = Plain(l));",
    );
}

#[test]
fn a_long_set_stays_right_while_entries_wait() {
    check(
        "for draw in [kinds[1], {} -> Immutable(kinds[6]()), {} -> [kinds[1]()], {} -> Immutable(Any())] do
            set := []; plain := [];
            for step in [1..2500] do
                x := draw(); at := PositionSorted(plain, x); has := IsBound(plain[at]) and plain[at] = x;
                Check((x in set) = has and PositionSorted(set, x) = at and Length(set) = Length(plain));
                if step mod 97 = 0 then Check(Remove(set, 1) = Remove(plain, 1));
                elif step mod 101 = 0 then Check(set[Length(set)] = Last(plain) and ShallowCopy(set) = plain);
                elif step mod 211 = 0 then RemoveSet(set, x); if has then Remove(plain, at); fi;
                else AddSet(set, x); if not has then Add(plain, x, at); fi; fi;
            od;
            Check(set = plain and Length(set) > 500);
        od;",
    );
}

#[test]
fn a_value_without_a_place_in_the_order_is_still_looked_for() {
    check("F := FreeGroup(1);; Check(not FreeGroup(1).1 in Set([1..20], i -> F.1^i));");
}

#[test]
fn a_dictionary_agrees_with_a_list_of_pairs() {
    check(
        "a := AddingElement(2);;
        for draw in [Any, {} -> a^(256 * Random([1..30]) + Random([0, 1])), {} -> Random([Print, Any, 0., fail])] do
            d := NewDictionary(1, true); keys := []; values := [];
            for step in [1..1500] do
                x := draw(); if keys <> [] and step mod 2 = 0 then x := Random(keys); fi;
                at := Position(keys, x);
                if at = fail then Check(not KnowsDictionary(d, x)); Add(keys, x); Add(values, step); AddDictionary(d, x, step);
                else Check(LookupDictionary(d, x) = values[at]);
                    if step mod 3 = 0 then RemoveDictionary(d, x); Remove(keys, at); Remove(values, at);
                    else AddDictionary(d, x, step); values[at] := step; fi;
                fi;
                if step mod 500 = 0 then d := ShallowCopy(d); fi;
            od;
        od;",
    );
}

#[test]
fn copies_share_what_they_should() {
    check(
        "v := [1];; d := NewDictionary(1, true);; AddDictionary(d, v, v);; AddDictionary(d, 2, d);; Add(v, 2);;
        Check(IsIdenticalObj(LookupDictionary(ShallowCopy(d), [1]), v));
        e := StructuralCopy([d, v, rec(v := v)]);;
        Check(IsIdenticalObj(LookupDictionary(e[1], [1]), e[2]) and IsIdenticalObj(e[3].v, e[2]));
        Check(IsIdenticalObj(LookupDictionary(e[1], 2), e[1]) and not IsIdenticalObj(e[2], v));
        f := Immutable(e);;
        Check(not ForAny([f, f[1], f[2], f[3]], IsMutable) and ForAll([e, e[1], e[2], e[3]], IsMutable));
        Check(IsIdenticalObj(Immutable([f])[1], f) and IsMutable(ShallowCopy(f[3])));
        Check(IsIdenticalObj(MakeImmutable(e), e) and not ForAny([e, e[1], e[2], e[3]], IsMutable));",
    );
    for change in ["r.a := 2;", "r.b := 2;", "Unbind(r.a);", "r.(\"a\") := 2;"] {
        let error = Session::new().run(&format!("r := Immutable(rec(a := 1));; {change}"));
        assert!(error.unwrap_err().message().contains("read-only"));
    }
}

#[test]
fn a_session_keeps_what_is_read_only_and_finds_keys_again() {
    check(
        r#"d := NewDictionary(1, true);; for i in [1..2000] do AddDictionary(d, i, -i); od;
        r := rec(d := ShallowCopy(d));; r.self := r;; MakeImmutable(r);; AddDictionary(d, rec(a := "x"), 1);
        SaveSession("s.json");; LoadSession("s.json");; RemoveDictionary(d, 7);
        Check(not IsMutable(r) and not IsMutable(r.d) and IsIdenticalObj(r.self, r));
        Check(List([7, 2000, rec(a := "x")], key -> LookupDictionary(d, key)) = [fail, -2000, 1]);"#,
    );
}

#[test]
fn a_word_that_grows_in_place_is_the_product_and_no_other_holder_sees_it() {
    check(
        "for G in [FreeGroup(2), FRGroup(\"a=<,b>(1,2)\", \"b=<,a>\")] do
            letters := [G.1, G.2, G.1^-1, G.2^-2, G.1*G.2];
            w := One(G); factors := []; kept := [];
            for step in [1..600] do
                x := Random(letters); y := Random(letters); Append(factors, [x, y]);
                if step mod 3 = 0 then w := w*x*y; else w := w*IdFunc(x); w := w*y; fi;
                if step mod 50 = 0 then Add(kept, w); fi;
            od;
            Check(List(kept, String) = List([1..12], i -> String(Product(factors{[1..100*i]}))));
        od;",
    );
    let mut session = Session::new();
    let code = "F := FreeGroup(2);; x := F.1^(2^62);;
        if true then w := (F.1*F.2)^40*x; w := w*x; fi;";
    assert!(session.run(code).is_err());
    assert_eq!(session.run("w = (F.1*F.2)^40*x;").unwrap(), "true\n");
}

#[test]
fn every_change_is_undone_and_redone() {
    let set_up = "s := Set([1..999], i -> 2*i);; q := List([1..99], i -> [i]);; r := rec(a := [1]);;
        d := NewDictionary(1, true);; for i in [1..99] do AddDictionary(d, [i], i); od;
        F := FreeGroup(2);; w := (F.1*F.2)^40;; next := (n -> function() n := n + 1; end)(0);; 1;; 2;; 3;;";
    let state =
        "Print(s, 7 in s, 8 in s, q, r, List([q, q[1], r, r.a, d], IsMutable), w, IsBound(new),
        List([1..120], i -> LookupDictionary(d, [i])));";
    for change in [
        "for i in [1..40] do AddSet(s, 2*i + 1); od;",
        "RemoveSet(s, 8);",
        "UniteSet(s, [7]);",
        "for i in [1..60] do Add(q, Remove(q, 1)); od;",
        "for i in [1..3] do q[i][1] := 0; r.a := i; new := i; od;",
        "MakeImmutable([q, r, d]);;",
        "if true then r.b := 1; q[1][1] := 0; MakeImmutable([q, r]); fi;",
        "AddDictionary(d, [110], 0);",
        "if true then RemoveDictionary(d, [3]); AddDictionary(d, [110], 0); fi;",
        "for i in [1..3] do w := w*F.1; od;",
    ] {
        let mut session = Session::new();
        let globals = session.it.globals.clone();
        session.run(set_up).unwrap();
        let before = session.run(state).unwrap();
        globals.take_changes();
        session.run(change).unwrap();
        let mut changes = globals.take_changes();
        let after = session.run(state).unwrap();
        assert_ne!(before, after, "{change}");
        for expected in [&before, &after, &before] {
            globals.swap(&mut changes);
            assert_eq!(session.run(state).unwrap(), *expected, "{change}");
        }
    }
}

#[test]
fn long_numbers_agree_with_those_of_the_core() {
    use crate::lang::Value;
    use num_bigint::{BigInt, Sign};
    use num_integer::Integer;
    let (mut session, mut random) = (Session::new(), fastrand::Rng::with_seed(1));
    let code = "{a, b} -> [a + b, a - b, a * b, QuoInt(a, b), RemInt(a, b), a mod b, Gcd(a, b),
        NumeratorRat(a/b + 1), PowerModInt(a, 77, b*b), a^3, Number([a < b], IdFunc)]";
    let function = session.it.evaluate(code).unwrap().value;
    let mut number = || {
        let length = [1, 7, 8, 9, 16, 17, 60][random.usize(..7)];
        let mut byte = || [0, 1, 128, 255, random.u8(..)][random.usize(..5)];
        let bytes: Vec<_> = (0..length).map(|_| byte()).collect();
        BigInt::from_bytes_le([Sign::Plus, Sign::Minus][random.usize(..2)], &bytes)
    };
    for _ in 0..3000 {
        let (a, b) = (number(), number());
        if b == BigInt::ZERO {
            continue;
        }
        let sum = num_rational::BigRational::new(&a + &b, b.clone());
        let expected = [
            &a + &b,
            &a - &b,
            &a * &b,
            &a / &b,
            &a % &b,
            a.mod_floor(&b.magnitude().clone().into()),
            a.gcd(&b),
            sum.numer().clone(),
            a.modpow(&77.into(), &(&b * &b)),
            a.pow(3),
            u8::from(a < b).into(),
        ];
        let found = session
            .it
            .call(&function, &[a, b].map(Value::from))
            .unwrap();
        let entries = found.as_list().unwrap().entries();
        let found = entries.map(|(_, entry)| entry.as_integer().unwrap().into_owned());
        assert_eq!(found.collect::<Vec<_>>(), expected);
    }
}

#[test]
fn zero_is_not_positive() {
    let mut session = Session::new();
    assert_eq!(session.run("SignInt(0);").unwrap(), "0\n");
    for call in ["LogInt(0, 2);", "PowerModInt(2, 3, 0);", "DivisorsInt(0);"] {
        let error = session.run(call).unwrap_err();
        assert!(error.message().contains("a positive integer"), "{call}");
    }
    assert!(session.run("0*infinity;").is_err());
}

#[test]
fn products_of_small_matrices_agree_with_sums_of_products() {
    check(
        "for round in [1..200] do
            Entry := {} -> Random([-3, 0, 1, 2, 5, 7, 8, 9, Random([2^62, 1/2, 4])]);
            n := Random([1..4]); v := List([1..n], i -> Entry()); m := List([1..n], i -> List([1..3], j -> Entry()));
            Check(v*m = List([1..3], j -> Sum([1..n], i -> v[i]*m[i][j])) and v*v = Sum(v, x -> x*x));
            p := Random(SymmetricGroup(n + 2)); q := Random(SymmetricGroup(5));
            Check(p^q = q^-1*p*q and (p < q) = (ListPerm(p, 6) < ListPerm(q, 6)));
        od;",
    );
}

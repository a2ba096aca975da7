//! A packed list must behave as the plain list with the same entries does.

use super::{Session, on_big_stack};
use crate::lang::value::Items;

const SET_UP: &str = r#"
    m := FRMachine(["a","b"], [[[],[2]],[[],[1]]], [(1,2),()]);;
    Plain := parts -> List(Concatenation(parts), x -> x);;"#;

const PARTS: [&str; 5] = [
    "List([1..700], i -> [1, 2, 2]{[1 .. 1 + i mod 3]})",
    "List([1..700], i -> [(-1)^i, 2, -2, 1])",
    "[List([1..600], i -> 3*i), [], List([601..1200], i -> 3*i)]",
    "[Concatenation(List([1..2000], i -> [1 + i^2 mod 2])), [2^31 - 1, -2^31]]",
    "List([1..1500], i -> [1])",
];

const USES: [&str; 23] = [
    "w;",
    "[Length(w), w[7], IsBound(w[10^4]), w{[3..9]}, w = Plain(parts), w < [2], 2 in w, Position(w, 2)];",
    "[IsRange(w), IsString(w), IsSet(w), IsDenseList(w), IsMutable(w)];",
    "[Sum(w), Maximum(w), Set(w), Reversed(w), Collected(w), Flat([w, [w]]), w + 1, w * w];",
    "[List(w, x -> -x), Filtered(w, IsOddInt), String(w)];",
    "table := [[1], [2, 1]];; v := List(w, x -> table[x]);; Add(table[1], 0);; v;",
    "Substitute := table -> List(w, x -> table[x]);; table := [3, 4];; Substitute([5, 6]);",
    "table := [1,, 3];; List(w, x -> table[x]);",
    "v := w;; Add(w, [1]);; v;",
    "v := ShallowCopy(w);; v[2] := 2^40;; [v, w];",
    "v := StructuralCopy([w, w]);; v[1][1] := 0;; [v, w];",
    "v := Immutable(w);; Set(v);; v[1] := 0;",
    "Unbind(w[3]);; Remove(w, 1);; w;",
    "Append(w, w);; Sort(w);; w;",
    "v := [1];; Append(v, w);; v;",
    "Concatenation(w, [2^31], w);",
    r#"[Concatenation(w, "ab"), Concatenation([1..3], w), Concatenation(w, [,1])];"#,
    "s := 0;; for x in w do s := s + x; w[1000] := 5; od; s;",
    "List(w, function(x) w[1001] := 7; return x + Position(w, 7); end);",
    "FRElement(m, w);",
    "w^m[1];",
    r#"SaveSession("w.json");; v := w;; w := 0;; LoadSession("w.json");; w;"#,
    r#"Export(w, "w.g");; w := 0;; Read("w.g");; w;"#,
];

#[test]
fn packing_never_shows() {
    on_big_stack(|| {
        for (parts, code) in PARTS
            .iter()
            .flat_map(|parts| USES.map(|code| (parts, code)))
        {
            let [packed, plain] = ["Concatenation", "Plain"].map(|make| {
                let mut session = Session::new();
                session
                    .run(&format!("{SET_UP} parts := {parts};; w := {make}(parts);;"))
                    .unwrap();
                let list = session.it.evaluate("w").unwrap().value;
                assert_eq!(
                    matches!(*list.as_list().unwrap().items(), Items::Packed(_)),
                    make != "Plain"
                );
                session.run(code).map_err(|error| error.to_string())
            });
            assert_eq!(packed, plain, "{code} on {parts}");
            let may_fail = ["Immutable", "FRElement", "w^m", "table"]
                .iter()
                .any(|name| code.contains(name));
            assert!(packed.is_ok() || may_fail, "{code}: {packed:?}");
        }
    });
}

const USES_OF_BITS: [&str; 16] = [
    "[b, Length(b), b[1], IsBound(b[300]), b{[1, 1]}, String(b), IsRange(b), IsString(b), IsSet(b)];",
    "List([true, false, fail, 1], x -> [x in b, Positions(b, x), Position(b, x, 64), Position(b, x, 500)]);",
    "[b = c, b < c, c < b, b = ShallowCopy(b), b = List(b, x -> x), b < [true], Set([b, c, b])];",
    "[Set(b), Collected(b), Reversed(b), Flat([b]), Concatenation(b, c), Number(b, x -> x)];",
    "[SizeBlist(b), IsBlist(b), ListBlist([1..n], b), IsSubsetBlist(b, c), MeetBlist(b, c)];",
    "[UnionBlist(b, c), IntersectionBlist([b, c]), DifferenceBlist(b, c), UnionBlist(b)];",
    "v := b;; FlipBlist(b);; UniteBlist(c, b);; SubtractBlist(b, b);; [v, c, SizeBlist(c)];",
    "SetAllBlist(b);; ClearAllBlist(c);; UniteBlistList([1..n], c, [1]);; [b, c, SizeBlist(b)];",
    "v := ShallowCopy(b);; for i in [1..n] do v[i] := not v[i]; od; [b, v];",
    "b[n + 1] := true;; c[1] := [];; [b, c];",
    "Add(b, false);; Remove(c);; Append(c, b);; Unbind(b[1]);; [b, c];",
    "v := Immutable(b);; FlipBlist(v);",
    "v := Immutable(b);; v[1] := true;",
    "d := NewDictionary(b, true);; AddDictionary(d, b, 1);; LookupDictionary(d, List(b, x -> x));",
    r#"v := [b, Concatenation(b, [1], c)];; SaveSession("b.json");; v := 0;; LoadSession("b.json");; v;"#,
    r#"Export(b, "b.g");; b := 0;; Read("b.g");; b;"#,
];

#[test]
fn bits_never_show() {
    let forms = ["BlistList([1..n], @)", "List([1..n], i -> i in @)"];
    for n in [1, 63, 64, 65, 200] {
        for code in USES_OF_BITS {
            let [packed, plain] = forms.map(|form| {
                let mut session = Session::new();
                let [b, c] =
                    ["[1, 4 .. 301]", "[0, 1, 64, 65, 1/2]"].map(|it| form.replace('@', it));
                session
                    .run(&format!("n := {n};; b := {b};; c := {c};;"))
                    .unwrap();
                let list = session.it.evaluate("b").unwrap().value;
                let is_packed = matches!(*list.as_list().unwrap().items(), Items::Bits(_));
                assert_eq!(is_packed, form == forms[0]);
                session.run(code).map_err(|error| error.to_string())
            });
            assert_eq!(packed, plain, "{code} on {n}");
            assert_eq!(packed.is_err(), code.contains("Immutable"), "{code}");
        }
    }
}

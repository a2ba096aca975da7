//! The quick ways with lists, strings, permutations and integers, each against a plain one.

use super::containers::check;

#[test]
fn nested_lists_are_sorted_as_their_comparisons_say() {
    check(
        r#"leaves := [0, 1, 2, -1, -2, -9, 1/2, -1/2, -4/3, 2^31, (1,2), (), 'a', "", "ab", true, rec(a := 1), [1..2]];;
        Nest := function(depth, leaves)
            if depth = 0 or Random([1..4]) = 1 then return Random(leaves); fi;
            return List([1..Random([0..3])], i -> Nest(depth - 1, leaves));
        end;;
        for round in [1..120] do
            some := List([1..Random([2, 3, 12])], i -> Random(leaves));
            if round mod 20 = 0 then Add(some, Random([2^40, -2^70, infinity])); fi;
            l := List([1..200], i -> Nest(Random([1..4]), some));
            Check(SortedList(l) = SortedList(l, {a, b} -> a < b) and Set(l) = Plain(l));
        od;"#,
    );
}

#[test]
fn integers_are_sorted_and_found_as_other_values_are() {
    check(
        "for round in [1..400] do
            l := List([1..Random([0..40])], i -> Random([-2^63, 2^63 - 1, Random([-9..9]), Random([-9..9])]));
            if round mod 3 = 0 then Add(l, Random([1/2, -7/2, 2^70, (1,2)])); fi;
            sorted := ShallowCopy(l); Sort(sorted);
            Check(sorted = SortedList(l, {a, b} -> a < b) and Set(l) = Plain(l));
            x := Random([-9..9]);
            Check(PositionSorted(sorted, x) = 1 + Number(l, y -> y < x) and (x in Set(l)) = Has(l, x));
        od;",
    );
}

#[test]
fn a_search_finds_the_first_equal_entry() {
    check(
        "for round in [1..300] do
            draw := Random(Concatenation(kinds, [Any, Any]));
            l := List([1..60], i -> draw()); Unbind(l[Random([1..70])]);
            for x in [draw(), StructuralCopy(Last(l))] do
                Check(Position(l, x) = PositionProperty(l, y -> y = x));
            od;
        od;",
    );
}

#[test]
fn a_sublist_has_the_entries_at_its_positions() {
    check(
        r#"long := Concatenation(List([1..1100], i -> [i mod 5]));;
        for l in [[5, [6], 7, 8, 9, 10], [1, 2, 3, 4, 5, 6,, 8], "abcdef", [3, 6 .. 18], [9, 8 .. 1], Set([1, 4, 9, 16, 25, 36]), long] do
            for at in [[], [3..2], [1..6], [2..2], [2..4], [6, 4 .. 2], [1, 4 .. 4], [2, 2, 1], long{[1..4]}] do
                part := l{at};
                Check(part = List(at, i -> l[i]) and IsMutable(part) and IsSet(part) = IsSet(List(at, i -> l[i])));
            od;
        od;
        Check(String([1..9]{[7, 5 .. 3]}) = "[ 7, 5 .. 3 ]");"#,
    );
    for list in ["[1..3]", "[1, 2, 3]", "\"abc\"", "[1,, 3]"] {
        for positions in [
            "[0..2]",
            "[2..4]",
            "[4, 3 .. 2]",
            "[-1]",
            "[1,, 3]",
            "[1/2]",
        ] {
            let code = format!("l := {list};; l{{{positions}}};");
            assert!(super::Session::new().run(&code).is_err(), "{code}");
        }
    }
}

#[test]
fn strings_give_what_lists_of_characters_give() {
    check(
        r#"Draw := most -> Concatenation("", String(Concatenation(List([0..Random([0..most])], i -> Random(["a", "b", ",", " "])))));;
        long := Concatenation(ListWithIdenticalEntries(32, "ab"));;
        Loose := s -> List(s, IdFunc);;
        Split := function(text, separators, spaces)
            local pieces, piece, c;
            pieces := []; piece := [];
            for c in text do
                if c in separators or c in spaces and piece <> [] then Add(pieces, piece); piece := [];
                elif not c in spaces then Add(piece, c); fi;
            od;
            return Concatenation(pieces, Filtered([piece], p -> p <> []));
        end;;
        for round in [1..600] do
            start := Random(["", "", long]);
            s := Concatenation(start, Draw(9)); t := Random(["", Draw(2), Concatenation(start, Draw(2))]);
            for f in [StartsWith, EndsWith, PositionSublist, \<, \=, Concatenation, {a, b} -> Reversed(a)] do
                Check(f(s, t) = f(Loose(s), Loose(t)));
            od;
            cut := ShallowCopy(s); Check(Remove(cut) = Last(s)); Unbind(cut[Maximum(1, Length(cut))]);
            Check(cut = s{[1..Length(s) - 2]});
            separators := Random([",", ", ", ""]); spaces := Random(["", " "]);
            Check(SplitString(s, separators, spaces) = Split(s, separators, spaces));
            Check(ReplacedString(s, "ab", "ab") = s and PositionSublist(ReplacedString(s, "ab", "c"), "ab") = fail);
        od;"#,
    );
}

#[test]
fn operators_on_permutations_move_each_point_as_they_should() {
    check(
        "perms := List([1, 2, 5, 5, 9, 63, 64, 65, 130], n -> SortingPerm(List([1..n], i -> Random([1..999]))));;
        Images := p -> OnTuples([1..131], p);;
        for p in perms do
            power := (); count := 0;
            for k in [0..13] do Check(p^k = power and p^-k * power = ()); power := power*p; od;
            Check(p^(Order(p) * 2^70 + 3) = p^3 and p^(-2^63) * p^(2^63) = ());
            cycles := Cycles(p, [1..131]);
            Check(Order(p) = Lcm(List(cycles, Length)) and SignPerm(p) = (-1)^(131 - Length(cycles)));
            Check(Sum(CycleStructurePerm(p)) = Number(cycles, c -> Length(c) > 1));
            for q in perms do
                Check(OnTuples(Images(p/q), q) = Images(p) and q*p^q = p*q and q*p*Comm(p, q) = p*q);
                Check(p*q/q = p and LargestMovedPoint(p*q/p/q) = Length(ListPerm(p*q/p/q)));
                t := Transformation(List([1..7], i -> Random([1..7])));
                Check(ForAll([1..131], i -> i^(p*t) = (i^p)^t and i^(t*q) = (i^t)^q));
            od;
        od;
        primes := Filtered([1..100], IsPrime);;
        p := Product([1..25], i -> CycleFromList(Sum(primes{[1..i - 1]}) + [1..primes[i]]));;
        Check(Order(p) = Product(primes));",
    );
}

#[test]
fn small_integers_give_what_their_definitions_say() {
    check(
        "numbers := [0, 1, 2, 12, 35, 2^31, 2^32 - 1, 2^32, 6^20, 2^63 - 1];;
        for a in numbers do
            Check(RootInt(a)^2 <= a and (RootInt(a) + 1)^2 > a and Int(String(-a)) = -a);
            for b in numbers do
                Check(Gcd(-a, b) * 7^30 = Gcd(a * 7^30, b * 7^30));
                if a > 0 and b > 1 then Check(b^LogInt(a, b) <= a and b^(LogInt(a, b) + 1) > a); fi;
                if b > 0 then Check(ForAll([0, 1, 6, 77], e -> PowerModInt(a, e, b) = a^e mod b)); fi;
            od;
        od;
        row := [1];;
        for n in [0..140] do
            Check(List([0..n], k -> Binomial(n, k)) = row and Factorial(n) = Product([1..n]));
            row := Concatenation([0], row) + row;
        od;
        Check(ForAll([0..300], n -> Fibonacci(n + 2) = Fibonacci(n + 1) + Fibonacci(n)) and Fibonacci(10) = 55);
        Check(ForAll([2^32, 2^64 - 1, 2^64], n -> Binomial(n, 3) = n*(n - 1)*(n - 2)/6));",
    );
}

#[test]
fn a_list_grows_and_shrinks_at_its_end_in_any_way() {
    check(
        "l := [];; count := 0;;
        for step in [1..9000] do
            way := Random([1..6]);
            if way < 4 or count = 0 then
                count := count + 1;
                if way = 1 then l[count] := count; elif way = 2 then Add(l, count); else AddSet(l, count); fi;
            elif way = 4 then Check(Remove(l) = count); count := count - 1;
            elif step mod 50 = 0 then Check(Remove(l, 1) = 1); Add(l, 1, 1);
            fi;
            Check(Length(l) = count and not IsBound(l[count + 1]));
        od;
        Check(l = [1..count]);",
    );
}

#[test]
fn a_component_is_found_however_its_name_was_made() {
    check(
        r#"for size in [0, 3, 40] do
            r := rec();
            for i in [1..size] do r.(i) := i; od;
            Check(not IsBound(r.ab) and not IsBound(rec(inner := r).inner.ab));
            r.(['a', 'b']) := 1; r.ac := rec(); r.ac.(Concatenation("x", "y")) := 2;
            Check(IsBound(r.ab) and IsBound(r.ac.xy) and not IsBound(r.a) and not IsBound(r.ad));
            r.ab := r.ab + r.ac.xy;
            Check(r.("ab") = 3 and Length(RecNames(r)) = size + 2 and ShallowCopy(r) = r);
            Check(r.ac = rec(xy := 2) and r.ac < rec(xy := 3) and rec(xy := 2) <> rec(xz := 2));
        od;"#,
    );
}

#[test]
fn operations_on_booleans_go_position_by_position() {
    check(
        "for n in [0, 1, 63, 64, 65, 130] do
            b := List([1..n], i -> Random([true, false])); c := BlistList([1..n], List([1..n], i -> Random([1..n])));
            Check(UnionBlist(b, c) = ListN(b, c, {x, y} -> x or y) and SizeBlist(c) = Number(c, x -> x));
            Check(IntersectionBlist(b, c) = ListN(b, c, {x, y} -> x and y));
            flipped := ShallowCopy(c); FlipBlist(flipped);
            Check(flipped = List(c, x -> not x) and SizeBlist(flipped) = n - SizeBlist(c));
        od;",
    );
}

#[test]
fn ranges_meet_as_their_entries_do() {
    check(
        "ranges := Concatenation(ListX([-2, 0, 3], [-1, 3, 7], {a, b} -> [a..b]), [[1, 3 .. 9], [7, 6 .. 1]]);;
        for a in ranges do for b in ranges do
            Check(Intersection(a, b) = Filtered(Plain(a), x -> Has(b, x)));
            Check(BlistList(a, b) = List(a, x -> Has(b, x)) and (a < b) = (a < List(b, IdFunc)));
        od; od;
        Check(Intersection([1..2^60], [5..2^61]) = [5..2^60]);",
    );
}

#[test]
fn a_kept_inverse_is_that_of_its_permutation() {
    check(
        "Draw := {} -> SortingPerm(List([1..Random([9, 100])], i -> Random([1..999])));;
        perms := List([1..20], i -> Draw());;
        for step in [1..2000] do
            perms[Random([1..20])] := Random([Draw(), Random(perms)^-1]); p := Random(perms);
            Check(p * p^-1 = () and Inverse(p) * p = () and ((step mod 110 + 1)/p)^p = step mod 110 + 1);
        od;",
    );
}

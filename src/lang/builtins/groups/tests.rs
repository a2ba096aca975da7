//! Every kind of collection against every other, and what `Explain` speaks of.

use crate::lang::tests::{Session, on_big_stack};

/// Runs some code, and gives what it shows or else its error.
fn outcome(code: &str) -> String {
    on_big_stack(|| match Session::new().run(code) {
        Ok(shown) => shown.trim_end().into(),
        Err(error) => error.to_string(),
    })
}

/// Finite collections of each kind, with their members as a plain closure finds them.
const COLLECTIONS: &str = r#"
Closed := function(start, letters) local all, x, y;
  all := ShallowCopy(start);
  for x in all do for y in letters do if not x*y in all then Add(all, x*y); fi; od; od;
  return Set(all);
end;;
AsMonoid := letters -> Closed([One(letters[1])], letters);;
Finitary := function(depth) local g;
  if depth = 0 then return One(AddingElement(2)); fi;
  return ComposeElement([Finitary(depth - 1), Finitary(depth - 1)], Random([(), (1,2)]));
end;;
Collapsing := {} -> ComposeElement([Finitary(1), Finitary(1)], Random([[1,1], [2,2], [2,1]]));;
cases := [];;
Both := function(collection, members) Append(cases, [[collection, Set(members)], [Set(members), Set(members)]]); end;;
for round in [1..2] do
  for letters in [[Finitary(2)], [Finitary(2), Finitary(1)]] do
    Both(Group(letters), AsMonoid(letters)); Both(Semigroup(letters), AsMonoid(letters));
  od;
  letters := [Collapsing(), Collapsing()];
  Both(Monoid(letters), AsMonoid(letters)); Both(Semigroup(letters), Closed(letters, letters));
  letters := List([1..2], i -> Transformation(List([1..3], j -> Random(1, 3))));
  Both(Monoid(letters), AsMonoid(letters)); Both(Semigroup(letters), Closed(letters, letters));
  letters := List([1..round], i -> Random(SymmetricGroup(4))); x := Random(SymmetricGroup(4));
  Both(Group(letters), AsMonoid(letters));
  Both(RightCoset(Group(letters), x), List(AsMonoid(letters), g -> g*x));
  Both(ConjugacyClass(Group(letters), x), List(AsMonoid(letters), g -> x^g));
od;
s := TopElement((1,2));; F := FreeGroup(0);;
Both(FullSCGroup([1,2], 0), [s^2]); Both(FullSCGroup([1,2], Group(())), [s^2]);
Both(FullSCGroup([1,2], 1), [s, s^2]); Both(F, [One(F)]);
Both(FullSCGroup([1,2], 2), AsMonoid([s, VertexElement(1, s)]));
"#;

#[test]
fn finite_collections_of_all_kinds_agree_with_their_members() {
    let checks = r#"
    faults := [];;
    Check := function(what, holds, one, other) if not holds then Add(faults, [what, one, other]); fi; end;;
    for one in cases do
      A := one[1];
      Check("Size", Size(A) = Length(one[2]) and IsFinite(A), A, A);
      Check("IsTrivial", IsTrivial(A) = (Length(one[2]) = 1), A, A);
      Check("Representative", Representative(A) in one[2], A, A);
      Check("Random", ForAll([1..5], i -> Random(A) in one[2]), A, A);
      if IsSemigroup(A) then
        Check("One", One(A) = First(one[2], IsOne), A, A);
        Check("IsAbelian", IsAbelian(A) = ForAll(one[2], x -> ForAll(one[2], y -> x*y = y*x)), A, A);
        Check("generators", Closed(GeneratorsOfSemigroup(A), GeneratorsOfSemigroup(A)) = A, A, A);
      fi;
      for other in cases do
        B := other[1];
        Check("=", (A = B) = (one[2] = other[2]), A, B);
        Check("IsSubset", IsSubset(A, B) = ForAll(other[2], x -> x in one[2]), A, B);
        x := Random(other[2]);
        Check("in", (x in A) = (x in one[2]), A, x);
      od;
    od;
    faults;"#;
    for seed in 1..=4 {
        let code = format!("Reset(GlobalMersenneTwister, {seed});;{COLLECTIONS}{checks}");
        assert_eq!(outcome(&code), "[  ]", "seed {seed}");
    }
}

#[test]
fn infinite_collections_form_the_chain_that_their_definitions_give() {
    let code = "t := AddingElement(2);; m := TopElement((1,2));;
    chains := [[[t], Semigroup(t), Monoid(t), Group(t), Group(t, m), BoundedBinaryGroup,
        PolynomialGrowthBinaryGroup, FullSCGroup([1,2], IsMealyElement), FullBinaryGroup],
      [Group(m), FullSCGroup([1,2], 3), FinitaryBinaryGroup, BoundedBinaryGroup],
      [[1, 2], PositiveIntegers]];;
    ForAll(chains, chain -> ForAll([1..Length(chain)], i -> ForAll([1..Length(chain)], j ->
      IsSubset(chain[i], chain[j]) = (i >= j) and (chain[i] = chain[j]) = (i = j)
        and Representative(chain[j]) in chain[j]
        and (chain[j] = PositiveIntegers or Random(chain[j]) in chain[j]))));";
    assert_eq!(outcome(code), "true");
}

#[test]
fn a_monoid_is_a_group_only_by_a_proof() {
    let prelude = "B := BasilicaGroup;; t := AddingElement(2);; M := Monoid(B.1, B.2);;
        G := Monoid(GeneratorsOfGroup(GrigorchukGroup));;";
    let cases = [
        ("IsFractal(M);", "undecided"),
        ("IsRecurrentFRSemigroup(M);", "undecided"),
        (
            "StabilizerOfVertex(Monoid(t), [1]);",
            "must be a group of FR elements, not a monoid",
        ),
        ("IsBranched(Monoid(t));", "must be a group"),
        ("Subgroup(Monoid(t), [t^2]);", "does not lie in a monoid"),
        (
            "TrivialSubgroup(Semigroup(t));",
            "does not lie in a semigroup",
        ),
        (
            "GroupHomomorphismByImages(FreeGroup(1), Monoid(t), [t]);",
            "not in the range",
        ),
        (
            "F := FreeMonoid(1);; t^-1 in Image(GroupHomomorphismByImages(F, Group(t), [t]));",
            "false",
        ),
        ("Orbits(I2Monoid, [1, 2]);", "not invertible"),
        (
            "[IsFractal(G), IsRecurrentFRSemigroup(G), IsBranched(G)];",
            "[ true, true, true ]",
        ),
        (
            "[IsFractal(Monoid(t)), IsRecurrentFRSemigroup(Monoid(t))];",
            "[ true, true ]",
        ),
        (
            "[IsStateClosed(Semigroup(t)), One(Semigroup(t)), t^-3 in Monoid(t^3)];",
            "[ false, fail, false ]",
        ),
        ("IsRecurrentFRSemigroup(Monoid(t^2));", "false"),
        ("Index(G, StabilizerOfVertex(G, [1, 1]));", "4"),
        ("IsGroup(ClosureGroup(Monoid(t), t^2));", "true"),
        (
            r#"FRGroup("g=<g^2,t>", "t=<,t>(1,2)").1 in FullSCGroup([1,2], IsMealyElement);"#,
            "false",
        ),
        (
            "[Size(FullSCGroup([1,2], 1, 2)), Length(GeneratorsOfGroup(FullSCGroup([1,2], 2)))];",
            "[ 2, 2 ]",
        ),
    ];
    for (code, wanted) in cases {
        let found = outcome(&format!("{prelude}{code}"));
        assert!(found.contains(wanted), "{code} gave {found}");
    }
}

#[test]
fn explain_speaks_of_the_last_verdict() {
    let cases = [
        (
            "IsFractal(BasilicaGroup)",
            "transitive on the letters, and at each letter",
        ),
        ("IsAmenable(BasilicaGroup)", "amenable"),
        (
            "IsLevelTransitive(Group(BasilicaGroup.2))",
            "not transitive on level 1.",
        ),
        ("IsBoundedFRSemigroup(BasilicaGroup)", "no two cycles"),
        ("Degree(AleshinGroup.1)", "exponentially"),
        ("Depth(GrigorchukGroup.1)", "from level 1 on"),
        (
            "ContainsSphericallyTransitiveElement(GrigorchukGroup)",
            "parity",
        ),
        ("ContractingLevel(BasilicaGroup)", "nucleus has 7"),
        (
            "LevelOfFaithfulAction(Group(GrigorchukGroup.1))",
            "Only the identity",
        ),
        (
            "AleshinGroup.1 in BoundedBinaryGroup",
            "not in the full group",
        ),
        ("IsSubset(BasilicaGroup, FullBinaryGroup)", "uncountable"),
        ("IsSolvable(SymmetricGroup(4))", "from its definition"),
        ("(1,2) in SymmetricGroup(4)", "from its definition"),
        (
            "IO_CallWithTimeout(rec(seconds := 60), IsAmenable, AleshinGroup)",
            "no verdict",
        ),
    ];
    for (question, wanted) in cases {
        let found = outcome(&format!(
            "IsContracting(AG_Groups.Lamplighter);; {question};; Size([1]);; Explain();"
        ));
        assert!(found.contains(wanted), "{question} gave {found}");
    }
}

#[test]
fn arguments_are_checked_and_errors_bear_the_name_that_was_typed() {
    let cases = [
        (
            r#"FindNucleus(BasilicaGroup, "x", 7);"#,
            "FindNucleus: argument 2 must be",
        ),
        (
            "FindNucleus(BasilicaGroup, 9, 7);",
            "FindNucleus: argument 3 must be true or false",
        ),
        (
            r#"Orbit(Group((1,2,3)), "junk", 1);"#,
            "Orbit: the domain holds a character",
        ),
        (
            "Stabiliser(Group((1,2,3)), 7, 1, OnPoints);",
            "Stabiliser: argument 2 must be a list",
        ),
        (
            "Orbits(Group((1,2,3)), [1], 7);",
            "Orbits: argument 3 must be a function",
        ),
        ("BindGlobal(3, 4);", "BindGlobal: argument 1"),
        ("DegreeOfTree(5);", "DegreeOfTree: the argument"),
        ("List([5], SizeOfAlphabet);", "SizeOfAlphabet: the argument"),
        (
            "Alphabet();",
            "Alphabet does not take 0 arguments; call it as Alphabet(x)",
        ),
        (
            r#"EpimorphismFromFreeGroup(Group((1,2)) : names := ["p", "q"]);"#,
            "EpimorphismFromFreeGroup: there are 2 names",
        ),
        (
            r#"Source(EpimorphismFromFreeGroup(Group((1,2)) : names := "y", unknown := 1)).1;"#,
            "y1",
        ),
        (
            "WordGrowth(GrigorchukGroup : ballsizes := 2);",
            "[ 1, 5, 11 ]",
        ),
        (
            "FindNucleus(BasilicaGroup, false)[1][1] = One(BasilicaGroup);",
            "true",
        ),
    ];
    for (code, wanted) in cases {
        let found = outcome(code);
        assert!(found.starts_with(wanted), "{code} gave {found}");
    }
}

#[test]
fn factor_groups_have_the_right_kernel() {
    let code = "ForAll([PermGroup(GrigorchukGroup, 5), PermGroup(HanoiGroup(3), 2), SymmetricGroup(4)], P ->
      ForAll(Concatenation([Centre(P)], List([1..6], i -> NormalClosure(P, [Random(P)^i]))),
        N -> Kernel(NaturalHomomorphismByNormalSubgroup(P, N)) = N and Size(P/N) = Index(P, N)));
    G := GrigorchukGroup;; onto := NaturalHomomorphismByNormalSubgroup(G, DerivedSubgroup(G));;
    [AbelianInvariants(Image(onto)), Kernel(onto) = DerivedSubgroup(G), List([G.1^2], onto)];";
    assert_eq!(outcome(code), "true\n[ [ 2, 2, 2 ], true, [ () ] ]");
    let inversion = "S := SymmetricGroup(4);; GroupHomomorphismByFunction(S, S, Inverse);";
    assert!(outcome(inversion).contains("no homomorphism"));
}

#[test]
fn a_semigroup_has_the_identity_only_if_a_given_state_is_it() {
    for (recursion, count) in [
        (r#""p=(1,1)[2,2]""#, "1"),
        (r#""p=(1,q)[2,2], q=(p,1)(1,2)""#, "2"),
        (r#""p=(1,1)[2,2], q=(1,1)""#, "2"),
        (r#""p=(1,1)[2,2], e=(e,e)""#, "2"),
    ] {
        let code = format!("Length(GeneratorsOfSemigroup(SelfSimilarSemigroup({recursion})));");
        assert_eq!(outcome(&code), count, "{recursion}");
    }
    assert_eq!(outcome("LevelOfFaithfulAction(I2Monoid);"), "fail");
}

# Answers from GAP 4.15.1 with AutomGrp 1.3.3.
gap> LoadPackage("automgrp");;
gap> A := MealyAutomaton("a=(d,d,d,d)(1,2)(3,4), b=(b,b,b,b)(1,4)(2,3), c=(a,c,a,c), d=(c,a,c,a)");;
gap> List(MDReduction(A), AutomatonList);
[ [ [ 2, 2, 1, 1, (1,4,3) ], [ 1, 1, 2, 2, (1,4) ] ], [ [ 4, 4, (1,2) ], [ 2, 2, (1,2) ], [ 1, 3, () ], [ 3, 1, () ] ] ]
gap> List(MDReduction(MealyAutomaton("a=(b,c)(1,2), b=(c,b)(1,2), c=(a,a), d=(a,a)")), AutomatonList);
[ [ [ 2, 3, (1,2) ], [ 3, 2, (1,2) ], [ 1, 1, () ] ], [ [ 2, 2, 1, (1,2,3) ], [ 1, 1, 2, (1,3) ] ] ]
gap> MinimizationOfAutomatonTrack(MealyAutomaton("a=(1,a)(1,2), b=(1,a)(1,2), c=(a,b), d=(a,b)"));
[ <automaton>, [ 1, 3, 5 ], [ 1, 1, 2, 2, 3 ] ]
gap> PrintOrbitOfVertex("2122", AG_Groups.Lamplighter.1, 5);
x xx
   x
xxx 
 xx 
x x 
gap> PrintOrbitOfVertex([1,2], AG_Groups.Hanoi3.1);
12
13
gap> List(["Basilica", "Lamplighter", "GrigorchukGroup", "AleshinGroup", "Bellaterra", "Airplane", "IMG_z2plusI", "GrigorchukErschlerGroup"], n -> SphericallyTransitiveElement(AG_Groups.(n)));
[ u*v, fail, fail, a, a*b, a*b*c, a*b*c, a*b ]
gap> ContainsSphericallyTransitiveElement(SelfSimilarGroup("a=(a^-1*b^-1,1)(1,2), b=(b^-1,a*b)"));
false
gap> List(["Basilica", "GrigorchukGroup", "Airplane", "Rabbit", "IMG_z2plusI", "AddingMachine", "InfiniteDihedral", "Hanoi3"], n -> ContractingLevel(AG_Groups.(n)));
[ 2, 1, 3, 3, 2, 1, 1, 1 ]
gap> AutomatonList(GeneratingSetWithNucleusAutom(AG_Groups.Basilica));
[ [ 1, 1, () ], [ 3, 1, (1,2) ], [ 2, 1, () ], [ 1, 5, (1,2) ], [ 4, 1, () ], [ 1, 7, (1,2) ], [ 6, 1, (1,2) ] ]
gap> AutomatonList(GeneratingSetWithNucleusAutom(AG_Groups.GrigorchukGroup));
[ [ 1, 1, () ], [ 1, 1, (1,2) ], [ 2, 4, () ], [ 2, 5, () ], [ 1, 3, () ] ]
gap> Size(TransformationSemigroupOnLevel(AutomatonSemigroup("y=(1,u)[1,1], u=(y,u)(1,2)"), 3));
11
gap> Size(Image(IsomorphismPermGroup(AutomatonGroup("a=(1,2), b=(a,1)"))));
8
gap> IsAmenable(AG_Groups.GrigorchukGroup);
true
gap> Order_ := function(text) local W, S; W := AutomatonGroup(text, false); S := GeneratingSetWithNucleus(W); return [List(S, x -> List(Sections(x), y -> Position(S, y))), List(GroupNucleus(W), x -> Position(S, x))]; end;;
gap> Order_("a=(c,1)(1,2), b=(a,1)(1,2), c=(a,1)");
[ [ [ 1, 1 ], [ 4, 1 ], [ 2, 1 ], [ 2, 1 ], [ 1, 7 ], [ 1, 5 ], [ 5, 1 ], [ 9, 1 ], [ 1, 8 ] ], [ 1, 2, 4, 5, 7, 8, 9 ] ]
gap> Order_("a=(b,b,a)(1,2), b=(1,1,b)(1,2)");
[ [ [ 1, 1, 1 ], [ 3, 3, 2 ], [ 1, 1, 3 ], [ 3, 3, 4 ] ], [ 1, 3, 2, 4 ] ]
gap> Order_("a=(c,d)(1,2), b=(c,c)(1,2), c=(b,b), d=(d,b)");
[ [ [ 1, 1 ], [ 4, 5 ], [ 4, 4 ], [ 3, 3 ], [ 5, 3 ], [ 5, 4 ], [ 7, 7 ], [ 9, 1 ], [ 7, 8 ], [ 11, 1 ], [ 10, 7 ], [ 12, 4 ], [ 4, 13 ], [ 4, 15 ], [ 14, 4 ], [ 1, 17 ], [ 7, 16 ], [ 1, 19 ], [ 18, 7 ], [ 3, 21 ], [ 20, 3 ], [ 3, 22 ] ], [ 1, 4, 3, 5, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16, 17, 18, 19, 20, 21, 22 ] ]
gap> Order_("a=(b,1)(1,2), b=(b,b)(1,2), c=(a,c), d=(b,1)(1,2)");
[ [ [ 1, 1 ], [ 3, 1 ], [ 3, 3 ], [ 2, 4 ], [ 1, 3 ], [ 5, 6 ], [ 7, 8 ], [ 3, 1 ], [ 8, 9 ], [ 10, 11 ], [ 1, 3 ], [ 11, 12 ], [ 13, 2 ], [ 14, 5 ], [ 16, 15 ], [ 3, 3 ], [ 17, 18 ], [ 1, 1 ], [ 18, 19 ], [ 20, 16 ] ], [ 1, 3, 4, 6, 7, 9, 10, 12, 13, 14, 15, 17, 19, 20, 2, 5, 8, 11, 16, 18 ] ]
gap> Order_("a=(c,c,1)(1,2), b=(a,b,b)(1,2,3), c=(c,1,c)");
[ [ [ 1, 1, 1 ], [ 1, 1, 1 ], [ 2, 3, 3 ], [ 4, 2, 4 ], [ 6, 5, 7 ], [ 3, 2, 3 ], [ 2, 3, 3 ], [ 8, 10, 9 ], [ 4, 2, 4 ], [ 2, 4, 4 ] ], [ 1, 3, 4, 5, 8, 2, 6, 7, 10, 9 ] ]
gap> Order_("a=(1,c,1)(1,2), b=(c,c,a)(1,2,3), c=(1,1,a)(1,2,3)");
[ [ [ 1, 1, 1 ], [ 1, 4, 1 ], [ 4, 4, 2 ], [ 1, 1, 2 ], [ 7, 1, 1 ], [ 5, 7, 7 ], [ 5, 1, 1 ], [ 1, 1, 9 ], [ 1, 8, 1 ] ], [ 1, 2, 4, 5, 7, 8, 9 ] ]
gap> G := AutomatonGroup("a=(1,2), b=(a,c), c=(a,d), d=(1,b)");;
gap> [Decompose(b*c), Sections(b*c*a*d^-1, 2)];
[ (a^2, c*d), [ a^-1, c^-1, a, d*b ] ]
gap> W := AutomatonGroup("a=(b,c)(1,2), b=(1,b), c=(b,c)(1,2)");;
gap> [Decompose(a^3), Sections(a^-2, 2), AllSections(a^2)];
[ (a, a^2)(1,2), [ a^-1, 1, a^-1, 1 ], [ a^2, a, 1 ] ]
gap> W := AutomatonGroup("a=(1,b)(1,2), b=(1,1)(1,2)");;
gap> List([a, a^2, a^3, a*b], AutomPortrait);
[ [ a ], [ (), [ b ], [ b ] ], [ a^-1 ], [ (), [ 1 ], [ b ] ] ]

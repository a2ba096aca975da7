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

# Answers from GAP 4.15.1 with FR 2.4.13.
gap> T := m -> List(StateSet(m), s -> List(AlphabetOfFRObject(m), x -> [Transition(m,s,x), Output(m,s)[x]]));;
gap> Q := e -> [Germs(e), NormOfBoundedFRElement(e), IsWeaklyFinitaryFRElement(e), HasOpenSetConditionFRElement(e)];;
gap> G := BasilicaGroup;;
gap> Q(G.2);
[ [ [ [/ 2 ], [/ 1, 3 ] ] ], 1, false, true ]
gap> Q(G.2*G.1);
[ [ [ [ 2, 1, / 2 ], [ 1, 3, / 4, 5 ] ], [ [/ 2 ], [ 1, 3, / 5, 4 ] ] ], 2, false, true ]
gap> Q(G.2*G.1*G.1);
[ [ [ [ 1, / 2 ], [ 1, / 2, 5 ] ], [ [ 2, 1, / 2 ], [ 1, 3, / 5, 2 ] ], [ [/ 2 ], [ 1, 3, / 2, 5 ] ] ], 3, false, true ]
gap> Q(G.1*G.1*G.2*G.2);
[ [ [ [ 1, / 2 ], [ 1, / 2, 5 ] ], [ [ 2, 1, / 2 ], [ 1, 3, / 2, 5 ] ], [ [ 2, 2, 1, / 2 ], [ 1, 3, 6, / 5, 2 ] ], [ [/ 2 ], [ 1, 3, 6, / 2, 5 ] ] ], 4, false, true ]
gap> Q(G.1*G.2*G.1*G.1*G.1);
[ [ [ [ 1, 1, 1, / 2 ], [ 1, 2, 4, / 5, 7 ] ], [ [ 1, 1, / 2 ], [ 1, 2, 4, / 5, 7 ] ], [ [ 1, / 2 ], [ 1, 2, / 5, 7 ] ], [ [ 2, 2, 1, / 2 ], [ 1, 3, 4, / 5, 7 ] ], [ [/ 2 ], [ 1, 3, 4, / 5, 7 ] ] ], 5, false, true ]
gap> IsWeaklyFinitaryFRSemigroup(G);
false
gap> G := GrigorchukGroup;;
gap> Q(G.2);
[ [ [ [/ 2 ], [/ 1, 3, 5 ] ] ], 1, true, false ]
gap> Q(G.4*G.3);
[ [ [ [/ 2 ], [/ 1, 3, 5 ] ] ], 1, true, false ]
gap> Q(G.2*G.4*G.2);
[ [ [ [/ 2 ], [/ 1, 3, 5 ] ] ], 1, true, false ]
gap> Q(G.1*G.2*G.4*G.2);
[ [ [ [ 1, / 2 ], [ 1, / 2, 5, 6 ] ] ], 1, true, true ]
gap> Q(G.2*G.1*G.1*G.2*G.2);
[ [ [ [/ 2 ], [/ 1, 3, 5 ] ] ], 1, true, false ]
gap> IsWeaklyFinitaryFRSemigroup(G);
true
gap> G := HanoiGroup(3);;
gap> Q(G.1);
[ [ [ [/ 3 ], [/ 1 ] ] ], 1, true, false ]
gap> Q(G.1*G.2);
[ [ [ [ 1, / 2 ], [ 1, / 2 ] ], [ [/ 3 ], [ 1, / 4 ] ] ], 2, true, true ]
gap> Q(G.2*G.1*G.3);
[ [ [ [ 1, / 3 ], [ 1, / 2 ] ], [ [/ 2 ], [ 1, 3, / 5 ] ], [ [ 2, 3, / 1 ], [ 1, 3, / 6 ] ] ], 3, true, true ]
gap> Q(G.3*G.3*G.1*G.1);
[ [  ], 0, true, true ]
gap> Q(G.3*G.1*G.2*G.2*G.1);
[ [ [ [/ 1 ], [/ 1 ] ] ], 1, true, false ]
gap> IsWeaklyFinitaryFRSemigroup(G);
true
gap> G := GuptaSidkiGroup;;
gap> Q(G.2);
[ [ [ [/ 3 ], [/ 1 ] ] ], 1, true, false ]
gap> Q(G.2*G.1);
[ [ [ [/ 3 ], [ 1, / 4 ] ] ], 1, true, true ]
gap> Q(G.1*G.2*G.1);
[ [ [ [ 2, / 3 ], [ 1, / 3 ] ] ], 1, true, true ]
gap> Q(G.2*G.2*G.1*G.2);
[ [ [ [ 2, 2, / 3 ], [ 1, 3, / 7 ] ], [ [/ 3 ], [ 1, 4, / 8 ] ] ], 2, true, true ]
gap> Q(G.1*G.2*G.2*G.2*G.2);
[ [ [ [ 2, / 3 ], [ 1, / 3 ] ] ], 1, true, true ]
gap> IsWeaklyFinitaryFRSemigroup(G);
true
gap> G := BinaryKneadingGroup(1/6);;
gap> Q(G.3);
[ [ [ [/ 2, 1 ], [/ 1, 3 ] ] ], 1, true, false ]
gap> Q(G.2*G.1);
[ [ [ [/ 1, 2 ], [ 1, / 2, 5 ] ] ], 1, true, true ]
gap> Q(G.2*G.2*G.3);
[ [ [ [/ 2, 1 ], [/ 1, 3 ] ] ], 1, true, false ]
gap> Q(G.1*G.1*G.2*G.1);
[ [ [ [/ 1, 2 ], [ 1, / 2, 5 ] ] ], 1, true, true ]
gap> Q(G.3*G.2*G.2*G.1*G.3);
[ [ [ [ 1, / 1, 2 ], [ 1, / 2, 3 ] ], [ [/ 2, 1 ], [ 1, / 2, 3 ] ] ], 2, true, true ]
gap> IsWeaklyFinitaryFRSemigroup(G);
true
gap> G := FRGroup("t=<,,t>(2,3)","u=<u,,>(1,2)","v=<u,t,>",IsMealyElement);;
gap> Q(G.2);
[ [ [ [/ 1 ], [/ 1 ] ] ], 1, false, true ]
gap> Q(G.2*G.2);
[ [ [ [/ 1 ], [ 1, / 2 ] ], [ [ 2, / 1 ], [ 1, / 2 ] ] ], 2, false, true ]
gap> Q(G.3*G.1*G.2);
[ [ [ [/ 1 ], [ 1, 2, / 4 ] ], [ [ 1, 2, / 1 ], [ 1, 2, / 4 ] ], [ [ 2, / 3 ], [ 1, / 3 ] ], [ [/ 3 ], [ 1, / 3 ] ] ], 4, false, true ]
gap> Q(G.1*G.3*G.1*G.3);
[ [ [ [/ 1 ], [ 1, 2, / 4 ] ], [ [ 1, 2, / 1 ], [ 1, 2, / 4 ] ], [ [ 2, 2, / 3 ], [ 1, 3, / 6 ] ], [ [ 2, / 3 ], [ 1, 3, / 6 ] ], [ [ 3, 2, / 3 ], [ 1, 3, / 6 ] ], [ [/ 3 ], [ 1, 3, / 6 ] ] ], 6, false, true ]
gap> Q(G.1*G.1*G.1*G.2*G.2);
[ [ [ [/ 1 ], [ 1, / 2 ] ], [ [ 2, / 3 ], [ 1, / 3 ] ], [ [ 3, / 1 ], [ 1, 4, / 2 ] ], [ [ 3, 2, / 3 ], [ 1, 4, / 3 ] ], [ [/ 3 ], [ 1, 4, / 3 ] ] ], 5, false, true ]
gap> IsWeaklyFinitaryFRSemigroup(G);
false
gap> [Germs(AleshinGroup.1), NormOfBoundedFRElement(AleshinGroup.1), IsWeaklyFinitaryFRElement(AleshinGroup.1)];
[ fail, infinity, false ]
gap> T(CayleyMachine(SymmetricGroup(3)));
[ [ [ 1, 1 ], [ 2, 2 ], [ 3, 3 ], [ 4, 4 ], [ 5, 5 ], [ 6, 6 ] ], [ [ 1, 2 ], [ 2, 1 ], [ 3, 5 ], [ 4, 6 ], [ 5, 3 ], [ 6, 4 ] ], [ [ 1, 3 ], [ 2, 4 ], [ 3, 1 ], [ 4, 2 ], [ 5, 6 ], [ 6, 5 ] ], [ [ 1, 5 ], [ 2, 6 ], [ 3, 2 ], [ 4, 1 ], [ 5, 4 ], [ 6, 3 ] ], [ [ 1, 4 ], [ 2, 3 ], [ 3, 6 ], [ 4, 5 ], [ 5, 1 ], [ 6, 2 ] ], [ [ 1, 6 ], [ 2, 5 ], [ 3, 4 ], [ 4, 3 ], [ 5, 2 ], [ 6, 1 ] ] ]
gap> T(CayleyMachine(Group((1,3,2,4))));
[ [ [ 1, 1 ], [ 2, 2 ], [ 3, 3 ], [ 4, 4 ] ], [ [ 1, 2 ], [ 2, 1 ], [ 3, 4 ], [ 4, 3 ] ], [ [ 1, 4 ], [ 2, 3 ], [ 3, 1 ], [ 4, 2 ] ], [ [ 1, 3 ], [ 2, 4 ], [ 3, 2 ], [ 4, 1 ] ] ]
gap> CayleyGroup(Group((1,2,3)));
CayleyGroup(Group( [ (1,2,3) ] ))
gap> List(GeneratorsOfGroup(CayleyGroup(Group((1,2,3)))), x -> Activity(x, 2));
[ (4,6,5)(7,8,9), (1,7,5)(2,8,6)(3,9,4), (1,4,9)(2,5,7)(3,6,8) ]
gap> T(NeumannMachine(Group((1,2,3),(1,2))));
[ [ [ 1, 1 ], [ 1, 2 ], [ 1, 3 ] ], [ [ 1, 2 ], [ 1, 3 ], [ 1, 1 ] ], [ [ 1, 2 ], [ 1, 1 ], [ 1, 3 ] ], [ [ 2, 1 ], [ 1, 2 ], [ 4, 3 ] ], [ [ 3, 1 ], [ 1, 2 ], [ 5, 3 ] ] ]
gap> T(NeumannMachine(Group((2,4))));
[ [ [ 1, 1 ], [ 1, 2 ], [ 1, 3 ], [ 1, 4 ] ], [ [ 1, 1 ], [ 1, 4 ], [ 1, 3 ], [ 1, 2 ] ], [ [ 2, 1 ], [ 1, 2 ], [ 1, 3 ], [ 3, 4 ] ] ]
gap> List(GeneratorsOfGroup(NeumannGroup(Group((1,2,3),(1,2)))), x -> Activity(x, 2));
[ (1,4,7)(2,5,8)(3,6,9), (1,4)(2,5)(3,6), (1,2,3), (1,2) ]
gap> List(GeneratorsOfGroup(FornaessSibonyGroup), x -> Activity(x, 2));
[ (1,5)(2,6)(3,7)(4,8)(9,13)(10,14)(11,15)(12,16), (1,2)(3,4)(9,10)(11,12), (), (1,9)(2,10)(3,11)(4,12)(5,13)(6,14)(7,15)(8,16), (1,4)(2,3)(5,8)(6,7), () ]
gap> T(TreeWreathProduct(AddingMachine(2), AddingMachine(3), 1, 1));
[ [ [ 3, 2 ], [ 3, 3 ], [ 1, 1 ], [ 3, 5 ], [ 3, 6 ], [ 3, 4 ] ], [ [ 3, 4 ], [ 3, 2 ], [ 3, 3 ], [ 2, 1 ], [ 3, 5 ], [ 3, 6 ] ], [ [ 3, 1 ], [ 3, 2 ], [ 3, 3 ], [ 3, 4 ], [ 3, 5 ], [ 3, 6 ] ], [ [ 4, 1 ], [ 3, 2 ], [ 3, 3 ], [ 2, 4 ], [ 3, 5 ], [ 3, 6 ] ] ]
gap> T(TreeWreathProduct(AleshinMachine, GrigorchukMachine, 2, 1));
[ [ [ 3, 2 ], [ 3, 1 ], [ 3, 4 ], [ 3, 3 ] ], [ [ 2, 3 ], [ 3, 2 ], [ 6, 1 ], [ 3, 4 ] ], [ [ 3, 1 ], [ 3, 2 ], [ 3, 3 ], [ 3, 4 ] ], [ [ 3, 1 ], [ 3, 2 ], [ 1, 3 ], [ 8, 4 ] ], [ [ 6, 3 ], [ 3, 2 ], [ 2, 1 ], [ 3, 4 ] ], [ [ 5, 1 ], [ 3, 2 ], [ 5, 3 ], [ 3, 4 ] ], [ [ 3, 1 ], [ 3, 2 ], [ 3, 3 ], [ 4, 4 ] ], [ [ 3, 1 ], [ 3, 2 ], [ 1, 3 ], [ 7, 4 ] ], [ [ 2, 1 ], [ 3, 2 ], [ 9, 3 ], [ 3, 4 ] ], [ [ 5, 1 ], [ 3, 2 ], [ 10, 3 ], [ 3, 4 ] ], [ [ 6, 1 ], [ 3, 2 ], [ 11, 3 ], [ 3, 4 ] ] ]
gap> T(TreeWreathProduct(GuptaSidkiMachine, I2Machine, 3, 2));
[ [ [ 5, 2 ], [ 5, 1 ], [ 5, 4 ], [ 5, 3 ], [ 1, 6 ], [ 1, 5 ] ], [ [ 5, 2 ], [ 5, 2 ], [ 5, 4 ], [ 5, 4 ], [ 2, 6 ], [ 1, 6 ] ], [ [ 5, 1 ], [ 5, 4 ], [ 5, 3 ], [ 5, 6 ], [ 5, 5 ], [ 5, 2 ] ], [ [ 5, 1 ], [ 5, 6 ], [ 5, 3 ], [ 5, 2 ], [ 5, 5 ], [ 5, 4 ] ], [ [ 5, 1 ], [ 5, 2 ], [ 5, 3 ], [ 5, 4 ], [ 5, 5 ], [ 5, 6 ] ], [ [ 5, 1 ], [ 3, 2 ], [ 5, 3 ], [ 3, 4 ], [ 5, 5 ], [ 6, 6 ] ], [ [ 5, 1 ], [ 3, 2 ], [ 5, 3 ], [ 4, 4 ], [ 5, 5 ], [ 7, 6 ] ], [ [ 5, 1 ], [ 4, 2 ], [ 5, 3 ], [ 4, 4 ], [ 5, 5 ], [ 8, 6 ] ], [ [ 5, 1 ], [ 7, 2 ], [ 5, 3 ], [ 7, 4 ], [ 5, 5 ], [ 9, 6 ] ] ]
gap> List([DualMachine(BabyAleshinMachine), AleshinMachine, GrigorchukMachine, DualMachine(AleshinMachine + AleshinMachine^-1)], AlphabetInvolution);
[ [ 1, 2, 3 ], fail, fail, [ 4, 5, 6, 1, 2, 3 ] ]
gap> VertexTransformationsFRMachine(GrigorchukMachine);
Group([ (1,2), (), (), (), () ])
gap> VertexTransformationsFRMachine(I4Machine);
<transformation monoid of degree 2 with 2 generators>
gap> VertexTransformationsFRElement(GrigorchukGroup.2);
Group([ (), (1,2), (), (), () ])
gap> Display(NewGroupFRMachine("a=(1,2)", "b=<a^-1,b*a>"));
 G |     1        2   
---+--------+--------+
 a | <id>,2   <id>,1  
 b | a^-1,1    b*a,2  
---+--------+--------+
gap> Display(NewMonoidFRMachine("a=(1,2)", "b=<a,b>[1,1]"));
 M |     1        2   
---+--------+--------+
 a | <id>,2   <id>,1  
 b |    a,1      b,1  
---+--------+--------+
gap> Display(NewSemigroupFRMachine("p=<p,q>[1,1]", "q=<q,p>(1,2)"));
 S |  1     2   
---+-----+-----+
 p | p,1   q,1  
 q | q,2   p,1  
---+-----+-----+
gap> TransformationSemigroup(SCSemigroup(I2Machine), 3);
<transformation semigroup of degree 8 with 2 generators>
gap> TransformationSemigroup(I2Monoid, 2);
<transformation monoid of degree 4 with 2 generators>
gap> List([1..4], n -> Size(TransformationSemigroup(SCSemigroup(I2Machine), n)));
[ 4, 14, 42, 114 ]
gap> S := Semigroup(Transformation([2,2,1]), Transformation([3,3,3]));
<transformation semigroup of degree 3 with 2 generators>
gap> [Size(S), IdentityTransformation in S, Length(GeneratorsOfSemigroup(S))];
[ 4, false, 2 ]
gap> Size(TransformationSemigroup(FRSemigroup("p=<p,q>[1,1]", "q=<q,p>[2,2]"), 3));
14
gap> IsAmenableGroup(BasilicaGroup);
true
gap> I2Machine^-1;
fail

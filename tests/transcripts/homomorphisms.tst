# Maps between groups, factors, parents and conversions. Answers recorded from GAP 4.15.1 with FR 2.4.13.

## factor groups, against the orders of the elements
gap> S := SymmetricGroup(4);; V := Subgroup(S, [(1,2)(3,4), (1,3)(2,4)]);; P := PermGroup(GrigorchukGroup, 4);;
gap> [Size(S/V), IsAbelian(S/V), Size(S/S), Size(S/TrivialSubgroup(S)), Size(FactorGroup(S, V))];
[ 6, false, 1, 24, 6 ]
gap> List(LowerCentralSeries(P), N -> [Size(P/N), Exponent(P/N), Size(Centre(P/N))]);
[ [ 1, 1, 1 ], [ 8, 2, 8 ], [ 32, 4, 4 ], [ 128, 8, 4 ], [ 256, 8, 4 ], [ 512, 8, 2 ], [ 1024, 8, 2 ], [ 2048, 8, 2 ], [ 4096, 8, 2 ] ]
gap> ForAll(DerivedSeries(P), N -> Kernel(NaturalHomomorphismByNormalSubgroup(P, N)) = N);
true
gap> Q := PermGroup(BasilicaGroup, 5);; [Size(Q/Centre(Q)) = Size(Q)/Size(Centre(Q)), AbelianInvariants(Q/Centre(Q))];
[ true, [ 4, 8 ] ]
gap> [Core(S, Group((1,2,3,4), (1,3))) = V, Size(Core(Group((1,2)), Group((2,3), (4,5)))), Size(Core(P, Stabilizer(P, 1)))];
[ true, 2, 1 ]
gap> List([PermGroup(GuptaSidkiGroup, 3), Q, Group((1,2,3,4,5,6,7,8)), Group(())], G -> List(JenningsSeries(G), Size));
[ [ 2187, 243, 81, 9, 3, 1 ], [ 8388608, 2097152, 262144, 131072, 16384, 8192, 2048, 1024, 256, 128, 64, 32, 16, 8, 4, 2, 1 ], [ 8, 4, 2, 2, 1 ], [ 1 ] ]

## products
gap> S := SymmetricGroup(4);; D := DirectProduct(S, Group((2,5)), Group((1,2,3)));; W := WreathProduct(Group((2,3), (3,7)), Group((3,5,6)));;
gap> [(1,2,4)^Embedding(D, 1), (2,5)^Embedding(D, 2), (1,3,2)^Embedding(D, 3), ((1,2)(5,6)(7,8,9))^Projection(D, 2)];
[ (1,2,4), (5,6), (7,9,8), (2,5) ]
gap> [(2,7)^Embedding(W, 1), (2,7)^Embedding(W, 3), (3,6,5)^Embedding(W, 4), ((1,4,7)(2,5,9)(3,6,8))^Projection(W)];
[ (1,3), (7,9), (1,7,4)(2,8,5)(3,9,6), (1,2,3) ]
gap> Size(Kernel(Projection(W)));
216

## inverses and compositions
gap> S := SymmetricGroup(3);; f := GroupHomomorphismByImages(S, Group((4,5), (5,6)), [(1,2), (2,3)], [(5,6), (4,6)]);;
gap> [(4,5)^InverseGeneralMapping(f), (1,2,3)^(f*InverseGeneralMapping(f)), f(()), IsBijective(f)];
[ (1,3), (1,2,3), (), true ]
gap> g := GroupHomomorphismByImages(S, S, [(1,2), (2,3)], [(2,3), (1,3)]);; List([0..3], k -> (1,2)^(g^k));
[ (1,2), (2,3), (1,3), (1,2) ]
gap> (1,2)^CompositionMapping(f, g);
(4,6)
gap> F := FreeGroup("s", "t");; a := GroupHomomorphismByImages(F, F, [F.1, F.2], [F.2*F.1, F.2*F.1*F.2]);;
gap> List(GeneratorsOfGroup(F), x -> Image(InverseGeneralMapping(a), x));
[ t^-1*s^2, s^-1*t ]
gap> IsBijective(GroupHomomorphismByImages(F, F, [F.1, F.2], [F.1^2, F.2]));
false
gap> h := EpimorphismPermGroup(BasilicaGroup, 2);; k := h * NaturalHomomorphismByNormalSubgroup(Image(h), DerivedSubgroup(Image(h)));;
gap> [Size(Image(k)), IsOne(Image(k, Comm(BasilicaGroup.1, BasilicaGroup.2)))];
[ 4, true ]

## parents
gap> S := SymmetricGroup(4);; V := Subgroup(S, [(1,2)(3,4), (1,3)(2,4)]);;
gap> List([S, V, Subgroup(V, [V.1]), DerivedSubgroup(V), Stabilizer(S, 1), Centralizer(V, (1,2)), Group((1,2))], G -> Size(Parent(G)));
[ 24, 24, 4, 24, 24, 4, 2 ]
gap> Parent(LevelStabilizer(BasilicaGroup, 1));
BasilicaGroup

## the letters of named groups
gap> List([BasilicaGroup, GuptaSidkiGroup, HanoiGroup(3), HanoiGroup(4), BinaryKneadingGroup(1/6), GrigorchukOverGroup, AleshinGroup], G -> GeneratorsOfGroup(Source(EpimorphismFromFreeGroup(G))));
[ [ a1, a2 ], [ a, t1, t2, t3 ], [ a, b, c ], [ x1, x2, x3, x4, x5, x6 ], [ b1, a1, a2 ], [ a, bb, cc, dd ], [ x1, x2, x3 ] ]

## permutations from lists
gap> [MappingPermListList([1,2,1], [3,4,3]), MappingPermListList([1,1], [2,3]), MappingPermListList([2,5,1,6], [7,1,4,2])];
[ (1,3)(2,4), fail, (1,4,5)(2,7,6) ]
gap> [PermListList([1,2,1,1], [1,1,1,2]), CycleFromList([1,2,1]), OrbitsPerms([(1,3)(2,4), (3,5)], [5,4,6])];
[ (2,3,4), fail, [ [ 4, 2 ], [ 5, 3, 1 ], [ 6 ] ] ]

## machines of other kinds
gap> m := MealyMachine([[2,3],[2,2],[3,3],[2,3],[1,4]], [[2,1],[1,2],[1,2],[2,1],[1,2]]);;
gap> Display(AsGroupFRMachine(m));
 G  |     1         2   
----+--------+---------+
 f1 | <id>,2    <id>,1  
 f2 |   f1,1   f1^-1,2  
----+--------+---------+
gap> Display(AsMonoidFRMachine(m));
 M  |     1        2   
----+--------+--------+
 m1 | <id>,2   <id>,1  
 m2 | <id>,2   <id>,1  
 m3 |   m1,1     m2,2  
----+--------+--------+
gap> Size(GeneratorsOfFRMachine(AsGroupFRMachine(MealyMachine([[2,3],[1,1],[2,1]], [[2,1],[1,2],[2,1]]))));
3
gap> b := FRMachine([[[],[2]],[[],[1]]], [(1,2),()]);; n := FRMachine(["t"], [[[],[],[1]]], [(1,2,3)]);;
gap> Display(TreeWreathProduct(n, b, 2, 1));
 G   |     1        2        3        4        5        6   
-----+--------+--------+--------+--------+--------+--------+
 t.1 |  t.3,1   <id>,2    t.1,3   <id>,4    t.3,5   <id>,6  
  f1 | <id>,2   <id>,1   <id>,4     f2,3   <id>,6   <id>,5  
  f2 | <id>,1   <id>,2   <id>,3     f1,4   <id>,5   <id>,6  
 t.3 | <id>,3   <id>,2   <id>,5   <id>,4    t.3,1   <id>,6  
-----+--------+--------+--------+--------+--------+--------+
gap> Display(DirectSum(n, AsMonoidFRMachine(b)));
 M    |     1        2        3        4        5   
------+--------+--------+--------+--------+--------+
 t^-1 | t^-1,3   <id>,1   <id>,2   t^-1,4   t^-1,5  
    t | <id>,2   <id>,3      t,1      t,4      t,5  
   m1 |   m1,1     m1,2     m1,3   <id>,5     m2,4  
   m2 |   m2,1     m2,2     m2,3   <id>,4     m1,5  
   m3 |   m3,1     m3,2     m3,3     m4,5   <id>,4  
   m4 |   m4,1     m4,2     m4,3   <id>,4     m3,5  
------+--------+--------+--------+--------+--------+

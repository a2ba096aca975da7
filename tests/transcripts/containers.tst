# Read-only values, dictionaries, lists of booleans and long numbers. Answers recorded from GAP 4.15.1.

## read-only values
gap> r := rec(a := [1], b := rec());; s := Immutable(r);; List([r, r.a, s, s.a, s.b, ShallowCopy(s), ShallowCopy(s).a], IsMutable);
[ true, true, false, false, false, true, false ]
gap> [IsIdenticalObj(MakeImmutable(r), r), IsMutable(r.a), IsMutable(r.b), IsIdenticalObj(Immutable(r), r), MakeImmutable(3)];
[ true, false, false, true, 3 ]

## copies of a dictionary
gap> d := NewDictionary([1], true);; v := [1];; AddDictionary(d, [1], v); e := ShallowCopy(d);; f := StructuralCopy(d);;
gap> AddDictionary(e, [2], 2); Add(v, 5); [KnowsDictionary(d, [2]), LookupDictionary(e, [1]), LookupDictionary(f, [1]), IsMutable(d), IsMutable(Immutable(d))];
[ false, [ 1, 5 ], [ 1 ], true, false ]

## zero vectors and matrices
gap> List([[], [0, , 0], [0., 0.], [[0, 0], [0, 0]], [[0, 0], [0, 1]], [0..0], [1/2]], IsZero);
[ true, true, true, true, false, true, false ]
gap> [IdentityMat(2), IdentityMat(2, 1/2), IdentityMat(1, 2.), NullMat(2, 3), NullMat(0, 2), NullMat(2, 0)];
[ [ [ 1, 0 ], [ 0, 1 ] ], [ [ 1, 0 ], [ 0, 1 ] ], [ [ 1. ] ], [ [ 0, 0, 0 ], [ 0, 0, 0 ] ], [  ], [ [  ], [  ] ] ]

## lists of booleans
gap> [BlistList([1..5], [2, 7, 4]), BlistList([3, 1, 3], [3]), ListBlist([3, 1, 2], [true, false, true]), SizeBlist([true, false])];
[ [ false, true, false, true, false ], [ true, false, true ], [ 3, 2 ], 1 ]
gap> List([[], [true, fail], [true, , true], [false], 1], IsBlist);
[ true, false, false, true, false ]
gap> [UnionBlist([true, false], [false, false], [false, true]), UnionBlist([[true, false]]), UnionBlist([true, false]), UnionBlist([])];
[ [ true, true ], [ true, false ], [ true, false ], [  ] ]
gap> a := [true, true, false];; b := [true, false, false];; [IntersectionBlist([a, b]), DifferenceBlist(a, b), IsSubsetBlist(a, b), IsSubsetBlist(b, a), MeetBlist(a, b)];
[ [ true, false, false ], [ false, true, false ], true, false, true ]
gap> UniteBlistList([1, 2, 3], b, [3]); b;
[ true, false, true ]
gap> SubtractBlist(b, a); b;
[ false, false, true ]
gap> UniteBlist(b, a); IntersectBlist(b, a); FlipBlist(b); b;
[ false, false, true ]
gap> SetAllBlist(a); ClearAllBlist(b); [a, b];
[ [ true, true, true ], [ false, false, false ] ]

## differences that keep the order
gap> [DifferenceLists([5, 1, 4, 5, 2, 4], [4]), DifferenceLists("abc", "b"), DifferenceLists([4, 9, 1], [2..8])];
[ [ 5, 1, 5, 2 ], "ac", [ 9, 1 ] ]

## characters and white space
gap> [NormalizedWhitespace(" a\t\r\nb  c "), NormalizedWhitespace(" ")];
[ "a b c", "" ]
gap> s := " a  b";; NormalizeWhitespace(s); s;
"a b"
gap> List([IsAlphaChar, IsUpperAlphaChar, IsLowerAlphaChar, IsDigitChar], test -> Filtered("aZ_0 9\351", test));
[ "aZ", "Z", "a", "09" ]
gap> IsAlphaChar(1);
false

## names of generators
gap> List([FreeGroup(2 : generatorNames := "x"), FreeGroup(2 : generatorNames := ["a", "b", "c"]), FreeGroup(2, "y" : generatorNames := "x")], GeneratorsOfGroup);
[ [ x1, x2 ], [ a, b ], [ y1, y2 ] ]

## long numbers
gap> [PowerModInt(5, 0, 1), PowerModInt(-2, 2^70 + 1, 2^89 - 1), 2/3 mod 1, 2/3 mod (2^70), (2/3)^-3, (-1)^(-2^70 - 1), PValuation(-2^70*3, 4), LogInt(2^128 - 1, 2^64)];
[ 0, 618970019642690137449431039, 0, 393530540239137101142, 27/8, -1, 35, 1 ]
gap> [IsPrimeInt(2^61 - 1), IsPrimeInt(3215031751), IsPrimeInt(2^67 - 1), Factors(-2*(2^61 - 1)), Gcd(-2^63, 0), RootInt(-2^99, 3), Int(-2^70/3), Int(-2.5)];
[ true, false, false, [ -2, 2305843009213693951 ], 9223372036854775808, -8589934592, -393530540239137101141, -2 ]

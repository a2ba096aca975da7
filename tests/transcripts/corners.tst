# Corners of the language. Answers recorded from GAP 4.16.1 with FR 2.4.13.

## integers
gap> [9223372036854775807+1, -9223372036854775808-1, -9223372036854775808/-1, 3037000500*3037000500, 2^63-2^63, (2^64)/(2^62)];
[ 9223372036854775808, -9223372036854775809, 9223372036854775808, 9223372037000250000, 0, 4 ]
gap> [5 mod -3, -5 mod -3, -2^70 mod 7, 2^70 mod -7, QuoInt(-2^70,3), RemInt(-2^70,3), (-1)^(10^30+1), 0^0, 1^-5, 0^(10^20)];
[ 2, 1, 5, 2, -393530540239137101141, -1, -1, 1, 1, 0 ]
gap> [2*-3, +3, 2^+2, -2^2*3, 7-2-1, 36/6/3, 7 mod 4*2, not 1=2, 007];
[ -6, 3, 4, -12, 4, 2, 6, true, 7 ]
gap> [infinity+1, -infinity, 2*infinity, -infinity < -2^80, infinity = infinity, Maximum(1,infinity), 1-infinity];
[ infinity, -infinity, infinity, true, true, infinity, -infinity ]
gap> [Binomial(-3,-1), Binomial(3,5), Binomial(-3,2), Binomial(-3,3), Binomial(10^20,2), Binomial(0,0), Factorial(0), Fibonacci(100)];
[ 0, 0, 6, -10, 4999999999999999999950000000000000000000, 1, 1, 354224848179261915075 ]
gap> [RootInt(-27,3), RootInt(10^40-1), RootInt(10^40), RootInt(2^64,64), RootInt(5,1), RootInt(0), LogInt(1,2), LogInt(10^30,10)];
[ -3, 99999999999999999999, 100000000000000000000, 2, 5, 0, 0, 30 ]
gap> [Factors(-12), Factors(1), Factors(0), Factors(2^70*9), Factors(1000003*17), DivisorsInt(360), Filtered([-3..20],IsPrime)];
[ [ -2, 2, 3 ], [ 1 ], [ 0 ], [ 2, 2, 2, 2, 2, 2, 2, 2, 2, 2, 2, 2, 2, 2, 2, 2, 2, 2, 2, 2, 2, 2, 2, 2, 2, 2, 2, 2, 2, 2, 2, 2, 2, 2, 2, 2, 2, 2, 2, 2, 2, 2, 2, 2, 2, 2, 2, 2, 2, 2, 2, 2, 2, 2, 2, 2, 2, 2, 2, 2, 2, 2, 2, 2, 2, 2, 2, 2, 2, 2, 3, 3 ], [ 17, 1000003 ], [ 1, 2, 3, 4, 5, 6, 8, 9, 10, 12, 15, 18, 20, 24, 30, 36, 40, 45, 60, 72, 90, 120, 180, 360 ], [ -3, -2, 2, 3, 5, 7, 11, 13, 17, 19 ] ]
gap> [Gcd(2^70,6^30), Gcd(0,0), Gcd(-4,6), Lcm(0,3), Lcm(-2,3,10), PowerModInt(3,10^20,1001), PValuation(0,2), PValuation(-24,2)];
[ 1073741824, 0, 2, 0, 30, 991, infinity, 3 ]
gap> [Int("12"), Int("x"), Int(""), Int("-003"), Int(5), CoefficientsQadic(0,2), CoefficientsQadic(2^65,2^32), SignInt(-2^80)];
[ 12, fail, 0, -3, 5, [  ], [ 0, 0, 2 ], -1 ]

## ranges
gap> [[1..2], [1..1], [1..0], [5,3..1], [1,3..1], [1..3]+1, 1+[1..3], [1..3]-1, 2*[1..3], -[1..3], Reversed([1..4]), Reversed([1,3..7])];
[ [ 1, 2 ], [ 1 ], [  ], [ 5, 3 .. 1 ], [ 1 ], [ 2 .. 4 ], [ 2 .. 4 ], [ 0, 1, 2 ], [ 2, 4, 6 ], [ -1, -2, -3 ], [ 4, 3 .. 1 ], [ 7, 5 .. 1 ] ]
gap> [10^12 in [1..10^15], 4 in [1,3..99], Position([10,8..0],4), Length([1..10^15]), [1..10^15][10^14], [1..10^15] = [1..10^15], [1..4] < [1,3..5]];
[ true, false, 4, 1000000000000000, 100000000000000, true, true ]
gap> r := [1..4];; r[2] := 7;; r; r := [1..3];; Add(r,9); r; r := [1..4];; Remove(r,2); r;
[ 1, 7, 3, 4 ]
[ 1, 2, 3, 9 ]
2
[ 1, 3, 4 ]
gap> [IsRange([1,3,5]), IsRange([1,1]), IsRange([]), IsRange([4]), IsRange("a"), Set([1..3]), ShallowCopy([1..3]), List([1..3]), [1..5]{[2..4]} = [2..4]];
[ true, false, true, true, false, [ 1 .. 3 ], [ 1 .. 3 ], [ 1 .. 3 ], true ]

## holes
gap> h := [,1,,2,]; Length(h); Number(h); List(h, x -> x+1); Compacted(h); Set(h); Filtered(h, IsEvenInt); Flat(h);
[ , 1,, 2 ]
4
2
[ , 2,, 3 ]
[ 1, 2 ]
[ 1, 2 ]
[ 2 ]
[ 1, 2 ]
gap> h[7] := 0;; h; Unbind(h[7]); h; Unbind(h[4]); h; h[1] := 5;; IsDenseList(h); Unbind(h[9]); h;
[ , 1,, 2,,, 0 ]
[ , 1,, 2 ]
[ , 1 ]
true
[ 5, 1 ]
gap> h := [1,,3];; Append(h,h); h; Add(h,0,2); h; Concatenation([1,,2],[,3]); [1,,3] = [1,,3]; [1,,3] < [1,2,3]; [1,,3]+[1,1];
[ 1,, 3, 1,, 3 ]
[ 1, 0,, 3, 1,, 3 ]
[ 1,, 2,, 3 ]
true
true
[ 2, 1, 3 ]
gap> for x in [1,,3] do Print(x,"\n"); od;
1
3

## selections
gap> m := [[1,2,3],[4,5,6]];; m[2,3]; m{[1,2]}[1]; m{[2,1]}{[3,1]}; m[1,2] := 0;; m;
6
[ 1, 4 ]
[ [ 6, 4 ], [ 3, 1 ] ]
[ [ 1, 0, 3 ], [ 4, 5, 6 ] ]
gap> l := [1,2,3];; l{[3,1]} := [7,8];; l; l{[1,2]} := l{[2,1]};; l; "abcd"{[2,3]}; "abc"{[]}; l{[]};
[ 8, 2, 7 ]
[ 2, 8, 7 ]
"bc"
""
[  ]

## list arithmetic
gap> [[1,2]+[1], [1]-[1,2], [4,6]/2, [4,5] mod 2, [[1,2],[3,4]]+1, [[1,2],[3,4]]+[10,20], []+1, Sum([[1,2],[3,4]])];
[ [ 2, 2 ], [ 0, -2 ], [ 2, 3 ], [ 0, 1 ], [ [ 2, 3 ], [ 4, 5 ] ], [ [ 11, 22 ], [ 13, 24 ] ], [  ], [ 4, 6 ] ]
gap> m := [[1,2],[3,4]];; [m*m, m^3, [1,2]*m, m*[1,2], 2*m, TransposedMat(m)];
[ [ [ 7, 10 ], [ 15, 22 ] ], [ [ 37, 54 ], [ 81, 118 ] ], [ 7, 10 ], [ 5, 11 ], [ [ 2, 4 ], [ 6, 8 ] ], [ [ 1, 3 ], [ 2, 4 ] ] ]

## strings
gap> "\r\b\"'\\"; 'a'; '\n'; '"'; ""; [""]; ['a','b']; ["a",'b']; "\101\0x42"; """a\b""";
"\r\b\"'\\"
'a'
'\n'
'\"'
""
[ "" ]
"ab"
[ "a", 'b' ]
"AB"
"a\\b"
gap> s := "ab";; Add(s,'c'); Append(s,"de"); s; s[1] := 'X';; s; s[2]; Add(s,1); s;
"abcde"
"Xbcde"
'b'
[ 'X', 'b', 'c', 'd', 'e', 1 ]
gap> f := function() return "x"; end;; Add(f(),'y'); f();
"x"
gap> ["" = [], "ab" = ['a','b'], "ab" < "b", "a" < "ab", 'a' in "cat", Position("cat",'t'), Reversed("abc"), Set("hello"), Filtered("a",ReturnFalse), Length("é")];
[ true, true, true, true, true, 3, "cba", "ehlo", "", 2 ]
gap> [String([]), String([1..3]), String(["a",'b']), String('a'), String([,1,,2]), String(rec(b:=1,a:="x")), String((1,10)), String(true), String(12,5), String("ab",-4)];
[ "[  ]", "[ 1 .. 3 ]", "[ \"a\", 'b' ]", "'a'", "[ , 1, , 2 ]", "rec( a := \"x\", b := 1 )", "(1,10)", "true", "   12", "ab  " ]
gap> Print([], "|", "", "|", [""], "|", ["a",'b'], "|", 'c', "|", ['a','b'], "|", [1..2], [,1,,2], (1,10)(2,3), "\n");
[  ]||[ "" ]|[ "a", 'b' ]|'c'|ab|[ 1 .. 2 ][ , 1,, 2 ]( 1,10)( 2, 3)
gap> [SplitString("a,b,,c,",","), SplitString("a b  c",""," "), SplitString("",","), JoinStringsWithSeparator([1,"a"],"-"), ReplacedString("aXbX","X","yy"), Chomp("a\n")];
[ [ "a", "b", "", "c" ], [ "a", "b", "c" ], [  ], "1-a", "ayybyy", "a" ]
gap> [StartsWith("abc","ab"), StartsWith("a","ab"), EndsWith("abc","bc"), PositionSublist("abc","bc"), PositionSublist("a","ab"), UppercaseString("aB1"), IntChar('a'), CharInt(98), EvalString("1+2")];
[ true, false, true, 2, fail, "AB1", 97, 'b', 3 ]

## records
gap> r := rec(b := 1, a := [1,"x"], 3 := 4, ("a b") := 5); r.("b"); r.3; r.(3); Unbind(r.a); r.c := rec();; r; Set(RecNames(r));
rec( 3 := 4, a := [ 1, "x" ], ("a b") := 5, b := 1 )
1
4
4
rec( 3 := 4, ("a b") := 5, b := 1, c := rec(  ) )
[ "3", "a b", "b", "c" ]
gap> [rec(a:=1) = rec(a:=1), rec(a:=1) = rec(b:=1), rec(a:=1) < rec(a:=2), IsBound(r.zz), IsRecord(r)];
[ true, false, true, false, true ]

## sharing
gap> l := [1];; l[2] := l; l := [[1]];; l[1][2] := l[1];; l; r := rec();; r.a := r;
[ 1, ~ ]
[ [ 1, ~[1] ] ]
rec( a := ~ )
gap> a := [1];; b := StructuralCopy([a,a]);; Add(b[1],2); [a,b]; c := ShallowCopy([a]);; Add(c[1],3); a;
[ [ 1 ], [ [ 1, 2 ], [ 1, 2 ] ] ]
[ 1, 3 ]
gap> l := [1];; l[2] := l;; c := StructuralCopy(l);; [IsIdenticalObj(c[2],c), IsIdenticalObj(c,l), l = l];
[ true, false, true ]
gap> l := ListWithIdenticalEntries(2,[]);; Add(l[1],1); l;
[ [ 1 ], [ 1 ] ]

## functions
gap> x -> x; {x,y} -> x; function(arg) end; function(a,b...) end; function() end;
function( x ) ... end
function( x, y ) ... end
function( arg... ) ... end
function( a, b... ) ... end
function(  ) ... end
gap> f := function(arg) return arg; end;; [f(), f(1,2)]; g := {a,rest...} -> [a,rest];; [g(1), g(1,2,3)]; ({} -> 4)();
[ [  ], [ 1, 2 ] ]
[ [ 1, [  ] ], [ 1, [ 2, 3 ] ] ]
4
gap> counter := function() local n; n := 0; return [function() n := n+1; return n; end, {} -> n]; end;;
gap> c := counter();; d := counter();; [c[1](), c[1](), d[1](), c[2](), d[2]()];
[ 1, 2, 1, 2, 1 ]
gap> f := function() local i, l; l := []; for i in [1..3] do Add(l, {} -> i); od; return l; end;; List(f(), g -> g());
[ 3, 3, 3 ]
gap> f := function(n) local up, total; total := 0; up := function(k) total := total+k; if k > 0 then up(k-1); fi; end; up(n); return total; end;; f(10);
55
gap> (a -> b -> c -> [a,b,c])(1)(2)(3); x := 1;; f := x -> x+1;; [f(5), x];
[ 1, 2, 3 ]
[ 6, 1 ]
gap> f := function(l) local x; for x in l do while true do if x > 1 then return x; fi; break; od; od; return fail; end;; [f([1,2,3]), f([])];
[ 2, fail ]
gap> f := function() local a; Print(IsBound(a)); a := 1; Print(IsBound(a)); Unbind(a); Print(IsBound(a),"\n"); end;; f();
falsetruefalse
gap> depth := function(n) if n = 0 then return 0; fi; return 1+depth(n-1); end;; depth(4000);
4000
gap> inner := {} -> [ValueOption("a"), ValueOption("b")];; outer := {} -> inner(: b := 2);; [outer(: a), inner()];
[ [ true, 2 ], [ fail, fail ] ]

## control
gap> l := [1];; for x in l do if x < 4 then Add(l,x+1); fi; od; l; x;
[ 1, 2, 3, 4 ]
4
gap> i := 0;; repeat i := i+1; if i < 3 then continue; fi; Print(i,"\n"); until i = 2 or i = 4; i;
2
gap> [true or 1, false and 1, not not true, true and not false or false];
[ true, false, true, true ]
gap> 1;; 2;; 3;; [last,last2,last3]; Print(""); last; if true then y := 5; fi; last;
[ 3, 2, 1 ]
[ 3, 2, 1 ]
[ 3, 2, 1 ]

## order and sets
gap> Set(["a",'a',true,fail,false,(1,2),1,infinity,[1],2^70,-1]);
[ -1, 1, 1180591620717411303424, infinity, (1,2), true, false, fail, 'a', [ 1 ], "a" ]
gap> [Union([1..3],[4]), Union([1,3],[5]), Union([1,2,3],[]), Union([]), Union([[2],[1]]), Intersection([1..5],[2..7]), Intersection([[1,2],[2]]), Difference([3,1,3,2],[2])];
[ [ 1 .. 4 ], [ 1, 3 .. 5 ], [ 1, 2, 3 ], [  ], [ 1, 2 ], [ 2 .. 5 ], [ 2 ], [ 1, 3 ] ]
gap> s := [1,3];; UniteSet(s,[9,0]); s; IntersectSet(s,[0,1,3]); s; SubtractSet(s,[1]); s; RemoveSet(s,3); s; [IsEqualSet([2,1,1],[1,2]), IsSubset([],[]), IsSubset([1],[2])];
[ 0, 1, 3, 9 ]
[ 0, 1, 3 ]
[ 0, 3 ]
[ 0 ]
[ true, true, false ]
gap> l := [[2,"a"],[1,"b"],[2,"c"],[1,"d"]];; StableSortBy(l, x -> x[1]); l; Sort(l, {a,b} -> a[2] > b[2]); l;
[ [ 1, "b" ], [ 1, "d" ], [ 2, "a" ], [ 2, "c" ] ]
[ [ 1, "d" ], [ 2, "c" ], [ 1, "b" ], [ 2, "a" ] ]
gap> l := [3,1,2];; s := "abc";; SortParallel(l,s); [l,s, Sortex([3,1,2]), Permuted([3,1,2],SortingPerm([3,1,2])), PositionSorted([1,3,3],3), PositionSorted([],1), PositionSet([1,3],2)];
[ [ 1, 2, 3 ], "bca", (1,3,2), [ 1, 2, 3 ], 2, 1, fail ]
gap> [Set([1,2],x->-x), Collected("abab"), IsSet([1,1]), IsSortedList([1,1]), IsDuplicateFree([1,2,1]), Maximum([[1],[2]]), Minimum(3,1,2)];
[ [ -2, -1 ], [ [ 'a', 2 ], [ 'b', 2 ] ], false, true, false, [ 2 ], 1 ]
gap> [Position([1,2,1],1,1), Positions([1,2,1],1), PositionsProperty([1..4],IsEvenInt), First([]), Last([1,2,3],IsEvenInt), Sum([],x->x,5), Sum([1,2],5), Product([]), Iterated([1,2,3],{a,b}->a-b), ListN([1,2],[3,4],{a,b}->a+b)];
[ 3, [ 1, 3 ], [ 2, 4 ], fail, 2, 5, 8, 1, -4, [ 4, 6 ] ]

## selections of entries
gap> Combinations([1,2,3]); Combinations([2,1,2,3],2); Combinations([1],2); Combinations([],0);
[ [  ], [ 1 ], [ 1, 2 ], [ 1, 2, 3 ], [ 1, 3 ], [ 2 ], [ 2, 3 ], [ 3 ] ]
[ [ 1, 2 ], [ 1, 3 ], [ 2, 2 ], [ 2, 3 ] ]
[  ]
[ [  ] ]
gap> Arrangements([1,2,2]); Arrangements([3,1,2],2); PermutationsList([2,1,1]); PermutationsList([]);
[ [  ], [ 1 ], [ 1, 2 ], [ 1, 2, 2 ], [ 2 ], [ 2, 1 ], [ 2, 1, 2 ], [ 2, 2 ], [ 2, 2, 1 ] ]
[ [ 1, 2 ], [ 1, 3 ], [ 2, 1 ], [ 2, 3 ], [ 3, 1 ], [ 3, 2 ] ]
[ [ 1, 1, 2 ], [ 1, 2, 1 ], [ 2, 1, 1 ] ]
[ [  ] ]
gap> UnorderedTuples([1,2,3],2); UnorderedTuples([],1); Tuples([2,1,1],2); Tuples([],0); Tuples([],1); Cartesian([[2,1],[3]]); Cartesian([]); Cartesian([1],[]);
[ [ 1, 1 ], [ 1, 2 ], [ 1, 3 ], [ 2, 2 ], [ 2, 3 ], [ 3, 3 ] ]
[  ]
[ [ 1, 1 ], [ 1, 2 ], [ 2, 1 ], [ 2, 2 ] ]
[ [  ] ]
[  ]
[ [ 2, 3 ], [ 1, 3 ] ]
[ [  ] ]
[  ]

## permutations and transformations
gap> p := (1,2,3)(4,5);; [p^(10^20), p^-7, 2/p, (10^20)^p, (1), (3)*2, LeftQuotient(p,(1,2)), LeftNormedComm([p,(1,2),(2,4)]), [p,p^2]*p];
[ (1,2,3), (1,3,2)(4,5), 1, 100000000000000000000, 1, 6, (1,3)(4,5), (2,4,3), [ (1,3,2), (4,5) ] ]
gap> [Cycles(p,[3,2,1,7]), Cycles(p,[2]), CycleLengths(p,[5,4,3,2,1]), Cycle(p,2), CycleLength(p,9), CycleStructurePerm((1,2)(3,4,5,6)), MovedPoints(p), SmallestMovedPoint(()), LargestMovedPoint(p)];
[ [ [ 3, 1, 2 ], [ 7 ] ], [ [ 2, 3, 1 ] ], [ 2, 3 ], [ 2, 3, 1 ], 1, [ 1,, 1 ], [ 1, 2, 3, 4, 5 ], infinity, 5 ]
gap> [ListPerm(p,2), ListPerm(()), PermList([]), PermList([1,,2]), PermList([0]), RestrictedPerm(p,[4,5]), OnTuples([1,2],p), OnSets([2,3],p), Set([(1,2),(),(2,3),(1,3)])];
[ [ 2, 3 ], [  ], (), fail, fail, (4,5), [ 2, 3 ], [ 1, 3 ], [ (), (2,3), (1,2), (1,3) ] ]
gap> t := Transformation([2,2,1]);; [t^0, t^5, t^(1,2), t^-1, Inverse(t), Transformation([2,1])^-1, AsPermutation(t), AsTransformation((1,2)), IsOne(t^0), t < t^2];
[ IdentityTransformation, Transformation( [ 2, 2, 2 ] ), Transformation( [ 1, 1, 2 ] ), fail, fail, Transformation( [ 2, 1 ] ), fail, Transformation( [ 2, 1 ] ), true, true ]
gap> [RankOfTransformation(t), RankOfTransformation(t,5), DegreeOfTransformation(t), ImageSetOfTransformation(t), ListTransformation(t,2)];
[ 2, 4, 3, [ 1, 2 ], [ 2, 2 ] ]

## words
gap> F := FreeGroup("a","b");; w := F.a^2*F.2^-1;; [w^3, w^-2, (F.1*F.2/F.1)^5, w^0, w/w, Reversed(w), F.1^(1000), Length(F.1^(1000))];
[ a^2*b^-1*a^2*b^-1*a^2*b^-1, b*a^-2*b*a^-2, a*b^5*a^-1, <identity ...>, <identity ...>, b^-1*a^2, a^1000, 1000 ]
gap> [ExtRepOfObj(w), ExponentSumWord(w,F.2), Subword(w,2,3), NumberSyllables(w), MappedWord(w,[F.1,F.2],[(1,2,3),(1,2)]), MappedWord(w,[F.1],[F.2]), AssocWordByLetterRep(FamilyObj(w),[1,-2])];
[ [ 1, 2, 2, -1 ], -1, a*b^-1, 2, (1,3), b, a*b^-1 ]
gap> [GeneratorsOfMonoid(F), GeneratorsOfSemigroup(F), Set([w,F.1,F.1^-1,One(F),F.2,F.1*F.2]), F.1 = FreeGroup("a","b").1, Size(F), IsMonoid(F), IsGroup(FreeMonoid(1))];
[ [ a^-1, a, b^-1, b ], [ <identity ...>, a^-1, a, b^-1, b ], [ <identity ...>, a^-1, a, b, a*b, a^2*b^-1 ], false, infinity, true, false ]
gap> FreeGroup(0); FreeGroup(40); FreeGroup(2,"x"); FreeSemigroup(2); Print(F, FreeMonoid(2), One(F), "\n");
<free group of rank zero>
<free group with 40 generators>
<free group on the generators [ x1, x2 ]>
<free semigroup on the generators [ s1, s2 ]>
Group( [ a, b ] )Monoid( [ m1, m2 ] )<identity ...>

## periodic lists
gap> v := PeriodicList([1],[2,3]);; [Length(v), v{[1..5]}, List(v,x->x+1), 3 in v, 4 in v, Position(v,3), v < PeriodicList([1],[3]), String(v), IsBound(v[99])];
[ infinity, [ 1, 2, 3, 2, 3 ], [ 2, / 3, 4 ], true, false, 3, true, "PeriodicList([ 1 ],[ 2, 3 ])", true ]
gap> [PeriodicList([1,2]), PeriodicList([1,2,3],2), PeriodicList([1,2,3],4), CompressedPeriodicList([1,2,2],3), PeriodicList([],[1,2]) = PeriodicList([1],[2,1])];
[ [ 1, 2 ], [ 1, / 2, 3 ], [ 1, 2, 3 ], [ 1, / 2 ], true ]

## machines and elements as text
gap> m := FRMachine(["a","b"],[[[],[2]],[[],[1]]],[(1,2),()]);; m[1]; m{[2,1]}; m^2; m = m; [m[1],m[2]]*m[1]; m[1] in SCGroup(m); m[1] = ();
<2|a>
[ <2|b>, <2|a> ]
<FR machine with alphabet [ 1 .. 2 ] on Group( [ a.1, b.1, a.2, b.2 ] )>
true
[ <2|a^2>, <2|b*a> ]
true
false
gap> Print(m, "\n", m[1], "\n", One(m[1]), "\n", SCGroup(m), "\n", GrigorchukMachine, "\n", GrigorchukMachine[1], "\n"); FREFamily([1,2]); FRMFamily([1,2]);
FRMachine(...,[ [ 2, 1 ], [ 1, 2 ] ])
FRElement(...,a)
FRElement(...,<identity ...>)
Group( [ FRElement(...,a), FRElement(...,b) ] )
MealyMachine([ [ 5, 5 ], [ 1, 3 ], [ 1, 4 ], [ 5, 2 ], [ 5, 5 ] ], [ [ 2, 1 ], [ 1, 2 ], [ 1, 2 ], [ 1, 2 ], [ 1, 2 ] ])
MealyElement([ [ 2, 2 ], [ 2, 2 ] ], [ [ 2, 1 ], [ 1, 2 ] ], 1)
<Family: "FRElement([ 1 .. 2 ])">
<Family: "FRMachine([ 1 .. 2 ])">
gap> [GeneratorsOfMonoid(SCGroup(m)), m[1]^m[2], m[1]/m[2], Comm(m[1],m[2]), Product([1,2,1], i -> m[i]), Position(m{[1,2]}, m[2]*m[1]^0)];
[ [ <2|a>, <2|b>, <2|a^-1>, <2|b^-1> ], <2|b^-1*a*b>, <2|a*b^-1>, <2|a^-1*b^-1*a*b>, <2|a*b*a>, 2 ]

## Where FR contradicts its manual, the answers follow from the definitions. See docs/machines.md.
gap> m := FRMachine([[[-1], [1], []]], [[3,1,2]]);; i := m^-1;; Activity(i[1], 3) * Activity(m[1], 3);
()
gap> m := FRMachine([[[3],[-3],[1]], [[-2],[2],[-1]], [[],[1],[]]], [(1,2), (2,3), (1,2,3)]);;
gap> [m[1]*m[3] in LimitStates(FRElement(m, [2,2,1,3,3,2])), m[1]*m[3] in NucleusOfFRMachine(m)];
[ true, true ]

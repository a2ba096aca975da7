# Little but copying: long lists of integers, short ones, and records.
long := List([1..2000], i -> i^2);; short := long{[1..20]};; r := rec(a := 1, b := [2], c := 3);;
for i in [1..20000] do twice := Concatenation(long, long); twice[1] := i; od;
for i in [1..1000000] do short := ShallowCopy(short); r := ShallowCopy(r); od;
for i in [1..300000] do r := StructuralCopy(r); od;
Print(twice[1], " ", short[7], " ", r.b, "\n");

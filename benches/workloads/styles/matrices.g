# Products and sums of small integer matrices and vectors.
a := List([1..30], i -> List([1..30], j -> (i*j + i) mod 7));;
m := a;; v := List([1..30], i -> i);;
for i in [1..600] do m := (m*a + TransposedMat(m)) mod 1009; od;
for i in [1..20000] do v := (v*a + 2*v) mod 1009; od;
Print(Sum(m, Sum), " ", v*v, "\n");

# Gaussian elimination over the rationals, and the mediants of a Farey sequence.
n := 40;;
m := List([1..n], i -> List([1..n], j -> 1/(i + j - 1)));;
for round in [1..5] do
  a := StructuralCopy(m);
  for i in [1..n] do for j in [i + 1..n] do a[j] := a[j] - a[j][i]/a[i][i]*a[i]; od; od;
od;
farey := Set(Concatenation(List([1..500], q -> List([0..q], p -> p/q))));;
Print(DenominatorRat(a[n][n]) mod 1000003, " ", Length(farey), " ",
  Sum([2..Length(farey)], i -> farey[i] - farey[i - 1]), "\n");

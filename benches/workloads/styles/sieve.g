# Primes by a sieve and by a test, and small number theory.
n := 3000000;;
marks := ListWithIdenticalEntries(n, true);; marks[1] := false;;
for p in [2..RootInt(n)] do
  if marks[p] then for k in [p^2, p^2 + p .. n - n mod p] do marks[k] := false; od; fi;
od;
Print(Number(marks, x -> x), " ", Number([1..200000], IsPrimeInt), " ", Sum([1..30000], k -> Length(Factors(k))), " ",
  Sum([1..700], a -> Number([1..700], b -> GcdInt(a, b) = 1)), "\n");

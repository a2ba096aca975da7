# Partitions by recursion, their conjugates and their hook lengths.
partitions := function(n, most)
  if n = 0 then return [[]]; fi;
  return Concatenation(List([1..Minimum(n, most)], k -> List(partitions(n - k, k), p -> Concatenation([k], p))));
end;;
conjugate := p -> List([1..p[1]], j -> Number(p, x -> x >= j));;
dimension := function(p)
  local q;
  q := conjugate(p);
  return Factorial(Sum(p))/Product([1..Length(p)], i -> Product([1..p[i]], j -> p[i] - j + q[j] - i + 1));
end;;
all := partitions(36, 36);;
Print(Length(all), " ", Sum(all, p -> dimension(p)^2) = Factorial(36), " ", Number(all, p -> p = conjugate(p)), "\n");

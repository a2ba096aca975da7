# Maximal cliques and a colouring, with sets of vertices.
n := 101;; squares := Set([1..n - 1], i -> i^2 mod n);;
near := List([1..n], v -> Filtered([1..n], w -> (v - w) mod n in squares));;
sizes := [];;
grow := function(clique, open, closed)
  local v;
  if open = [] and closed = [] then Add(sizes, Length(clique)); return; fi;
  for v in ShallowCopy(open) do
    grow(Union(clique, [v]), Intersection(open, near[v]), Intersection(closed, near[v]));
    RemoveSet(open, v); AddSet(closed, v);
  od;
end;;
grow([], Set([1..n]), []);
colours := [];;
for v in [1..n] do colours[v] := Minimum(Difference([1..n], colours{Filtered(near[v], w -> w < v)})); od;
Print(Collected(sizes), " ", Maximum(colours), "\n");

# Lists of booleans as sets: a transitive closure, and the orbits of a map.
n := 1500;;
reach := List([1..n], i -> BlistList([1..n], [2*i mod n + 1, i^2 mod n + 1]));;
for k in [1..n] do for row in reach do if row[k] then UniteBlist(row, reach[k]); fi; od; od;
seen := BlistList([1..300000], []);; count := 0;; x := 1;;
while x <> fail do
  start := x; count := count + 1;
  while not seen[x] do seen[x] := true; x := 49*x mod 300000 + 1; od;
  x := Position(seen, false, start);
od;
Print(Sum(reach, SizeBlist), " ", count, "\n");

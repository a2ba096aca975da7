# A Mealy automaton by hand: products of states, and their minimisation by refinement.
trans := [[3,3],[1,2],[2,1]];; out := [[2,1],[2,1],[1,2]];;
times := function(m, n)
  local pairs, t, o, p, x, y, row;
  pairs := Cartesian([1..Length(m.t)], [1..Length(n.t)]); t := []; o := [];
  for p in pairs do
    row := [];
    for x in [1, 2] do
      y := m.o[p[1]][x];
      row[x] := Position(pairs, [m.t[p[1]][x], n.t[p[2]][y]]);
    od;
    Add(t, row); Add(o, n.o[p[2]]{m.o[p[1]]});
  od;
  return rec(t := t, o := o);
end;;
classes := function(m)
  local colour, keys, all, old;
  keys := m.o; all := [];
  repeat
    old := Length(all); all := Set(keys);
    colour := List(keys, k -> PositionSorted(all, k));
    keys := List([1..Length(keys)], s -> Concatenation([colour[s]], colour{m.t[s]}));
  until Length(all) = old;
  return old;
end;;
one := rec(t := trans, o := out);; m := one;;
for i in [2..8] do m := times(m, one); Print(classes(m), " "); od;
Print("\n");

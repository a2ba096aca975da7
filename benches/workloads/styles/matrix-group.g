# A group of small matrices modulo a prime, listed through a set, with the orders of its elements.
p := 23;; gens := [[[1, 1], [0, 1]], [[0, p - 1], [1, 0]]];; one := IdentityMat(2);;
all := [Immutable(one)];; todo := ShallowCopy(all);;
for m in todo do
  for g in gens do
    x := Immutable(m*g mod p);
    if not x in all then AddSet(all, x); Add(todo, x); fi;
  od;
od;
order := function(m)
  local x, n;
  x := m; n := 1;
  while x <> one do x := x*m mod p; n := n + 1; od;
  return n;
end;;
Print(Length(all), " ", Collected(List(all, order)), "\n");

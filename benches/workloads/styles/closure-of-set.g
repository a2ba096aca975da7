# The elements of a permutation group by hand, with their cycle types and conjugates.
gens := [(1,2,3,4,5,6,7,8), (1,2)];;
seen := [()];; todo := [()];;
for g in todo do
  for s in gens do
    h := g*s;
    if not h in seen then AddSet(seen, h); Add(todo, h); fi;
  od;
od;
fixed := 0;;
for round in [1..8] do
  for g in seen do fixed := fixed + Number([1..8], i -> i^(g^gens[1]*g^-1) = i); od;
od;
Print(Length(seen), " ", fixed, " ", Collected(List(seen, Order)), "\n");

# Tree automorphisms as nested lists, multiplied by recursion.
times := function(g, h)
  if g = [] then return h; elif h = [] then return g; fi;
  return [g[1]*h[1], times(g[2], h[1 + 1^g[1]]), times(g[3], h[1 + 2^g[1]])];
end;;
grow := function(depth, seed)
  if depth = 0 then return []; fi;
  return [(1,2)^(seed mod 3), grow(depth - 1, 5*seed mod 1009), grow(depth - 1, seed^2 mod 1013)];
end;;
active := function(g)
  if IsEmpty(g) then return 0; fi;
  return Order(g[1]) - 1 + Sum(g{[2, 3]}, active);
end;;
gens := List([2..5], seed -> grow(7, seed));; ball := [gens[1]];;
for radius in [1..6] do ball := Set(ListX(ball, gens, times)); od;
Print(Length(ball), " ", Sum(ball, active), "\n");

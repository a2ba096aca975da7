# A stabiliser chain by hand, and sifting through it.
sift := function(chain, g)
  local level;
  for level in chain do
    if not IsBound(level.reps[level.base^g]) then return g; fi;
    g := g/level.reps[level.base^g];
  od;
  return g;
end;;
extend := function(chain, depth, g)
  local level, p, s, h;
  if IsOne(sift(chain{[depth..Length(chain)]}, g)) then return; fi;
  if depth > Length(chain) then
    level := rec(base := SmallestMovedPoint(g), gens := [], reps := []);
    level.orbit := [level.base]; level.reps[level.base] := ();
    Add(chain, level);
  fi;
  level := chain[depth]; Add(level.gens, g);
  for p in level.orbit do
    for s in level.gens do
      h := level.reps[p]*s;
      if IsBound(level.reps[p^s]) then extend(chain, depth + 1, h*Inverse(level.reps[p^s]));
      else level.reps[p^s] := h; Add(level.orbit, p^s); fi;
    od;
  od;
end;;
for n in [20..36] do
  chain := [];
  extend(chain, 1, (1,2,3)); extend(chain, 1, PermList(Concatenation([2..n], [1])));
  Print(Product(chain, level -> Length(level.orbit)) mod 1000003, " ");
od;
Print("\n");

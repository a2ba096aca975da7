# Coset enumeration with a table and a union-find forest.
enumerate := function(count, relators)
  local table, parent, find, define, unite, inverse, follow, c, r;
  table := []; parent := [];
  inverse := x -> x + 1 - 2*((x + 1) mod 2);
  find := function(a)
    while parent[a] <> a do parent[a] := parent[parent[a]]; a := parent[a]; od;
    return a;
  end;
  define := function()
    Add(table, ListWithIdenticalEntries(2*count, 0)); Add(parent, Length(table));
    return Length(table);
  end;
  unite := function(a, b)
    local todo, pair, x;
    todo := [[a, b]];
    while not IsEmpty(todo) do
      pair := Remove(todo); a := find(pair[1]); b := find(pair[2]);
      if a = b then continue; fi;
      pair := [Minimum(a, b), Maximum(a, b)]; a := pair[1]; b := pair[2];
      parent[b] := a;
      for x in [1..2*count] do
        if table[a][x] = 0 then table[a][x] := table[b][x];
        elif table[b][x] <> 0 then Add(todo, [table[a][x], table[b][x]]); fi;
      od;
    od;
  end;
  follow := function(a, x)
    a := find(a);
    if table[a][x] = 0 then table[a][x] := define(); table[table[a][x]][inverse(x)] := a; fi;
    return find(table[a][x]);
  end;
  define(); c := 1;
  while c <= Length(table) do
    for r in relators do
      if find(c) = c then unite(Iterated(Concatenation([c], r), follow), c); fi;
    od;
    c := c + 1;
  od;
  return Number([1..Length(table)], i -> parent[i] = i);
end;;
coxeter := n -> Concatenation(List(Cartesian([1..n], [1..n]), p ->
  Concatenation(ListWithIdenticalEntries([1, 3, 2][Minimum(AbsInt(p[1] - p[2]), 2) + 1], 2*p - 1))), List([1..n], i -> [2*i - 1, 2*i]));;
Print(enumerate(6, coxeter(6)), "\n");

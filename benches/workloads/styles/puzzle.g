# A sliding puzzle, breadth first, with states in a dictionary.
start := [1, 2, 3, 4, 5, 6, 7, 8, 0];;
moves := [[2,4], [1,3,5], [2,6], [1,5,7], [2,4,6,8], [3,5,9], [4,8], [5,7,9], [6,8]];;
seen := NewDictionary(start, true);; AddDictionary(seen, start, 0);; layer := [start];;
for depth in [1..20] do
  next := [];
  for state in layer do
    gap := Position(state, 0);
    for to in moves[gap] do
      new := ShallowCopy(state); new{[gap, to]} := new{[to, gap]};
      if not KnowsDictionary(seen, new) then AddDictionary(seen, new, depth); Add(next, new); fi;
    od;
  od;
  layer := next;
od;
Print(Length(layer), " ", LookupDictionary(seen, layer[1]), "\n");

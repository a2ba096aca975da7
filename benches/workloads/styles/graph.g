# Shortest paths with a binary heap of pairs.
n := 100000;;
edges := List([1..n], v -> List([2, 3, 7], k -> rec(to := (k*v + k) mod n + 1, weight := (v + k) mod 13 + 1)));;
push := function(heap, item)
  local i, parent;
  i := Length(heap) + 1;
  while i > 1 do
    parent := QuoInt(i, 2);
    if heap[parent] <= item then break; fi;
    heap[i] := heap[parent]; i := parent;
  od;
  heap[i] := item;
end;;
pop := function(heap)
  local top, item, i, child;
  top := heap[1]; item := Remove(heap); i := 1;
  if Length(heap) = 0 then return top; fi;
  while 2*i <= Length(heap) do
    child := 2*i;
    if child < Length(heap) and heap[child + 1] < heap[child] then child := child + 1; fi;
    if item <= heap[child] then break; fi;
    heap[i] := heap[child]; i := child;
  od;
  heap[i] := item;
  return top;
end;;
distance := [];; heap := [[0, 1]];;
while Length(heap) > 0 do
  next := pop(heap);
  if not IsBound(distance[next[2]]) then
    distance[next[2]] := next[1];
    for e in edges[next[2]] do push(heap, [next[1] + e.weight, e.to]); od;
  fi;
od;
Print(Number(distance), " ", Sum(Compacted(distance)), "\n");

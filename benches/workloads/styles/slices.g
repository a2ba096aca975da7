# Sublists, copies and small sets, made and dropped.
merge := function(l)
  local a, b, out, i, j;
  if Length(l) < 2 then return l; fi;
  a := merge(l{[1..QuoInt(Length(l), 2)]}); b := merge(l{[Length(a) + 1..Length(l)]});
  out := []; i := 1; j := 1;
  while i <= Length(a) and j <= Length(b) do
    if a[i] <= b[j] then Add(out, a[i]); i := i + 1; else Add(out, b[j]); j := j + 1; fi;
  od;
  Append(out, a{[i..Length(a)]}); Append(out, b{[j..Length(b)]});
  return out;
end;;
blocks := List([1..400], i -> Set([1..6], k -> i*k^2 mod 31));;
Print(merge(List([1..150000], i -> i*7919 mod 100003))[777], " ",
  Sum(blocks, a -> Number(blocks, b -> Length(Intersection(a, b)) = 1 or IsSubset(a, b))), " ",
  Sum(blocks, a -> Sum(blocks, b -> Length(Union(a, b)))), "\n");

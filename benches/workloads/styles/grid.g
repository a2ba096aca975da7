# Dynamic programming on two strings, and floats on a grid.
distance := function(s, t)
  local above, row, i, j, cost;
  above := [0..Length(t)];
  for i in [1..Length(s)] do
    row := [i];
    for j in [1..Length(t)] do
      if s[i] = t[j] then cost := 0; else cost := 1; fi;
      row[j + 1] := Minimum(above[j] + cost, above[j + 1] + 1, row[j] + 1);
    od;
    above := row;
  od;
  return Last(above);
end;;
escape := function(a, b)
  local x, y, k, t;
  x := 0.; y := 0.; k := 0;
  while k < 50 and x*x + y*y < 4. do t := x*x - y*y + a; y := 2.*x*y + b; x := t; k := k + 1; od;
  return k;
end;;
Print(distance(List([1..1200], i -> CharInt(97 + i^2 mod 5)), List([1..1200], i -> CharInt(97 + i^3 mod 7))), " ",
  Sum([-128..63], i -> Sum([-64..63], j -> escape(Float(i)/64., Float(j)/64.))), "\n");

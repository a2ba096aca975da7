# Recursion with a table of what is known: partitions, and the lengths of Collatz chains.
known := List([1..700], n -> []);;
parts := function(n, most)
  if n = 0 then return 1; elif most = 0 then return 0; fi;
  most := Minimum(n, most);
  if not IsBound(known[n][most]) then known[n][most] := parts(n - most, most) + parts(n, most - 1); fi;
  return known[n][most];
end;;
chain := [1];;
steps := function(n)
  local length;
  if n <= 400000 and IsBound(chain[n]) then return chain[n]; fi;
  if IsEvenInt(n) then length := 1 + steps(n/2); else length := 1 + steps(3*n + 1); fi;
  if n <= 400000 then chain[n] := length; fi;
  return length;
end;;
Print(List([1..700], n -> parts(n, n))[700], " ", Maximum(List([1..400000], steps)), "\n");

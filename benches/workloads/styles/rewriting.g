# The word problem of Grigorchuk's group on strings.
reduce := function(w)
  local s, c, top;
  s := "";
  for c in w do
    if s = "" then Add(s, c); continue; fi;
    top := s[Length(s)];
    if top = c then Unbind(s[Length(s)]);
    elif top <> 'a' and c <> 'a' then s[Length(s)] := First("bcd", x -> not x in [top, c]);
    else Add(s, c); fi;
  od;
  return s;
end;;
parts := rec(b := ["a", "c"], c := ["a", "d"], d := ["", "b"]);;
trivial := function(w)
  local halves, side, c;
  w := reduce(w);
  if Length(w) < 2 then return w = ""; fi;
  halves := ["", ""]; side := 1;
  for c in w do
    if c = 'a' then side := 3 - side;
    else Append(halves[side], parts.([c])[1]); Append(halves[3 - side], parts.([c])[2]); fi;
  od;
  return side = 1 and ForAll(halves, trivial);
end;;
order := function(w)
  local n;
  n := 1;
  while not trivial(w) do w := Concatenation(w, w); n := 2*n; od;
  return n;
end;;
Print(Collected(List(Tuples("bcd", 7), t -> order(Concatenation(List(t, c -> ['a', c]))))), "\n");

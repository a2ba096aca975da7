# Power series as lists of coefficients, long and short.
times := function(f, g, most)
  local h, i, j;
  h := 0*[1..most];
  for i in [1..Minimum(most, Length(f))] do
    if f[i] <> 0 then
      for j in [1..Minimum(Length(g), most - i + 1)] do h[i + j - 1] := h[i + j - 1] + f[i]*g[j]; od;
    fi;
  od;
  return h;
end;;
n := 400;; series := [1];;
for k in [1..n] do series := times(List([0..n], i -> Number([i], x -> x mod k = 0)), series, n); od;
catalan := [1];;
for i in [1..900] do Add(catalan, catalan*Reversed(catalan)); od;
Print(series[n], " ", catalan[900] mod 1000003, "\n");

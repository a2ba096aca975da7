# Strings built, cut up, searched and counted.
words := List([1..150000], i -> Concatenation("w", String(i*7919 mod 5003), "_", String(i mod 7)));;
text := JoinStringsWithSeparator(words, " ");;
pieces := SplitString(text, " ");;
vowels := 0;; out := "";;
for c in text do
  if c in "w_0" then vowels := vowels + 1; else Add(out, c); fi;
od;
Print(Length(Set(pieces)), " ", vowels, " ", Length(out), " ", Number(pieces, p -> p{[1..2]} = "w1"), " ",
  Number(pieces, p -> PositionSublist(p, "42") <> fail), " ", Length(ReplacedString(text, "_3", "")), "\n");

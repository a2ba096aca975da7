# Expressions written, read by recursive descent into records, and evaluated.
write := function(depth, n)
  if depth = 0 then return String(n mod 97); fi;
  return Concatenation("(", write(depth - 1, 3*n + 1), ["+", "-", "*"][n mod 7 mod 3 + 1], write(depth - 1, 5*n mod 1009), ")");
end;;
read := function(text)
  local at, term;
  at := 1;
  term := function()
    local node, from;
    if text[at] = '(' then
      at := at + 1; node := rec(kind := "binary"); node.left := term();
      node.op := text{[at]}; at := at + 1; node.right := term(); at := at + 1;
      return node;
    fi;
    from := at;
    while IsDigitChar(text[at]) do at := at + 1; od;
    return rec(kind := "number", value := Int(text{[from..at - 1]}));
  end;
  return term();
end;;
actions := rec(("+") := \+, ("-") := \-, ("*") := \*);;
value := function(node)
  if node.kind = "number" then return node.value; fi;
  return CallFuncList(actions.(node.op), List([node.left, node.right], value)) mod 1000003;
end;;
Print(Sum([1..600], n -> value(read(write(8, n)))), "\n");

# Records as objects: a search tree, and counters that close over their state.
insert := function(node, key)
  if node = fail then return rec(key := key, left := fail, right := fail); fi;
  if key < node.key then node.left := insert(node.left, key);
  elif key > node.key then node.right := insert(node.right, key); fi;
  return node;
end;;
height := function(node)
  if node = fail then return 0; fi;
  return 1 + Maximum(height(node.left), height(node.right));
end;;
counter := function()
  local self;
  self := rec(count := 0);
  self.add := function(n) self.count := self.count + n; return self; end;
  return self;
end;;
tree := fail;; total := 0;;
for i in [1..150000] do tree := insert(tree, i*i*7919 mod 1000003); od;
for i in [1..500000] do total := total + counter().add(i).add(2).count; od;
Print(height(tree), " ", total, "\n");

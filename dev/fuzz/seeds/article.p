fof(all, axiom, ![X]: p(X)).
fof(goal, conjecture, p(a)).

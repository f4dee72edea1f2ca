include('axioms/knights.ax').
thf(a3, axiom, says @ a @ (knave @ b)).
thf(a4, axiom, says @ b @ (~((knave @ a) | (knave @ b)))).
thf(goal, conjecture, ? [P: ($i > $o), Q: ($i > $o)]: ((P @ a) & (Q @ b) & ((P = knight) | (P = knave)) & ((Q = knight) | (Q = knave)))).

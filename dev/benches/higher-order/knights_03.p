include('axioms/knights.ax').
thf(a3, axiom, says @ b @ (says @ a @ (knave @ a))).
thf(a4, axiom, says @ c @ (knave @ b)).
thf(goal, conjecture, knight @ c).

include('axioms/knights.ax').
thf(a3, axiom, says @ a @ ((knave @ a) & (knave @ b))).
thf(goal, conjecture, (knave @ a) & (knight @ b)).

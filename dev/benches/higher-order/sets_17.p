include('axioms/sets.ax').
thf(goal, conjecture, ! [A: ($i > $o), B: ($i > $o)]: (((pow @ A) = (pow @ B)) => (A = B))).

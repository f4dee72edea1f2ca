include('axioms/sets.ax').
thf(goal, conjecture, (pow @ emptyset) = (^ [X: ($i > $o)]: (X = emptyset))).

include('axioms/sets.ax').
thf(goal, conjecture, ! [A: $i]: ((pow @ (sing @ A)) = (^ [X: ($i > $o)]: ((X = emptyset) | (X = (sing @ A)))))).

include('axioms/sets.ax').
thf(goal, conjecture, ! [F: ($i > $i)]: ((surj @ F) => ? [G: ($i > $i)]: ! [X: $i]: ((F @ (G @ X)) = X))).

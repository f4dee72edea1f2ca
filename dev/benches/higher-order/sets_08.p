include('axioms/sets.ax').
thf(goal, conjecture, ! [F: ($i > $i)]: ((inj @ F) => ? [G: ($i > $i)]: ((comp @ F @ G) = (^ [X: $i]: X)))).

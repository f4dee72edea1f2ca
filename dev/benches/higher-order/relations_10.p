include('axioms/relations.ax').
thf(goal, conjecture, ! [R: ($i > $i > $o), X: $i, Y: $i]: ((tc @ R @ X @ Y) => ? [Z: $i]: (R @ X @ Z))).

include('axioms/relations.ax').
thf(goal, conjecture, ! [R: ($i > $i > $o)]: ((wf @ R) => ! [X: $i, Y: $i]: ~((R @ X @ Y) & (R @ Y @ X)))).

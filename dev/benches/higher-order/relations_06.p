include('axioms/relations.ax').
thf(goal, conjecture, ! [R: ($i > $i > $o)]: ((wf @ R) => ! [X: $i]: ~(R @ X @ X))).

include('axioms/relations.ax').
thf(goal, conjecture, ! [R: ($i > $i > $o), S: ($i > $i > $o)]: ((subrel @ R @ S) => (subrel @ (tc @ R) @ (tc @ S)))).

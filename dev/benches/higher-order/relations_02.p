include('axioms/relations.ax').
thf(goal, conjecture, ! [R: ($i > $i > $o)]: ((tc @ (tc @ R)) = (tc @ R))).

include('axioms/relations.ax').
thf(goal, conjecture, ! [R: ($i > $i > $o)]: ((tc @ (inv @ R)) = (inv @ (tc @ R)))).

include('axioms/relations.ax').
thf(goal, conjecture, ! [R: ($i > $i > $o)]: ((rc @ (sc @ R)) = (sc @ (rc @ R)))).

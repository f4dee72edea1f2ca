include('axioms/relations.ax').
thf(goal, conjecture, ! [R: ($i > $i > $o)]: (trans @ (tc @ R))).

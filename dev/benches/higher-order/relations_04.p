include('axioms/relations.ax').
thf(goal, conjecture, ! [R: ($i > $i > $o)]: ((symm @ R) => (symm @ (tc @ R)))).

include('axioms/relations.ax').
thf(goal, conjecture, ? [R: ($i > $i > $o)]: ((refl @ R) & (symm @ R) & (trans @ R))).

include('axioms/sets.ax').
thf(goal, conjecture, ? [F: ($i > $i)]: ((inj @ F) & (surj @ F))).

include('axioms/sets.ax').
thf(goal, conjecture, ! [A: ($i > $o)]: ((bigu @ (pow @ A)) = A)).

include('axioms/sets.ax').
thf(goal, conjecture, ~ ? [H: ($i > $o) > $i]: ! [P: ($i > $o), Q: ($i > $o)]: (((H @ P) = (H @ Q)) => (P = Q))).

thf(goal, conjecture, ! [P: ($i > $i) > $o]: ((P @ (^ [X: $i]: X)) => ! [F: ($i > $i)]: ((! [X: $i]: ((F @ X) = X)) => (P @ F)))).

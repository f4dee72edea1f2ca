thf(a_t, type, a: $i).
thf(goal, conjecture, ! [F: ($i > $i), G: ($i > $i)]: ((! [P: ($i > $i) > $o]: ((P @ F) => (P @ G))) => ((F @ a) = (G @ a)))).

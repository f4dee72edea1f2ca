thf(goal, conjecture, ! [P: $o > $o, A: $o, B: $o]: (((P @ A) & (P @ B)) => (P @ (A & B)))).

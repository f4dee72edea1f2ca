thf(goal, conjecture, ? [N: $o > $o]: ! [P: $o]: ((N @ P) <=> ~P)).

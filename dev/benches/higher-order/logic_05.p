thf(goal, conjecture, ? [C: $o > $o > $o]: ! [P: $o, Q: $o]: ((C @ P @ Q) <=> (P <~> Q))).

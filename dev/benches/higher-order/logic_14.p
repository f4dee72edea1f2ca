thf(goal, conjecture, ~ ! [P: $o]: P).

thf(goal, conjecture, ! [X: $o, Y: $o, Z: $o]: ((X = Y) | (Y = Z) | (X = Z))).

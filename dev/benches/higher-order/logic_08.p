thf(goal, conjecture, ? [I: $o > $i > $i > $i]: ! [X: $i, Y: $i]: (((I @ $true @ X @ Y) = X) & ((I @ $false @ X @ Y) = Y))).

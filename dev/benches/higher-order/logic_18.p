thf(goal, conjecture, ? [Q: ($i > $o) > $o]: ((Q @ (^ [X: $i]: $true)) & ~(Q @ (^ [X: $i]: $false)))).

thf(a_t, type, a: $i).
thf(b_t, type, b: $i).
thf(c_t, type, c: $i).
thf(likes_t, type, likes: ($i > $i > $o)).
thf(says_t, type, says: $i > $o > $o).
thf(a0, axiom, likes @ a @ b).
thf(a1, axiom, likes @ c @ b).
thf(a2, axiom, ~(likes @ b @ b)).
thf(goal, conjecture, ? [R: ($i > $i > $o)]: ((R @ a @ b) & (R @ c @ b) & (R != (^ [X: $i, Y: $i]: $true)))).

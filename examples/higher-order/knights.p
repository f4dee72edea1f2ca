% One islander says that both are knaves. What he says is true if and only if he is a knight.
thf(knight_type, type, knight: $i > $o).
thf(says_type, type, says: $i > $o > $o).
thf(a_type, type, a: $i).
thf(b_type, type, b: $i).
thf(honesty, axiom, ! [X: $i, S: $o] : ((says @ X @ S) => ((knight @ X) <=> S))).
thf(claim, axiom, says @ a @ (~ (knight @ a) & ~ (knight @ b))).
thf(answer, conjecture, (~ (knight @ a) & (knight @ b))).

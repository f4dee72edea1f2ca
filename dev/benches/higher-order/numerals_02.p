include('axioms/numerals.ax').
thf(goal, conjecture, ? [N: (($i > $i) > $i > $i), M: (($i > $i) > $i > $i)]: (((mult @ N @ n4) = (plus @ n5 @ n7)) & ((plus @ M @ M) = n4))).

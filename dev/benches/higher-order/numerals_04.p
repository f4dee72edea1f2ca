include('axioms/numerals.ax').
thf(goal, conjecture, ? [O: (($i > $i) > $i > $i) > (($i > $i) > $i > $i) > (($i > $i) > $i > $i)]: (((O @ n2 @ n3) = n6) & ((O @ n1 @ n2) = n2))).

include('axioms/numerals.ax').
thf(goal, conjecture, ? [H: (($i > $i) > $i > $i) > (($i > $i) > $i > $i)]: (((H @ n2) = n4) & ((H @ n3) = n9))).

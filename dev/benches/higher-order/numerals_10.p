include('axioms/numerals.ax').
thf(goal, conjecture, ? [N: (($i > $i) > $i > $i), H: (($i > $i) > $i > $i) > (($i > $i) > $i > $i) > (($i > $i) > $i > $i)]: (((H @ N @ n3) = n6) & ((H @ n1 @ n2) = n2))).

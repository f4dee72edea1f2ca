include('axioms/numerals.ax').
thf(goal, conjecture, ? [N: (($i > $i) > $i > $i)]: ((plus @ N @ (succ @ N)) = n9)).

include('axioms/numerals.ax').
thf(goal, conjecture, (mult @ n10 @ (mult @ n10 @ n10)) = (mult @ (mult @ n10 @ n5) @ (plus @ n10 @ n10))).

include('axioms/sets.ax').
thf(goal, conjecture, ! [X: $i, Y: $i, U: $i, V: $i]: (((^ [S: ($i > $o)]: ((S = (sing @ X)) | (S = (pair @ X @ Y)))) = (^ [S: ($i > $o)]: ((S = (sing @ U)) | (S = (pair @ U @ V))))) => ((X = U) & (Y = V)))).

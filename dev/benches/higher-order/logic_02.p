thf(goal, conjecture, ! [F: $o > $o]: ((F = (^ [X: $o]: X)) | (F = (^ [X: $o]: ~X)) | (F = (^ [X: $o]: $true)) | (F = (^ [X: $o]: $false)))).

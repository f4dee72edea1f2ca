% Some set holds two given things and not a third.
thf(separate, conjecture, ! [A: $i, B: $i, C: $i] : (((A != C) & (B != C)) => ? [S: $i > $o] : ((S @ A) & (S @ B) & ~ (S @ C)))).

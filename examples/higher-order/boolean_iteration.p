% Applying a Boolean function three times is applying it once.
thf(thrice, conjecture, ! [F: $o > $o] : ((^ [X: $o] : (F @ (F @ (F @ X)))) = F)).

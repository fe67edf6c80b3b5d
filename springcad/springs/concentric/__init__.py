"""Two compression springs, one inside the other."""

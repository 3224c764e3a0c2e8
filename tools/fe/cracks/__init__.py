"""One module for each family of crack. Lengths are in units of the wall, or of a strip's width."""

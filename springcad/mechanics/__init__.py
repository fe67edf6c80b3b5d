"""Pure formulas in mm, N and MPa. Each takes floats or numpy arrays."""

"""Springs in series or in parallel."""

"""Single-plate and multi-disc clutches."""

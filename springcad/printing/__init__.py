"""Making a design printable."""

"""Cylindrical helical compression springs."""

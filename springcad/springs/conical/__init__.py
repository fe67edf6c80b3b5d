"""Conical compression springs."""

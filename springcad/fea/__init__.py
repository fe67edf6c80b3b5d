"""Finite elements: meshes, decks, and running CalculiX."""

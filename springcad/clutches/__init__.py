"""Clutches: a folder for each kind, beside what they share."""

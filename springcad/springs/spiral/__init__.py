"""Flat spiral springs."""

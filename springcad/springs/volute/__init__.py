"""Volute springs."""

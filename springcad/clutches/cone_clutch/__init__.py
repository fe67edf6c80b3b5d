"""Cone clutches."""

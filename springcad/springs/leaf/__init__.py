"""Leaf springs."""

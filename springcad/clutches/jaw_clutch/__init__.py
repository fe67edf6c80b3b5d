"""Jaw clutches."""

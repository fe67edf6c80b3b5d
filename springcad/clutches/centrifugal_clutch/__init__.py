"""Centrifugal clutches with radially guided shoes."""

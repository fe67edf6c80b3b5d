"""Packaged tables and their typed loaders. Each table opens with its sources."""

"""Solids. Importing this package is cheap: the kernel loads when a solid is first asked for."""

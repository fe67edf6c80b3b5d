"""The kinds of spring, a folder each."""

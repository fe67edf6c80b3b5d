"""Disc (Belleville) springs and their stacks."""

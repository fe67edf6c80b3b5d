"""Sizes past which input is refused at once."""

MAX_SPEC_BYTES = 1_000_000
MAX_TURNS = 1_000
MAX_LEAVES = 50
MAX_DISCS = 500
MAX_TRIANGLES = 20_000_000

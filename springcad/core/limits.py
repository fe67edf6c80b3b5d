"""Sizes past which input is refused at once."""

MAX_SPEC_BYTES = 1_000_000
MAX_TURNS = 1_000
MAX_LEAVES = 50
MAX_DISCS = 500
MAX_TRIANGLES = 20_000_000
MAX_ELEMENTS = 1_000_000
MAX_ROWS = 100_000
MAX_COLUMNS = 1_000
MAX_TABLE_BYTES = 100_000_000
TIME_LIMIT = 120.0  # Seconds for a row of a batch, or a request to the server.

"""One design of many, as it is read."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any


@dataclass(frozen=True, slots=True)
class Entry:
    """`cells` says where each key came from, and `published` holds values that are only compared."""

    name: str
    keys: Mapping[str, Any]
    carried: Sequence[str] = ()
    cells: Mapping[str, str] = field(default_factory=dict)
    published: Mapping[str, str] = field(default_factory=dict)
    warnings: Sequence[str] = ()
    error: str = ""


@dataclass(frozen=True)
class Entries:
    entries: Sequence[Entry]
    carried: Sequence[str] = ()  # The headings of what goes to the results as it is.
    notes: Sequence[str] = ()

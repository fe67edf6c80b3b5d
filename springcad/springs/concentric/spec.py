"""The keys of a concentric pair."""

from typing import Annotated, Literal

from springcad.core import units
from springcad.core.keys import Amount, key
from springcad.core.table import Nested
from springcad.springs.coil.ends import PushedSpec
from springcad.springs.coil.spec import CoilSpec
from springcad.springs.compression.spec import Compression

Spring = Annotated[Compression, Nested((Compression,))]


class Concentric(PushedSpec, CoilSpec):
    """Two nested compression springs. Loads and lengths are the pair's; other keys are defaults for both springs."""

    kind: Literal["concentric"] = key("What to design.", "concentric")
    free_length_difference: Annotated[float, Amount(units.LENGTH, -1e5, 1e5)] | None = key(
        "How much longer the outer spring is than the inner. Default: 0."
    )
    outer: Spring | None = key("Keys of the outer spring alone.")
    inner: Spring | None = key("Keys of the inner spring alone.")

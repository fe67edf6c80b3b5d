"""The keys of a compression spring."""

from typing import Literal

from springcad.core.keys import key
from springcad.springs.coil.ends import PushedSpec
from springcad.springs.coil.spec import CoilSpec


class Compression(PushedSpec, CoilSpec):
    """A cylindrical helical compression spring. Whatever you give is held; whatever you leave out is solved."""

    kind: Literal["compression"] = key("What to design.", "compression")

"""The keys of a conical spring."""

from typing import Literal

from springcad.core.keys import key
from springcad.springs.shaped.spec import ShapedSpec


class Conical(ShapedSpec):
    """A conical compression spring of constant pitch. Whatever you give is held; whatever you leave out is solved."""

    kind: Literal["conical"] = key("What to design.", "conical")

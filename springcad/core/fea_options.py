"""The `[fea]` table."""

from typing import Annotated, Literal

from springcad.core import units
from springcad.core.errors import SpecError
from springcad.core.keys import Amount, Choice, key
from springcad.core.table import Table

Elements = Literal["solid", "beam"]


class Fea(Table):
    """Meshes and decks for finite elements, and `springcad verify`."""

    fineness: Annotated[float, Amount(units.NUMBER, 0.25, 8)] = key(
        "Multiplies the elements along each direction.", 1.0
    )
    order: Annotated[int, Amount(units.NUMBER, 1, 2, whole=True)] = key("1 for linear elements, 2 for quadratic.", 2)
    elements: Annotated[Elements, Choice(Elements)] = key("Solids or, for a wire or strip, beams.", "solid")
    mesh_only: bool = key("Leave the supports and the steps out of the deck.", False)
    modes: Annotated[int, Amount(units.NUMBER, 0, 100, whole=True)] = key(
        "Natural frequencies that a second step finds. 0: no such step.", 0
    )
    time_limit: Annotated[float, Amount(units.TIME, 0.1, 1e6)] = key("For each run of the mesher or the solver.", 600.0)

    def require_solids(self, what: str) -> None:
        if self.elements == "beam":
            raise SpecError(f"{what} needs solid elements", key="fea.elements", suggestion="leave it out")

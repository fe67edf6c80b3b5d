"""Standard wire sizes and gauges."""

import re
from functools import cache

from springcad.core.errors import SpecError, quoted
from springcad.data.table import rows

_GAUGE = re.compile(r"(?:(swg|mwg)\s*#?\s*(\d+(?:/0)?)|#?(\d+(?:/0)?)\s*(swg|mwg))", re.IGNORECASE)


@cache
def series(name: str) -> tuple[float, ...]:
    """The diameters of a series in mm, ascending."""
    return tuple(float(row["diameter_mm"]) for row in rows("wire_sizes") if row["series"] == name)


def gauge_diameter(text: str) -> float | None:
    """The diameter in mm of an Imperial (SWG) or US music wire (MWG) gauge, or None if the text is no gauge.

    >>> gauge_diameter("8 SWG"), gauge_diameter("swg 3/0"), gauge_diameter("8 mm")
    (4.064, 9.4488, None)
    """
    if not (match := _GAUGE.fullmatch(text.strip())):
        return None
    name = "swg" if (match[1] or match[4]).lower() == "swg" else "music"
    gauge = match[2] or match[3]
    if re.fullmatch("00+", gauge):
        gauge = f"{len(gauge)}/0"
    sizes = {row["gauge"]: float(row["diameter_mm"]) for row in rows("wire_sizes") if row["series"] == name}
    if gauge not in sizes:
        first, *_, last = sizes
        raise SpecError(f"there is no gauge {quoted(text)}", suggestion=f"the gauges run from {first} to {last}")
    return sizes[gauge]

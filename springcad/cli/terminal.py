"""A design as text for the terminal, in the spec's units."""

from collections.abc import Sequence
from itertools import zip_longest

from springcad.core.checks import Check
from springcad.core.figures import Figure
from springcad.core.result import Result, Row
from springcad.core.units import UnitSystem

_MARKS = {"pass": "ok", "warn": "WARN", "fail": "FAIL"}


def table(rows: Sequence[Sequence[str]], numeric: Sequence[bool] = (), indent: str = "  ") -> str:
    """Aligned columns, the numeric ones to the right."""
    widths = [max(len(cell) for cell in column) for column in zip_longest(*rows, fillvalue="")]
    lines = (
        "  ".join(
            cell.rjust(widths[k]) if any(numeric[k : k + 1]) else cell.ljust(widths[k]) for k, cell in enumerate(row)
        )
        for row in rows
    )
    return "\n".join((indent + line).rstrip() for line in lines)


def _number(figure: Figure, system: UnitSystem) -> tuple[str, str]:
    return figure.dimension.parts(figure.value, system)


def _listing(rows: Sequence[Row], system: UnitSystem) -> str:
    names = list(dict.fromkeys(name for row in rows for name in row))
    cells = [[row.get(name, "") for name in names] for row in rows]
    body = [[" ".join(_number(c, system)).strip() if isinstance(c, Figure) else c for c in row] for row in cells]
    numeric = [any(isinstance(row.get(name), Figure) for row in rows) for name in names]
    return table([names, *body], numeric)


def _dimensions(result: Result) -> str:
    entries = [
        [name, *_number(result.figures[name], result.spec.units)] for name in result.headline if name in result.figures
    ]
    half = (len(entries) + 1) // 2
    rows = [[*left, "", *right] for left, right in zip(entries[:half], [*entries[half:], []], strict=False)]
    return table(rows, [False, True, False, False, False, True, False])


def design_text(result: Result, name: str, files: Sequence[str]) -> str:
    system = result.spec.units
    blocks = [f"{name}: {result.summary}" if name != result.spec.kind else result.summary, _dimensions(result)]
    listings = {"Working points": result.working_points, "Cut list": result.cut_list, "Parts": result.parts_list}
    for title, rows in listings.items():
        if rows:
            blocks.append(f"{title}\n{_listing(rows, system)}")
    blocks.append(f"Checks ({result.spec.method})\n{_checks(result.checks)}")
    if result.notes:
        blocks.append(f"Changed for printing\n{table([[note] for note in result.notes])}")
    if result.alternatives:
        blocks.append(f"Runners-up\n{_listing(result.alternatives, system)}")
    return _page(blocks, files)


def verification_text(result: Result, rows: Sequence[Row], files: Sequence[str]) -> str:
    count, quality = (result.figures[f"fea.{name}"].value for name in ("element_count", "worst_quality"))
    checks = [check for check in result.checks if "fea" in check.name.split(".") or check.status != "pass"]
    title = f"{result.summary}\n{count:,} elements, of quality {quality:.2f} or better"
    return _page([title, _listing(rows, result.spec.units), f"Checks\n{_checks(checks)}"], files)


def _checks(checks: Sequence[Check]) -> str:
    return table([[_MARKS[check.status], check.name, check.message] for check in checks])


def _page(blocks: Sequence[str], files: Sequence[str]) -> str:
    listed = ["Files\n" + "\n".join(f"  {file}" for file in files)] if files else []
    return "\n\n".join([*blocks, *listed]) + "\n"

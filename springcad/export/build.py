"""Writing a design's files."""

import json
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any

import numpy as np

from springcad.core.errors import BuildError, SpecError, did_you_mean, quoted
from springcad.core.parts import Component
from springcad.core.result import Result, State
from springcad.export.centreline import is_one_wire, write_centreline
from springcad.export.exploded import exploded
from springcad.export.folder import file_stem, staged
from springcad.export.png import write_png
from springcad.export.report import json_text, report_of
from springcad.export.scene import Cache, Scene
from springcad.export.step import write_step
from springcad.export.stl import write_stl

DEFAULT_FORMATS = ("step", "stl")


@dataclass(frozen=True)
class Format:
    summary: str
    write: Callable[[Scene, Path], None]
    is_model: bool = False  # Written for the envelope too.
    per_part: bool = True  # Written for each part of an assembly too.
    suits: Callable[[Scene], bool] = lambda scene: True


FORMATS = {
    "step": Format("solid model for CAD and FEA", write_step, is_model=True),
    "stl": Format("watertight binary mesh", write_stl, is_model=True),
    "csv": Format("points along a wire's centreline", write_centreline, suits=is_one_wire),
    "png": Format("shaded picture", write_png, per_part=False),
}


def format_names(given: str | Iterable[str]) -> list[str]:
    words = given.split(",") if isinstance(given, str) else [word for each in given for word in str(each).split(",")]
    names = ["step" if word == "stp" else word for word in (w.strip(". ").lower() for w in words) if word]
    for name in names:
        if name not in FORMATS and name != "json":
            hint = did_you_mean(name, FORMATS) or f"the formats are {', '.join(FORMATS)}"
            raise SpecError(f"{quoted(name)} is not a format", key="formats", suggestion=hint)
    return [name for name in dict.fromkeys(names) if name != "json"]


@dataclass(frozen=True)
class Options:
    """What to write, and how."""

    formats: Sequence[str] = DEFAULT_FORMATS
    state: State = field(default_factory=State)
    envelope: bool = False
    exploded: bool = False
    tolerance: float | None = None


def file_base(name: str, state: State, exploded: bool = False) -> str:
    return file_stem(name) + ("" if state.name == "free" else f"_{state.name}") + ("_exploded" if exploded else "")


def build(result: Result, name: str, folder: Path, options: Options) -> dict[str, Any]:
    """Write every file, or none. Returns the report."""
    formats, state = options.formats, options.state
    pose, cache, base = result.pose(state), Cache(options.tolerance), file_base(name, state)
    report = report_of(result, name, state, pose)
    whole = Scene(name, pose.components, cache, pose.cut_away)
    whole = exploded(whole) if options.exploded else whole
    _require_replaceable(folder / f"{base}.json")

    with staged(folder) as staging:

        def write(scene: Scene, stem: str, wanted: Iterable[str]) -> dict[str, str]:
            files = {each: f"{stem}.{each}" for each in wanted if FORMATS[each].suits(scene)}
            for each, file in files.items():
                (staging / file).parent.mkdir(exist_ok=True)
                FORMATS[each].write(scene, staging / file)
            return files

        report["files"] = write(whole, file_base(name, state, options.exploded), formats)
        for component, entry in zip(pose.components, report["parts"], strict=True):
            if whole.is_assembly:
                alone = Scene(component.name, (replace(component, placements=(np.eye(4),)),), cache)
                stem = f"parts/{file_base(f'{name}_{component.name}'[-100:], state)}"
                entry["files"] = write(alone, stem, (each for each in formats if FORMATS[each].per_part))
            else:
                entry["files"] = dict(report["files"])
        for each in formats:
            if not any(each in holder["files"] for holder in (report, *report["parts"])):
                raise SpecError(
                    f"this design has no {FORMATS[each].summary}", key="formats", suggestion=f"leave {each} out"
                )
        if options.envelope:
            outline = Scene(f"{name} envelope", (Component("envelope", "", 0.0, pose.envelope),), cache)
            models = [each for each in formats if FORMATS[each].is_model] or ["step"]
            report["files"] |= {f"envelope_{k}": v for k, v in write(outline, f"{base}_envelope", models).items()}
        (staging / f"{base}.json").write_text(json_text(report), encoding="utf-8")
    return report


def _require_replaceable(path: Path) -> None:
    """A report may replace a report, but not a spec that happens to have its name."""
    try:
        earlier = json.loads(path.read_bytes())
    except OSError:
        return
    except (ValueError, RecursionError):
        earlier = None
    if not (isinstance(earlier, dict) and "resolved" in earlier):
        raise BuildError(
            f"{path} is not a report, so it is not overwritten", suggestion="choose another folder or name"
        )

"""Which pairs of reduction and pressure angle give a sound tooth: the thesis's Table 10 and Figure 45."""

from dataclasses import dataclass

from sprocketgen.checks.part import check_part
from sprocketgen.errors import InputError
from sprocketgen.meshing.simulation import simulate
from sprocketgen.parts.part import build_part
from sprocketgen.parts.spec import PartSpec
from sprocketgen.teeth.silent import SilentToothing

REDUCTIONS = (0.2, 0.25, 0.3, 0.35, 0.4, 0.45, 0.5)
ANGLES = (15.0, 20.0, 25.0, 30.0, 35.0)


@dataclass(frozen=True)
class Cell:
    """`gain` is the polygon reduction in percent, for a tooth that does not fail."""

    reduction: float
    pressure_angle: float
    status: str
    reason: str
    gain: float | None = None


def feasibility_map(spec: PartSpec, span: str) -> list[Cell]:
    return [_cell(spec, reduction, angle, span) for angle in ANGLES for reduction in REDUCTIONS]


def _cell(spec: PartSpec, reduction: float, angle: float, span: str) -> Cell:
    try:
        part = build_part(spec.changed(reduction=reduction, pressure_angle=angle))
    except InputError as error:
        return Cell(reduction, angle, "fail", error.problem.partition(";")[0])
    checks = check_part(part)
    for status in ("fail", "warn", "pass"):
        if found := [check for check in checks if check.status == status]:
            break
    reason = (
        "" if status == "pass" else "; ".join(_FAULTS.get(each.name, f"not: {each.name}") for each in found)
    )
    assert isinstance(part.toothing, SilentToothing)
    gain = None if status == "fail" else simulate(part.toothing, 96, span).reduction
    return Cell(reduction, angle, status, reason, gain)


_FAULTS = {
    "tip keeps a land": "pointed tooth",
    "plate bears on its flank": "bears off the flank",
    "plate seats": "does not seat",
    "tip clears the crotch": "tip hits the crotch",
    "root clears the plate": "root hits the plate",
    "no interference": "interferes",
    "chain runs into its seat": "stays off its seat",
}

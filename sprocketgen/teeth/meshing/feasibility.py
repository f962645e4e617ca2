"""Maps the reductions and pressure angles that give a sound tooth: the thesis's Table 10 and Figure 45."""

from dataclasses import dataclass
from itertools import product

from sprocketgen.core import InputError, cause_of, fault_text, joined, report_progress
from sprocketgen.teeth.checks import TIP_LAND
from sprocketgen.teeth.meshing.checks import (
    COMES_TO_SEAT,
    INTERFERENCE,
    PLATE_BEARS,
    PLATE_SEATS,
    ROOT_CLEARANCE,
    TIP_CLEARANCE,
)
from sprocketgen.teeth.meshing.simulation import simulate
from sprocketgen.teeth.meshing.study import Rebuild

REDUCTIONS = (0.2, 0.25, 0.3, 0.35, 0.4, 0.45, 0.5)
ANGLES = (15.0, 20.0, 25.0, 30.0, 35.0)
# The cells of the map are too small for the usual fault texts.
_SHORT_FAULTS = {
    TIP_LAND.id: "tip too narrow",
    PLATE_BEARS.id: "contact misses flank",
    PLATE_SEATS.id: "plate does not seat",
    TIP_CLEARANCE.id: "tip touches plate",
    ROOT_CLEARANCE.id: "root touches plate",
    INTERFERENCE.id: "interference",
    COMES_TO_SEAT.id: "chain rides up",
}


@dataclass(frozen=True)
class Cell:
    """One cell of the map. `gain` is the polygon reduction in percent, or None for a tooth that fails."""

    reduction: float
    pressure_angle: float
    status: str
    reason: str
    gain: float | None = None


def feasibility_map(rebuild: Rebuild, span: str) -> list[Cell]:
    """Build and check the sprocket with each pair of `ANGLES` and `REDUCTIONS`."""
    cells: list[Cell] = []
    for angle, reduction in product(ANGLES, REDUCTIONS):
        cells.append(_cell(rebuild, reduction, angle, span))
        report_progress("mapping", len(cells), len(ANGLES) * len(REDUCTIONS))
    return cells


def _cell(rebuild: Rebuild, reduction: float, angle: float, span: str) -> Cell:
    try:
        toothing, checks = rebuild({"reduction": reduction, "pressure_angle": angle})
    except InputError as error:
        return Cell(reduction, angle, "fail", cause_of(error))
    failures = [check for check in checks if check.status == "fail"]
    faults = failures or [check for check in checks if check.status == "warn"]
    reason = joined("; ", (_SHORT_FAULTS.get(check.id, fault_text(check)) for check in faults))
    gain = None if failures else simulate(toothing, 96, span).reduction
    return Cell(reduction, angle, faults[0].status if faults else "pass", reason, gain)

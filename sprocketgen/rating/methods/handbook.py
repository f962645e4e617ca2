"""The joint pressures of a Czech workshop handbook (its Table 3-XIII), for a chain at its top speed."""

from sprocketgen.core import Check, Criterion
from sprocketgen.rating.drive import RatedDrive
from sprocketgen.rating.findings import STRONGER, unless_doubtful
from sprocketgen.rating.mechanics import joint_pressure

_MPA_PER_KP_CM2 = 0.0980665
# In kp/cm², for 8 and for 24 hours a day.
_LIMITS = {"even speed and load": (140, 88), "uneven speed": (115, 85), "uneven speed with shocks": (88, 63)}

HANDBOOK_PRESSURE = Criterion(
    "handbook_pressure",
    "handbook joint pressure",
    "chain",
    "chain",
    unit="MPa",
    severity="warn",
    fault="the joint pressure is {measured}, but a handbook recommends {limit} for these hours per day",
)
"""With `daily_hours`, the joint pressure against a workshop handbook's limit of 6.2 to 13.7 MPa for 8 or 24
hours a day. The limits are meant for a chain at its top speed, so this check only warns."""


def handbook_pressure(running: str, hours: int) -> float:
    """Return the permitted joint pressure of Table 3-XIII in MPa, for 8 or 24 hours a day.

    >>> round(handbook_pressure("even speed and load", 8), 2)
    13.73
    """
    return _LIMITS[running][hours == 24] * _MPA_PER_KP_CM2


def handbook_check(drive: RatedDrive, daily_hours: float) -> Check:
    """Check the joint pressure against the handbook.

    The check only warns, because at lower speeds these limits are far stricter than those of the standards.
    """
    hours = 8 if daily_hours <= 8 else 24
    criterion = HANDBOOK_PRESSURE.variant(str(hours), name=f"joint pressure for {hours} h a day")
    running = "even speed and load"
    if drive.duty.shock_class > 1:
        running = "uneven speed with shocks"
    elif drive.duty.prime_mover in ("engine", "six-cylinder"):
        running = "uneven speed"
    limit = handbook_pressure(running, hours)
    pressure = joint_pressure(drive.total_pull, drive.bearing_area)
    detail = f"against a handbook's limit for {running}, which is meant for a chain at its top speed"
    return unless_doubtful(criterion.at_most(pressure, limit, detail, STRONGER), [drive.mass_doubt])

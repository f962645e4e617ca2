"""The coarse metric and inch threads of set screws and bolts, and the tolerances of bolt holes."""

from dataclasses import dataclass

from sprocketgen.core import Dimension, read_table, round_down

# In mm. These limits are rules of thumb.
_HOLE_OVERSIZE = 0.2
_LEAST_POSITION, _MOST_POSITION = 0.1, 0.5


@dataclass(frozen=True)
class Thread:
    """A thread of the `system` "mm" or "in". Its major diameter and its pitch are in mm in both."""

    name: str
    system: str
    diameter: float
    pitch: float


def threads(system: str = "") -> list[Thread]:
    """Return the threads of one system, the smallest first. Without a `system`, return those of both."""
    rows = (row for row in read_table(__file__, "threads.csv") if system in ("", row["system"]))
    return [Thread(row["thread"], row["system"], float(row["diameter"]), float(row["pitch"])) for row in rows]


def largest_thread(limit: float, system: str = "") -> Thread | None:
    """Return the largest thread whose diameter is at most `limit`, if there is one."""
    fitting = (thread for thread in threads(system) if thread.diameter <= limit)
    return max(fitting, key=lambda thread: thread.diameter, default=None)


def core_diameter(diameter: float, pitch: float) -> float:
    """Return the minor diameter of the basic profile, which ISO 68-1 and ASME B1.1 share.

    >>> round(core_diameter(6, 1), 2)
    4.92
    """
    return diameter - 1.0825 * pitch


def position_tolerance(hole: float, bolt: float) -> float:
    """Return the position tolerance T = (H − F) / 2 in mm.

    This is the fixed-fastener formula of ASME Y14.5, which leaves half of the clearance to the other part.

    >>> position_tolerance(9, 8)
    0.5
    """
    return (hole - bolt) / 2


def bolt_hole(hole: Dimension) -> Dimension:
    """Return a hole with its tolerance. It is never undersize, as its bolt may have no clearance."""
    return hole.toleranced(0.0, _HOLE_OVERSIZE)


def hole_position(hole: float, suffix: str = "") -> Dimension:
    """Return the position tolerance for the largest usual bolt, metric or inch, that passes the hole."""
    value, source = _LEAST_POSITION, "rule of thumb: minimum, for a hole with little clearance"
    if bolt := largest_thread(hole + 1e-9):
        exact = round_down(position_tolerance(hole, bolt.diameter), 0.05)
        if exact > _MOST_POSITION:
            value, source = _MOST_POSITION, "rule of thumb: maximum"
        elif exact >= _LEAST_POSITION:
            value, source = exact, f"half the clearance on {bolt.name}, the largest standard bolt that fits"
    name = "bolt hole position tolerance" + (f", circle {suffix}" if suffix else "")
    return Dimension(f"t_bolt{suffix}", name, value, "mm", source)

"""The metal that must be left, and the room that the chain's plates need.

The standards give no minimum walls, so these limits are rules of thumb. A wall under its limit only
warns, until it is too thin to cut.
"""

from collections.abc import Sequence

from sprocketgen.core import Check, Criterion, Lever, Message, mm
from sprocketgen.teeth.toothing import Toothing

# In mm, between the chain's plates and whatever is beside the teeth.
PLATE_CLEARANCE = 0.05
# Under the teeth, in pitches.
ROOT_WALL = 0.25

PLATES_CLEAR = Criterion(
    "plate_clearance",
    "chain plate clearance",
    subject="the clearance between the chain plates and {other}",
    overlap="the chain plates cut into {other} by {depth}",
    other="a hub of the maximum diameter",
)
"""The plates of a seated link must clear whatever is beside the teeth by 0.05 mm (rule of thumb): a hub or
shroud with its fillet, a bearing, or the flange of a QD bushing. A plate sprocket is checked as if it had a
hub of the maximum hub diameter, and then only gives a warning. The check also only warns if waisted
(figure-of-eight) plates would clear. A motorcycle chain of unknown plate depth passes if the deepest plates
of its family, 0.976 times the pitch †, would clear."""


def breakthrough(what: str, obstacle: str, metal: str = "wall") -> str:
    """Return a Criterion's `overlap`, for a hole or a cut that leaves no metal.

    >>> breakthrough("the bore", "through the tooth root")
    'the bore would cut through the tooth root by {depth}; the wall must be at least {limit}'
    """
    return f"{what} would cut {obstacle} by {{depth}}; the {metal} must be at least {{limit}}"


def thinnest_wall(pitch: float, wanted: float) -> float:
    """Return the wall under which a check fails: 0.08 p or 0.5 mm if more, but at most half of `wanted`.

    >>> thinnest_wall(12.7, 3.175), thinnest_wall(4, 2), thinnest_wall(50.8, 3)
    (1.016, 0.5, 1.5)
    """
    return min(max(0.08 * pitch, 0.5), wanted / 2)


def plates_clear(
    toothing: Toothing, criterion: Criterion, radius: float, thing: str, levers: Sequence[Lever]
) -> Check:
    """Check that the chain's plates clear a `thing` of that radius beside the teeth.

    A straight-sided plate comes nearest to the axis midway between its pins.
    """
    chain, detail = toothing.chain, f"the distance from the plates of a seated link to {thing}"
    # No plate is smaller than its roller, so that much can be ruled out when its depth is unknown.
    depth = chain.inward_reach
    clearance = toothing.link_distance - (depth or toothing.gauge_pin / 2) - radius
    likely = chain.likely_reach if depth is None else None
    if likely and (room := toothing.link_distance - likely - radius) >= PLATE_CLEARANCE:
        detail += Message(", assuming a plate depth of at most {} †", mm(2 * likely, 1))
        return criterion.at_least(room, PLATE_CLEARANCE, detail, "")
    if depth is None and clearance >= PLATE_CLEARANCE:
        advice: str = Message("measure the plates and give `plate_depth`")
        return criterion.not_checked("the depth of the chain plates is not known", advice)
    waisted = toothing.pitch_radius - depth - radius if depth and chain.may_be_waisted else clearance
    if clearance < PLATE_CLEARANCE <= waisted:
        detail = f"straight-sided plates would touch {thing}, but waisted (figure-of-eight) plates clear it"
        advice = "use a chain with waisted (figure-of-eight) plates"
        return criterion.at_least(clearance, PLATE_CLEARANCE, detail, advice, levers, otherwise="warn")
    return criterion.at_least(clearance, PLATE_CLEARANCE, detail, "use more teeth", levers)

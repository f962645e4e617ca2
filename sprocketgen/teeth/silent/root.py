"""The root of a silent-chain sprocket: an arc under the plates' toes, and a fillet up to the flank."""

import cmath
from collections.abc import Callable

from sprocketgen.core import AdjustableError, Dimension, Message, Sweep, mm, round_down
from sprocketgen.geometry.segments import Arc, nearest_on
from sprocketgen.geometry.solving import bisect_boundary
from sprocketgen.teeth.silent.form import Root, SilentForm, SilentToothInput, StandardRoot, reducing
from sprocketgen.teeth.silent.involute import THESIS
from sprocketgen.teeth.silent.straight_flanks import has_standard_flanks
from sprocketgen.teeth.toothing import cut_at_radius

# In pitches. The sources give none of these, so they are this project's own.
ROOT_CLEARANCE, ROOT_RADIUS = 0.05, 0.08
_LEAST_DEFAULT_CLEARANCE, _SMALL_FILLET, _LEAST_FILLET = 0.01, 0.03, 0.004
_LEAST_HALF_ROOT, _STEP = 0.005, 0.002


def root_diameter(d: float, b: float, c_f: float) -> float:
    """Return D_f = D − 2 (b + c_f) in mm, for toes b deep and a clearance c_f. Thesis (11).

    >>> root_diameter(50, 4, 0.5)
    41.0
    """
    return d - 2 * (b + c_f)


def default_fillet(t: float) -> float:
    """Return this project's default root fillet in mm: 0.08 t, rounded down to 0.05, or to 0.01 for t ≤ 5.

    >>> [default_fillet(t) for t in (4.8, 5.2, 6.35, 25.4)]
    [0.38, 0.4, 0.5, 2.0]
    """
    return round_down(ROOT_RADIUS * t, 0.05 if t > 5 else 0.01)


def silent_root(sprocket: SilentToothInput, form: SilentForm) -> Root:
    """Return the form's own root, or make one that clears the plate's toes.

    The default clearance and fillet are reduced where the gap is too narrow for them. Given ones that do not
    fit raise AdjustableError.
    """
    if isinstance(form.root, Root):
        return form.root
    t, toe_depth, standard = sprocket.chain.pitch, sprocket.chain.plate.toe_depth, form.root

    def bottom(clearance: float) -> float:
        return root_diameter(2 * sprocket.pitch_radius, toe_depth, clearance) / 2

    def fillet_centre(clearance: float, radius: float) -> complex:
        beside = tuple(segment.offset(radius) for segment in form.working)
        return cut_at_radius(beside, bottom(clearance) + radius)[-1].end

    def fits(clearance: float, radius: float) -> bool:
        # A standard's own fillets may all but meet.
        return fillet_centre(clearance, radius).imag >= _LEAST_HALF_ROOT * t / (10 if standard else 1)

    def largest(holds: Callable[[float], bool], most: float) -> float:
        return most if holds(most) else round_down(bisect_boundary(holds, 0.0, most, 14), _STEP * t)

    least_clearance, trial_fillet = _LEAST_DEFAULT_CLEARANCE * t, sprocket.root_radius or _SMALL_FILLET * t
    spare = 0.0 if sprocket.root_clearance else form.least_toe_depth - toe_depth
    if spare > 0:
        # Only flanks that depart from the standard's can meet above its root.
        if not has_standard_flanks(sprocket.chain.plate):
            spare = largest(lambda depth: fits(depth + least_clearance, trial_fillet), spare)
        toe_depth += spare
    usual = bottom(0) - standard.diameter / 2 if standard else ROOT_CLEARANCE * t
    clearance = sprocket.root_clearance or usual
    deepest = largest(lambda depth: fits(depth, trial_fillet), clearance)
    if sprocket.root_clearance and deepest < clearance and not sprocket.root_radius:
        levers = reducing("root_clearance", clearance), reducing("root_radius", _SMALL_FILLET * t)
        cause = "the tooth gap is too narrow to be cut this deep"
        raise AdjustableError("root_clearance", cause, *levers)
    if not (sprocket.root_clearance or standard):
        clearance = max(deepest, least_clearance)
    wanted = sprocket.root_radius or (standard.fillet if standard else default_fillet(t))
    radius = largest(lambda fillet: fits(clearance, fillet), wanted)
    if sprocket.root_radius and radius < wanted:
        cause = "this root radius does not fit in the tooth gap"
        raise AdjustableError("root_radius", cause, reducing("root_radius", wanted))
    if sprocket.root_radius and radius < _LEAST_FILLET * t:
        larger = Sweep("root_radius", radius, ROOT_RADIUS * t, 0.01, 0.0005)
        cause = Message("this root radius is too small for a pitch of {}", mm(t))
        raise AdjustableError("root_radius", cause, larger)
    if radius < _LEAST_FILLET * t:
        levers = reducing("root_clearance", clearance), reducing("toe_depth", toe_depth)
        cause = "the tooth gap is too narrow to be cut deep enough for the toes of the link plate"
        raise AdjustableError("toe_depth", cause, *levers, advice="use the default tooth form")
    middle = fillet_centre(clearance, radius)
    root = Arc(0, bottom(clearance), 0.0, cmath.phase(middle))
    index, fraction = nearest_on(form.working, middle)
    fillet = Arc.between(middle, root.end, form.working[index].at(fraction))
    return Root((root, fillet), _dimensions(sprocket, standard, root.radius, radius, toe_depth))


def _dimensions(
    sprocket: SilentToothInput, standard: StandardRoot | None, root: float, fillet: float, toe_depth: float
) -> tuple[Dimension, ...]:
    source = f"{THESIS}, equation 11: d − 2 (b + root clearance, by default up to {ROOT_CLEARANCE} p)"
    if toe_depth > sprocket.chain.plate.toe_depth:
        source += Message("; b is taken as {} to reach the standard's working depth", mm(toe_depth, 2))
    fillet_source = f"given, or up to {ROOT_RADIUS} p by default"
    if standard and not sprocket.root_clearance:
        source = standard.source
    if standard and not sprocket.root_radius:
        fillet_source = standard.fillet_source
        if fillet < standard.fillet:
            fillet_source += ", made smaller to fit the gap"
    return (
        Dimension("d_f", "root diameter", 2 * root, "mm", source),
        Dimension("r_f", "root fillet radius", fillet, "mm", fillet_source),
    )

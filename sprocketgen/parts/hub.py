"""Sizes the hub, shroud, fillets and chamfers from the spec, with defaults for what it leaves out."""

from sprocketgen.errors import InputError
from sprocketgen.parts.body import Body
from sprocketgen.parts.bore import Bore
from sprocketgen.parts.spec import PartSpec
from sprocketgen.records import INCH
from sprocketgen.rounding import round_down, round_up
from sprocketgen.teeth.toothing import Toothing

# Faces narrower than this are slivers, to a kernel and to a lathe.
_SLIVER = 0.02


def build_body(spec: PartSpec, toothing: Toothing, bore: Bore | None) -> Body:
    rim = toothing.rim
    hub_type = spec.hub or ("B" if spec.hub_diameter or spec.hub_length else "A")
    low, high, hub_radius = rim.rows[0][0], rim.rows[-1][1], None
    if hub_type == "A":
        spec.refuse(("hub_diameter", "hub_length"), "a type A wheel has no hub; set hub to B or C")
    else:
        hub_radius = (spec.hub_diameter or _default_hub_diameter(spec, toothing, bore)) / 2
        length = _hub_length(spec, toothing, bore, hub_radius, sides=2 if hub_type == "C" else 1)
        low = -length / 2 if hub_type == "C" else low
        high = low + length
    shroud_radius = _shroud_radius(spec, toothing)
    collars = [radius for radius in (hub_radius, shroud_radius) if radius is not None]
    solid_radius = min(toothing.outline.least_radius, toothing.outline.reach - rim.relief_depth)
    wall = min([solid_radius, *collars]) - (bore.size / 2 if bore else 0)
    is_turned = bore is not None and bore.shape == "round" and wall > _SLIVER
    projection = high - rim.rows[-1][1]
    chamfer = _chamfer(spec, hub_radius, wall, projection or rim.width)
    fillet = _fillet(spec, toothing, collars, projection and projection - chamfer)
    bore_radius = bore.size / 2 if bore and is_turned else 0.0
    return Body(
        rim, toothing.outline.reach, low, high, hub_radius, shroud_radius, fillet, chamfer, bore_radius
    )


def _step(spec: PartSpec) -> float:
    """Default sizes are round numbers in the units of the drawing."""
    return INCH / 16 if spec.units == "in" else 1.0


def _largest_shroud(toothing: Toothing, field: str) -> float:
    largest = toothing.rim.largest_shroud
    if largest is None or largest < 1:
        reason = "the chain's plate depth is unknown" if largest is None else "the plates leave it no room"
        raise InputError(field, f"has no default, because {reason}; give it, or another plate_depth")
    return largest


def _default_hub_diameter(spec: PartSpec, toothing: Toothing, bore: Bore | None) -> float:
    if bore is None:
        raise InputError("hub_diameter", "is missing; give it, or a bore to size the hub from")
    largest = _largest_shroud(toothing, "hub_diameter")
    wanted = round_up(max(2 * bore.size, bore.size + toothing.pitch), _step(spec))
    return min(wanted, round_down(largest, _step(spec)) or largest)


def _hub_length(
    spec: PartSpec, toothing: Toothing, bore: Bore | None, hub_radius: float, sides: int
) -> float:
    width = toothing.rim.width
    projection = max(bore.size if bore else hub_radius, toothing.pitch, 6.0)
    default = round_up(width + projection * (1.5 if sides == 2 else 1), _step(spec))
    if spec.hub_length is not None and spec.hub_length < width + 0.5 * sides:
        problem = (
            f"{spec.hub_length:g} mm leaves no hub: it is the whole length, and the teeth take {width:.2f} mm"
        )
        raise InputError("hub_length", f"{problem}; give {default:g}, say")
    return spec.hub_length or default


def _shroud_radius(spec: PartSpec, toothing: Toothing) -> float | None:
    if len(toothing.rim.rows) == 1:
        spec.refuse(("shroud_diameter",), "a wheel with one row has no shroud; use hub_diameter")
        return None
    return (spec.shroud_diameter or toothing.rim.groove or _largest_shroud(toothing, "shroud_diameter")) / 2


def _chamfer(spec: PartSpec, hub_radius: float | None, wall: float, length: float) -> float:
    if spec.chamfer and hub_radius is None and not (spec.bore and spec.bore_shape == "round"):
        raise InputError("chamfer", "there is no hub or round bore to chamfer; leave it out")
    most = max(round_down(min(wall, length) * 0.4), 0.0)
    if spec.chamfer is None:
        return 0.0 if hub_radius is None else min(0.5 if hub_radius <= 30 else 1.0, most)
    # With no wall at all, the wall check has the better message.
    if spec.chamfer > most and wall > _SLIVER:
        raise InputError("chamfer", f"{spec.chamfer:g} mm leaves no end face; give at most {most:g}")
    return min(spec.chamfer, most) if spec.chamfer >= _SLIVER else 0.0


def _fillet(spec: PartSpec, toothing: Toothing, collars: list[float], hub_room: float) -> float:
    if not collars:
        if spec.fillet:
            raise InputError("fillet", "there is no hub or shroud to fillet; leave it out")
        return 0.0
    rows = toothing.rim.rows
    rooms = [hub_room] if hub_room else []
    rooms += [(rows[1][0] - rows[0][1]) / 2] if len(rows) > 1 else []
    most = max(round_down(min(rooms) - _SLIVER), 0.0)
    if spec.fillet is None:
        plate_path = toothing.rim.plate_path or toothing.rim.largest_shroud or 0.0
        return max(
            min(round_down(min(0.04 * toothing.pitch, plate_path / 2 - max(collars) - 0.1)), most), 0.0
        )
    if spec.fillet > most:
        raise InputError(
            "fillet", f"{spec.fillet:g} mm is more than there is room for; give at most {most:g}"
        )
    return spec.fillet if spec.fillet >= _SLIVER else 0.0

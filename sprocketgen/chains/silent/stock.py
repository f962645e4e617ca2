"""The silent chains that are sold by a standard's table: DIN 8190, and GOST 13552 of type I.

The tables give too little of the plates. A size that they leave out is bounded by the standard's sprocket.
"""

import re
from dataclasses import replace
from functools import cache

from sprocketgen.chains.silent.chain import (
    SilentChain,
    generic_chain,
    lacing_for,
    reference_plate,
    with_high_crotch,
)
from sprocketgen.chains.silent.din_series import DinSeries, din_series, pitch_growth, rack_root_depth
from sprocketgen.core import InputError, quoted, read_table

_NEVER_TABLED = frozenset({"crotch_depth", "toe_radius", "inner_angle", "inner_distance", "pin"})
# In pitches: how far a plate keeps inside the rack's tip and root, and the roundest toe that ours can have.
_TOE_CLEARANCE, _CROTCH_CLEARANCE, _ROUNDEST_TOE = 0.05, 0.02, 0.14
# The rocker joint lengthens the pitch most on a sprocket of so many teeth.
_LONGEST_PITCH_TEETH = 30


@cache
def stock_silent_chains() -> tuple[SilentChain, ...]:
    """Return every chain of the tables, by pitch and then by strength. Each has a strength and a width.

    >>> chains = stock_silent_chains()
    >>> len(chains), chains[0].name, chains[0].strength
    (77, 'DIN8190-06-015A', 17.4)
    """
    chains = [
        *map(_din_row, read_table(__file__, "din8190.csv")),
        *map(_gost_row, read_table(__file__, "gost13552.csv")),
    ]
    return tuple(sorted(chains, key=lambda chain: (chain.pitch, chain.strength)))


def din_face(width: float, pitch: float, guide: str) -> float:
    """Return the sprocket's face width in mm for a chain's working width. DIN 8191 †.

    Form A is 0.5, 1, 1.5 or 2 narrower for widths to 20, 39, 59 or 100, and 2.5 above. Form B is 5 wider, or
    10 above a pitch of 19.05.

    >>> [width - din_face(width, 12.7, "side") for width in (20, 21, 39, 40, 59, 60, 100, 101)]
    [0.5, 1, 1, 1.5, 1.5, 2, 2, 2.5]
    >>> din_face(50, 19.05, "centre"), din_face(50, 25.4, "centre")
    (55, 60)
    """
    if guide != "side":
        return width + (5 if pitch <= 19.05 else 10)
    steps = ((20, 0.5), (39, 1), (59, 1.5), (100, 2))
    return width - next((play for widest, play in steps if width <= widest), 2.5)


def gost_face(width: float, thickness: float) -> tuple[float, float]:
    """Return the sprocket's face width, b + 2 s, and its groove, 2 s, in mm. GOST 13576, for type I.

    >>> gost_face(22.5, 1.5)
    (25.5, 3.0)
    """
    return width + 2 * thickness, 2 * thickness


def with_din_plate(chain: SilentChain, series: DinSeries) -> SilentChain:
    """Return the chain with the largest plate for which the rack of the series leaves room."""
    p = series.pitch
    plate = replace(
        reference_plate(p),
        toe_depth=2 * series.f - series.r1 - _TOE_CLEARANCE * p,
        crotch_depth=rack_root_depth(p, series.f, series.r2) - _CROTCH_CLEARANCE * p,
        flank_distance=series.f,
        toe_radius=min(series.r1, _ROUNDEST_TOE * p),
        # Short of the outer flank by the joint's growth, so that it never lifts the chain.
        inner_distance=series.f - pitch_growth(series.u, _LONGEST_PITCH_TEETH),
    )
    assumed = _NEVER_TABLED | {"toe_depth", "plate_thickness", "lacing"}
    return replace(
        chain, plate=plate, series=series, assumed=assumed, source="DIN 8190, from a secondary source"
    )


def _din_row(row: dict[str, str]) -> SilentChain:
    series, width = din_series()[row["series"]], float(row["width"])
    guide = "side" if row["code"].endswith("A") else "centre"
    # The plates are taken as about half as thick as the groove is wide.
    plates = round(2 * width / series.groove)
    return replace(
        with_din_plate(generic_chain(f"DIN8190-{series.name}-{row['code']}", series.pitch), series),
        standard="din8191",
        plate_thickness=width / plates,
        lacing=lacing_for(plates, guide),
        guide=guide,
        width=width,
        overall_width=float(row["overall_width"]),
        face=din_face(width, series.pitch, guide),
        groove=series.groove,
        strength=float(row["strength"]),
    )


def _gost_row(row: dict[str, str]) -> SilentChain:
    pitch, width, thickness = (float(row[key]) for key in ("pitch", "width", "plate_thickness"))
    chain = with_high_crotch(generic_chain(f"PZ-1-{row['pitch']}-{row['strength']}-{row['width']}", pitch))
    u, (face, groove) = float(row["flank_distance"]), gost_face(width, thickness)
    plate = replace(chain.plate, toe_depth=float(row["toe_depth"]), flank_distance=u, inner_distance=u)
    return replace(
        chain,
        standard="gost",
        source="GOST 13552",
        plate=plate,
        standard_plate=plate,
        plate_thickness=thickness,
        lacing=lacing_for(round(width / thickness), "centre"),
        guide="centre",
        width=width,
        face=face,
        groove=groove,
        strength=float(row["strength"]),
        confirmed=frozenset({"flank_angle", "flank_distance"}),
        assumed=_NEVER_TABLED,
    )


def _by_prefix(prefix: str) -> dict[str, SilentChain]:
    chains = (chain for chain in stock_silent_chains() if chain.name.startswith(prefix))
    return {chain.name.removeprefix(prefix): chain for chain in chains}


def din_chain(name: str) -> SilentChain:
    """Return the stock chain for a name such as DIN 8190 08-020A, or raise InputError."""
    text = re.sub(r"DIN[\s_-]*819[01]", "", name.upper()).strip(" _–-")
    parts = re.fullmatch(r"(\d\d?)[\s_–-]+(\d{2,3})[\s_–-]*([AB]?)", text)
    if not parts or parts[1].zfill(2) not in din_series():
        series = ", ".join(din_series())
        advice = f"give the series ({series}), the width and A or B, such as DIN 8190 08-020A"
        raise InputError("chain", f"{quoted(name)} is not a DIN 8190 chain; {advice}")
    series = parts[1].zfill(2)
    chains = _by_prefix(f"DIN8190-{series}-")
    if chain := chains.get(parts[2].zfill(3) + parts[3]):
        return chain
    known = ", ".join(f"{series}-{code}" for code in sorted(chains, key=lambda code: (code[-1], code)))
    advice = f"choose from {known} (A has side guides, and B has a centre guide)"
    raise InputError("chain", f"{quoted(name)} is not a DIN 8190 chain; {advice}")


def _without_padding(size: str) -> str:
    """Return a number without its leading and trailing zeros.

    >>> [_without_padding(size) for size in ("12.70", "30.0", "30", "026", "I")]
    ['12.7', '30', '30', '26', 'I']
    """
    return (size.rstrip("0").removesuffix(".") if "." in size else size).lstrip("0")


def gost_chain(name: str) -> SilentChain:
    """Return the stock chain for a name such as ПЗ-1-19,05-74-45, or raise InputError."""
    text = re.sub(r"(GOST|ГОСТ)[\s_-]*13552(-81)?|ЦЕПЬ|PZ|П[З3]", " ", name.upper()).replace(",", ".")
    kind, *sizes = map(_without_padding, re.split(r"[\s_–—-]+", text.strip(" _–—-")))
    if kind in ("2", "II"):
        problem = "is a type II chain, which meshes on both sides and is not supported"
        advice = "give a type I chain, such as ПЗ-1-19,05-74-45"
        raise InputError("chain", f"{quoted(name)} {problem}; {advice}")
    chains = _by_prefix("PZ-1-")
    if kind in ("1", "I") and (chain := chains.get("-".join(sizes))):
        return chain
    of_pitch = [chain.name for code, chain in chains.items() if sizes[:1] == code.split("-")[:1]]
    advice = (
        "give the type, the pitch (12.7, 15.875 or 19.05), the breaking force in kN and the width, such as "
        "PZ-1-12.7-26-22.5"
    )
    if of_pitch:
        advice = f"for that pitch, choose from {', '.join(of_pitch)}"
    raise InputError("chain", f"{quoted(name)} is not a GOST 13552 chain; {advice}")

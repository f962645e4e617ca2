"""The silent chains of ANSI B29.2. The standard fixes their sprockets, and leaves the plates to makers."""

import re
from dataclasses import replace

from sprocketgen.chains.silent.chain import SilentChain, generic_chain, lacing_for, with_high_crotch
from sprocketgen.core import INCH, InputError, quoted

# By the pitch in eighths of an inch: the groove's width, and the distance between two grooves, in mm. SC3 and
# SC4 are from Machinery's Handbook, and the rest is GB/T 10855 at second hand.
_GROOVES = {
    3: (2.54, 25.4),
    4: (2.54, 25.4),
    5: (3.18, 50.8),
    6: (4.57, 101.6),
    8: (4.57, 101.6),
    10: (4.57, 101.6),
    12: (4.57, 101.6),
    16: (5.54, 101.6),
}
_SIDE_GUIDED_FACE = 0.410 * INCH


def ansi_chain(name: str, digits: str) -> SilentChain:
    """Return the chain SC`digits`: the pitch in eighths of an inch, and then the width in quarters."""
    if not re.fullmatch(r"[1-9]\d{2,3}", digits) or int(digits[:-2]) not in _GROOVES or int(digits[-2:]) < 2:
        pitches = ", ".join(map(str, _GROOVES))
        advice = (
            f"after SC, give the pitch in eighths of an inch ({pitches}) and then the width in quarters of "
            "an inch as two digits, such as SC408"
        )
        raise InputError("chain", f"{quoted(name)} is not an ANSI silent chain; {advice}")
    eighths, quarters = int(digits[:-2]), int(digits[-2:])
    chain = with_high_crotch(generic_chain(f"SC{digits}", round(eighths * INCH / 8, 6)))
    (groove, spacing), face, guide = _GROOVES[eighths], quarters * INCH / 4, "centre"
    if digits in ("302", "402"):
        face, guide = _SIDE_GUIDED_FACE, "side"
    elif eighths == 3 and quarters >= 12:
        guide = "double"
    # The plates are unknown: these just fill the width, and are half as thick as the groove is wide.
    thickness = groove / 2
    plates = int(face / thickness + 1e-9) + (1 if guide == "side" else 0)
    # The flanks follow from the standard's gap angle and from its circle of gauge pins.
    confirmed = {"flank_angle", "flank_distance"}
    confirmed |= {"face", "groove"} if eighths <= 4 else set()
    confirmed |= {"guide_spacing"} if eighths == 3 else set()
    return replace(
        chain,
        standard="ansi",
        source="ANSI B29.2",
        standard_plate=chain.plate,
        plate_thickness=thickness,
        lacing=lacing_for(plates, guide),
        guide=guide,
        face=face,
        groove=groove,
        guide_spacing=spacing,
        confirmed=frozenset(confirmed),
        assumed=frozenset({"toe_depth", "crotch_depth", "toe_radius", "pin", "plate_thickness", "lacing"}),
    )

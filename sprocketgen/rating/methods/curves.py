"""Power against speed: the ANSI limits, and a reconstruction of the diagram of ČSN 01 4809 and DIN 8195."""

import math

from sprocketgen.chains.chain import Chain
from sprocketgen.core import HORSEPOWER, INCH
from sprocketgen.geometry.pitch_circle import pitch_diameter
from sprocketgen.rating.mechanics import centrifugal_pull, chain_speed
from sprocketgen.rating.methods.factors import base_pressure

REFERENCE_TEETH = 19
# The published ANSI ratings start at this tooth count.
LEAST_RATED_TEETH = 11
STRAND_FACTORS = (1.0, 1.7, 2.5, 3.3)
# ČSN 01 4809's least safety against breaking under the steady pull.
STATIC_SAFETY = 7
# The constant Kr of the impact limit, for roller chains, bush chains and No. 41.
KR_ROLLER, KR_BUSH, KR_LIGHT = 17, 29, 3.4
# The link plate limit of No. 41, as a fraction of No. 40's.
LIGHT_PLATES = 0.55


def strand_factor(strands: int) -> float:
    """Return the multiple strand factor of ANSI B29.1. More than 4 strands count as 4.

    >>> [strand_factor(strands) for strands in (1, 2, 3, 4, 5)]
    [1.0, 1.7, 2.5, 3.3, 3.3]
    """
    return STRAND_FACTORS[min(strands, len(STRAND_FACTORS)) - 1]


def link_plate_limit(pitch: float, teeth: float, speed: float) -> float:
    """Return the plate fatigue limit of one strand in hp: H1 = 0.0044 N n^0.96 P^(3 − 0.07 P).

    The pitch is in inches and the speed in rpm. The source is ANSI B29.1, for Nos. 25 to 240 from 11 teeth.
    Mott prints 13.96 for No. 60 on 19 teeth at 500 rpm:

    >>> round(link_plate_limit(0.75, 19, 500), 2)
    13.96
    """
    return 0.0044 * teeth * math.pow(speed, 0.96) * math.pow(pitch, 3 - 0.07 * pitch)


def impact_limit(pitch: float, teeth: float, speed: float, constant: float) -> float:
    """Return the fatigue limit of one strand's rollers and bushes in hp: H2 = 1000 Kr N^1.5 P^0.8 / n^1.5.

    It is for 15 000 h. Source, units and range are those of `link_plate_limit`.
    Mott prints 8.96 for No. 40 on 17 teeth at 1800 rpm:

    >>> round(impact_limit(0.5, 17, 1800, KR_ROLLER), 2)
    8.96
    """
    return 1000 * constant * math.pow(teeth / speed, 1.5) * math.pow(pitch, 0.8)


def galling_limit(pitch: float, teeth: float, speed: float) -> float:
    """Return the galling limit of one strand in hp: H3 = 6.452 P² N − N³ n³ P⁵ (2 + 0.03226 N) / 3.96e12.

    It is never below zero. Source, units and range are those of `link_plate_limit`.
    Mott prints 12.45 for No. 60 on 45 teeth at 2000 rpm:

    >>> round(galling_limit(0.75, 45, 2000), 1), galling_limit(0.75, 45, 2500)
    (12.5, 0.0)
    """
    heat = (teeth * speed) ** 3 * pitch**5 * (2 + 0.03226 * teeth) / 3.96e12
    return max(6.452 * pitch**2 * teeth - heat, 0.0)


def is_light(chain: Chain) -> bool:
    """Return whether the chain is No. 41, the only ANSI chain with ratings of its own."""
    return chain.designation.startswith("085")


def impact_constant(chain: Chain) -> float:
    """Return the chain's constant Kr for `impact_limit`."""
    if chain.family == "bush":
        return KR_BUSH
    return KR_LIGHT if is_light(chain) else KR_ROLLER


def ansi_limits(chain: Chain, teeth: float, speed: float) -> dict[str, float]:
    """Return the link plate, impact and galling limits of one strand in kW, at a speed in rpm."""
    pitch = chain.pitch / INCH
    limits = {
        "link plate": link_plate_limit(pitch, teeth, speed) * (LIGHT_PLATES if is_light(chain) else 1),
        "impact": impact_limit(pitch, teeth, speed, impact_constant(chain)),
        "galling": galling_limit(pitch, teeth, speed),
    }
    return {name: power * HORSEPOWER for name, power in limits.items()}


def ansi_formula(chain: Chain, limit: str, teeth: str = "{z}") -> str:
    """Return the template of one of the `ansi_limits`. The standard's formulas are in hp, inches and rpm."""
    pitch, speed = "({p} / 1 in)", "({n} / 1 rpm)"
    if limit == "impact":
        return f"{1000 * impact_constant(chain):g} hp × {teeth}^1.5 / {speed}^1.5 × {pitch}^0.8"
    if limit == "galling":
        heat = f"{teeth}³ × {speed}³ × {pitch}^5 × (2 + 0.03226 × {teeth}) / (3.96 × 10^12)"
        return f"1 hp × max(6.452 × {pitch}² × {teeth} − {heat}, 0)"
    constant = 0.0044 * (LIGHT_PLATES if is_light(chain) else 1)
    return f"{constant:g} hp × {teeth} × {speed}^0.96 × {pitch}^(3 − 0.07 × {pitch})"


def roller_limit(chain: Chain, teeth: float, speed: float) -> float:
    """Return the impact limit of all strands in kW, at a speed in rpm."""
    one_strand = impact_limit(chain.pitch / INCH, teeth, speed, impact_constant(chain))
    return one_strand * HORSEPOWER * strand_factor(chain.strands)


def carried_power(pull: float, line_mass: float, speed: float) -> float:
    """Return the power P = (F − q v²) v in kW that a permitted pull in N can transmit, for kg/m and m/s.

    It is never below zero.
    With F = p1 S it is the wear limit of the rebuilt diagram. iwis reads 0.25 kW for 08B at 0.1616 m/s.

    >>> round(carried_power(31.01 * 50, 0.7, 0.1616), 2), carried_power(100, 1, 11)
    (0.25, 0.0)
    """
    return max(pull - centrifugal_pull(line_mass, speed), 0.0) * speed / 1000


def reference_speed(chain: Chain, speed: float) -> float:
    """Return the chain speed in m/s of the reference drive, whose small sprocket turns at `speed` rpm."""
    return chain_speed(pitch_diameter(chain.pitch, REFERENCE_TEETH), speed)


def rated_power(
    chain: Chain,
    speed: float,
    area: float,
    strength: float | None,
    line_mass: float | None,
    life_factor: float | None = None,
) -> tuple[float, str]:
    """Return the power of the rebuilt curve in kW, and the name of the limit that governs.

    The curve is for the reference drive: 19/57 teeth, 40 pitches and no shocks. It is the wear limit, capped
    by roller impact and by the safety against breaking.

    A `life_factor` multiplies the permitted pressure. The curve is then the wear limit alone, and the caller
    checks impact and breaking separately, without the factors for wear.
    """
    velocity, mass = reference_speed(chain, speed), line_mass or 0.0
    if (pressure := base_pressure(velocity, REFERENCE_TEETH)) is None:
        return 0.0, "speed"
    if life_factor:
        return carried_power(life_factor * pressure.value * area, mass, velocity), "wear"
    powers = {"wear": carried_power(pressure.value * area, mass, velocity)}
    powers["impact"] = roller_limit(chain, REFERENCE_TEETH, speed)
    if strength:
        powers["breaking"] = carried_power(1000 * strength / STATIC_SAFETY, mass, velocity)
    return min((power, name) for name, power in powers.items())

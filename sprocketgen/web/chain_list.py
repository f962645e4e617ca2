"""The chains that the page lists, each with the description by which it can be found."""

from fractions import Fraction
from typing import Any

from sprocketgen.chains.chain import Chain
from sprocketgen.chains.roller.table import listed_chains
from sprocketgen.chains.silent.stock import stock_silent_chains
from sprocketgen.chains.spec import AnyChainFields
from sprocketgen.core import INCH, ByUnits, Message, Quantity, format_number, joined, mm, rendered

_OTHER_SILENT = ("silent-6.35", "silent-9.525", "SC302", "SC408")
_FAMILIES = {
    "A": "ANSI roller",
    "B": "ISO roller, British standard",
    "bush": "ANSI bush",
    "narrow": "narrow ISO roller",
}


def _inches(size: float) -> str:
    """Return a size in mm as a number of inches: a fraction if it is a multiple of 1/16 in.

    >>> [_inches(size) for size in (12.7, 31.75, 25.4, 7.75)]
    ['1/2', '1-1/4', '1', '0.305']
    """
    sixteenths = round(size / INCH * 16)
    if abs(sixteenths * INCH / 16 - size) > 0.01:
        return format_number(size / INCH, places=3)
    whole, fraction = divmod(Fraction(sixteenths, 16), 1)
    return "-".join(str(term) for term in (whole, fraction) if term)


def inch_label(chain: Chain) -> str | None:
    """Return a label that puts the ANSI number first, such as "No. 40 (08A-1)", if the chain has one."""
    return f"{rendered(chain.shown_name, 'in')} ({chain.name})" if chain.ansi_name else None


def _entry(chain: Chain, name: str, label: str, family: str) -> dict[str, Any]:
    pitch_and_width = ByUnits(
        Message("{:bare} × {}", mm(chain.pitch), mm(chain.running_width, 2)),
        f"{_inches(chain.pitch)} × {_inches(chain.running_width)} in",
    )
    sizes = joined(", ", [family, pitch_and_width, chain.strength and Quantity(chain.strength, "kN")])
    inch = {"name": chain.ansi_name or name, "label": inch_label(chain) or label}
    return {"name": name, "label": label, "sizes": sizes, "inch": inch | {"sizes": rendered(sizes, "in")}}


def chain_list() -> list[dict[str, Any]]:
    """Return each chain's `name`, `label` and `sizes`, with those for inch users under `inch`."""
    entries = []
    for roller in listed_chains():
        family = _FAMILIES.get(roller.family, roller.family)
        if roller.designation.endswith("H"):
            family = f"heavy {family}"
        entries.append(_entry(roller, roller.name, roller.label, family))
    for name in _OTHER_SILENT:
        entries.append(_entry(AnyChainFields.parse({"chain": name}).any_chain(), name, name, "silent"))
    entries += [_entry(chain, chain.label, chain.label, "stock silent") for chain in stock_silent_chains()]
    custom = {"name": "custom", "label": "custom", "sizes": "any roller chain: enter its sizes under Chain"}
    return [*entries, custom | {"inch": custom}]

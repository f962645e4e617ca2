"""The function `identify`, which finds a chain from measurements, and its results."""

from dataclasses import dataclass
from typing import Any

from sprocketgen.chains.identification.expectations import CALIPER_ERROR, EXPECTATIONS, GAUGE_LINKS
from sprocketgen.chains.identification.matching import (
    Fit,
    deciding_measurement,
    fits,
    wear,
    wear_limit,
    with_badly_worn,
)
from sprocketgen.chains.identification.no_match import custom_sizes, likely_mistakes, measured_over_tips
from sprocketgen.chains.identification.sketch import SKETCH
from sprocketgen.chains.identification.spec import Measurements
from sprocketgen.core import INCH, Message, field_label, rendered
from sprocketgen.export.formats.command_line import command_line
from sprocketgen.export.formats.sheet_json import json_document

# In percent of length. A wear figure with a larger error is too uncertain to act on.
_USEFUL_WEAR_ERROR = 0.3


@dataclass(frozen=True)
class ChainMatch:
    """A chain that fits the measurements.

    Attributes:
        chain: The name of the chain.
        same_wheel: The names of other chains that run on the same sprocket.
        misfits: For each measured field, how far it is above the usual size of a new part, in mm.
        wear: The chain's elongation in percent, or None if no length was measured.
        wear_limit: The elongation in percent at which to replace the chain, or None likewise.
        fields: The arguments of `make` for the sprocket.
        command: The command line that makes the sprocket.
    """

    chain: str
    same_wheel: tuple[str, ...]
    misfits: dict[str, float]
    wear: float | None
    wear_limit: float | None
    fields: dict[str, Any]
    command: str

    @property
    def misfit(self) -> float:
        """The largest absolute value among the `misfits`, in mm."""
        return max(map(abs, self.misfits.values()))


class Identification:
    """The chains that fit a set of measurements. Get one from `identify`.

    Attributes:
        matches: A `ChainMatch` for each chain that fits, the best first. It is empty if none does.
    """

    def __init__(self, measured: Measurements) -> None:
        self._measured, self._fits = measured, with_badly_worn(fits(measured), measured)
        # The number of chains that fit without assuming heavy wear.
        self._ordinary_count = sum(not fit.candidate.is_badly_worn for fit in self._fits)
        self.matches = tuple(self._match(fit) for fit in self._fits)

    def __repr__(self) -> str:
        return f"<Identification: {', '.join(match.chain for match in self.matches) or 'no known chain'}>"

    @property
    def is_certain(self) -> bool:
        """Whether only one known sprocket fits, even if heavy wear is allowed for."""
        return len(self.matches) == self._ordinary_count == 1

    @property
    def next_measurement(self) -> str | None:
        """The field that would best decide between the matches, or None if no measurement would."""
        return deciding_measurement(self._fits, self._measured)

    @property
    def sketch(self) -> str:
        """A plain-text drawing that shows where to measure."""
        return SKETCH

    def sheet(self) -> dict[str, Any]:
        """Return the JSON sheet.

        Returns:
            What `sprocketgen identify --json` prints, with lengths in the `units` that were given. If no
            known chain fits, it proposes a custom one.
        """
        custom, notes = (None, []) if self._ordinary_count else self._custom_chain()
        notes += self._notes() if self.matches else []
        sheet = {
            "measured": {name: self._length(size) for name, size in self._measured.sizes.items()},
            "unit": self._measured.units,
            "verdict": self._verdict(),
            "certain": self.is_certain,
            "matches": list(map(self._match_json, self.matches, self._fits)),
            "next_measurement": self._next_measurement_json(),
            "custom": custom,
            "notes": notes,
        }
        return json_document(sheet, self._measured.units)

    def _length(self, size: float) -> float:
        """Convert a length from mm to the output units, and round it for the JSON sheet."""
        return (round(size / INCH, 4) if self._measured.units == "in" else round(size, 3)) + 0.0

    def _command(self, fields: dict[str, Any]) -> str:
        """Return the `make` command, with a placeholder in capitals for each value that is unknown."""
        shown = {name: name.upper() if value is None else value for name, value in fields.items()}
        return command_line("make", shown, ("chain", "teeth"))

    def _units_field(self) -> dict[str, Any]:
        return {"units": "in"} if self._measured.units == "in" else {}

    def _match(self, fit: Fit) -> ChainMatch:
        measured, candidate, chain = self._measured, fit.candidate, fit.candidate.chain
        teeth = candidate.teeth if candidate.gaps else None
        fields: dict[str, Any] = {"chain": chain.ansi_name or chain.name, "teeth": teeth}
        if candidate.is_double_cut:
            fields["double_cut"] = True
        fields |= self._units_field()
        worn = wear(chain, measured)
        return ChainMatch(
            chain.name,
            tuple(other.name for other in fit.others),
            {name: size - fit.expectations[name].nearest(size) for name, size in measured.sizes.items()},
            worn,
            None if worn is None else wear_limit(chain, measured),
            {name: value for name, value in fields.items() if value is not None},
            self._command(fields),
        )

    def _match_json(self, match: ChainMatch, fit: Fit) -> dict[str, Any]:
        chain = fit.candidate.chain
        label = chain.label
        if fit.candidate.is_double_cut:
            label += ", double cut"
        if fit.candidate.is_badly_worn:
            label += ", if badly worn"
        return {
            "chain": match.chain,
            "label": label,
            "same_wheel": list(match.same_wheel),
            **{name: self._length(getattr(chain, name)) for name in ("pitch", "roller", "inner_width")},
            "misfit": self._length(match.misfit),
            "misfits": {name: self._length(size) for name, size in match.misfits.items()},
            "wear": None if match.wear is None else round(match.wear, 2) + 0.0,
            "wear_limit": match.wear_limit,
            "worn_out": None if match.wear is None else match.wear >= (match.wear_limit or 0),
            "fields": match.fields,
            "command": match.command,
        }

    def _next_measurement_json(self) -> dict[str, Any] | None:
        if (name := self.next_measurement) is None:
            return None
        title = field_label(name)
        if name == "length":
            title += f" over {self._measured.links or GAUGE_LINKS} links"
        return {
            "field": name,
            "name": title,
            "how": Measurements.model_fields[name].description,
            "again": name in self._measured.sizes,
            # The size that a new part would have, for each match in order.
            "expected": [
                self._length(sum(EXPECTATIONS[name](fit.candidate).usual) / 2) for fit in self._fits
            ],
        }

    def _verdict(self) -> str:
        if not self._fits:
            return "No known roller chain fits."
        best = self._fits[0].candidate.chain.label
        if self.is_certain:
            return f"Of the known chains, only {best} fits."
        if not self._ordinary_count:
            return f"No known chain fits unless the parts are badly worn. In that case, {best} fits best."
        worn = len(self._fits) - self._ordinary_count
        count = self._ordinary_count
        fitting = f"{count} chains fit, and {best} fits best." if count > 1 else f"Chain {best} fits."
        if worn:
            others = "One other chain" if worn == 1 else f"{worn} other chains"
            fitting += f" {others} would fit if the parts are badly worn."
        return f"{fitting} Take one more measurement before you cut."

    def _notes(self) -> list[str]:
        measured = self._measured
        notes = measured_over_tips(measured, self._fits[0].surprise) if self._ordinary_count else []
        if (best := self.matches[0]).wear is not None and best.wear_limit and measured.length:
            state = "Replace the chain" if best.wear >= best.wear_limit else "The chain can stay in service"
            name = rendered(self._fits[0].candidate.chain.shown_name, measured.units)
            subject = (
                "The chain's elongation" if self.is_certain else f"If the chain is {name}, its elongation"
            )
            notes.append(
                f"{subject} is {max(best.wear, 0):.2f}%, and the limit is {best.wear_limit:g}%. {state}."
            )
            if (error := 100 * CALIPER_ERROR / measured.length) > _USEFUL_WEAR_ERROR:
                notes.append(
                    f"Over such a short length, the elongation may be wrong by {error:.1f}%. "
                    "Measure over more links."
                )
        if measured.teeth and measured.teeth % 2 and measured.root_diameter:
            notes.append(
                Message(
                    "With an odd tooth count, calipers read less than the true root diameter. If you "
                    "measured between two tooth gaps, give that size as `caliper_diameter` instead."
                )
            )
        chains = [fit.candidate.chain for fit in self._fits]
        if doubtful := [
            rendered(chain.shown_name, measured.units)
            for chain in chains
            if not all(map(chain.is_confirmed, ("roller", "inner_width")))
        ]:
            notes.append(f"The sizes of {' and '.join(doubtful)} are not confirmed by a published source.")
        return notes

    def _custom_chain(self) -> tuple[dict[str, Any], list[str]]:
        """Return the JSON record of a custom chain that has the measured sizes, and the notes on it."""
        measured = self._measured
        sizes, notes = custom_sizes(measured)
        slips = [rendered(slip, measured.units) for slip in likely_mistakes(measured)]
        fields = {"chain": "custom", "teeth": measured.teeth, **sizes}
        if measured.strands > 1:
            fields |= {"strands": measured.strands, "strand_pitch": measured.strand_pitch}
        if measured.units == "in":
            fields |= {name: f"{size:g}mm" for name, size in fields.items() if isinstance(size, float)}
        fields |= self._units_field()
        custom = {
            "fields": {name: value for name, value in fields.items() if value is not None},
            "missing": [name for name, value in fields.items() if value is None],
            "command": self._command(fields),
            "slips": slips,
        }
        return custom, [*slips, *notes, "Only roller and bush chains are searched, not silent chains."]


def identify(**fields: Any) -> Identification:
    """Find the roller chains that fit measurements of a sprocket, of a chain, or of both.

    Args:
        **fields: The measurements. For a sprocket, give `teeth` with `tip_diameter`, `root_diameter` or
            `caliper_diameter`, and `tooth_width`. For a chain, give its `length` over some `links` (or its
            `pitch`), its `roller` and its `inner_width`. `strands`, `strand_pitch`, `wear_limit` (percent)
            and `units` are optional. A bare length is in mm. Text may carry its own unit, as in "3.3in".

    Returns:
        The matches, and what to measure next if there are several.

    Raises:
        InputError: A field is bad, or the measurements contradict each other or do not give a pitch.

    Example:
        >>> identify(teeth=19, root_diameter=68.6, tooth_width=7.2).matches[0].command
        'sprocketgen make 08B-1 19'
    """
    measured = Measurements.parse(fields)
    measured.refuse_unusable()
    return Identification(measured)

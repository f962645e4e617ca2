"""Expands a table's rows into validated parts, with their defaults, ranges and names."""

import math
import re
from collections.abc import Iterable, Iterator, Mapping, Set
from dataclasses import dataclass
from itertools import product
from typing import Any

from sprocketgen.batches.reading.grid_rows import TableRow
from sprocketgen.batches.reading.grids import MOST_PARTS
from sprocketgen.batches.reading.mentions import disagreements
from sprocketgen.batches.reading.ranges import choices
from sprocketgen.batches.reading.table import SAYS_INCHES, Table
from sprocketgen.chains.naming.names import chain_or_none
from sprocketgen.chains.naming.sizes import SIZES, Sizes
from sprocketgen.chains.naming.spellings import latin, normalised_name
from sprocketgen.chains.roller.equivalence import describe_groups
from sprocketgen.chains.spec import ReadName
from sprocketgen.core import (
    InputError,
    Message,
    errors_in,
    field_label,
    joined,
    mm,
    notify,
    quoted,
    unexpected,
)
from sprocketgen.core.inputs.bare_lengths import bare_lengths
from sprocketgen.core.inputs.model import normalised, units_of
from sprocketgen.core.inputs.unused import UnusedInput
from sprocketgen.parts.naming.part_names import is_part_name, read_part_name
from sprocketgen.parts.part import part_name
from sprocketgen.parts.spec import PartSpec

_PLACEHOLDER = re.compile(r"\{(\w+)(?::0(\d))?\}")


@dataclass(frozen=True)
class Row:
    """One part from row `number` of a table. It has either valid `fields` or an `error`."""

    number: int
    name: str
    # Only the given fields are kept, because a whole spec for each of thousands of parts takes much memory.
    fields: dict[str, Any] | None = None
    error: InputError | None = None


def _failed_row(number: int, name: object, error: Exception) -> Row:
    """Return a row that has failed. A usable name is kept whole, so that its old files can be found."""
    text = " ".join(str(name or "").split())
    label = text if text.isprintable() and len(text) <= 80 else quoted(text)[1:-1]
    refusal = error if isinstance(error, InputError) else InputError("row", unexpected(error))
    return Row(number, label, error=refusal)


def table_rows(table: Table, defaults: Mapping[str, Any], pattern: str | None) -> list[Row]:
    """Return every part of a table. Too many parts are refused before any range is expanded.

    `pattern` names the parts that have no name. A row's error is in that row's units.
    """
    shared = table.defaults | normalised(defaults)
    PartSpec.refuse_unknown(shared)
    PartSpec.refuse_unknown({found[1]: "" for found in _PLACEHOLDER.finditer(pattern or "")})
    if re.search("[{}]", _PLACEHOLDER.sub("", pattern or "")):
        problem = f"{quoted(pattern)} has a brace that is not part of a placeholder"
        raise InputError("pattern", problem + "; write placeholders such as {teeth} or {teeth:03}")
    readable = [row.fields for row in table.rows if not row.error]
    for name in (*shared, *(["name"] if pattern else [])):
        if readable and all(name in fields for fields in readable):
            label = field_label(name)
            what = f"default {label}" if name in shared else "name pattern"
            notify(f"the {what} is not used, because every row has its own {label}")
    pending: list[Iterable[Row]] = []
    count = 0
    for row in table.rows:
        if row.error:
            pending.append([_failed_row(row.number, row.fields.get("name"), row.error)])
            continue
        try:
            with errors_in(units_of(shared | row.fields)):
                fields = _with_chain({"name": pattern} | shared | row.fields)
                values = choices(fields)
        except Exception as error:
            pending.append([_failed_row(row.number, row.fields.get("name"), error)])
            continue
        if (count := count + math.prod(map(len, values.values()))) > MOST_PARTS:
            problem = f"this row takes the batch over the limit of {MOST_PARTS} parts; split the table"
            raise InputError(f"row {row.number}", problem)
        pending.append(_rows(row, fields, values, shared.keys() - row.fields.keys(), table))
    if not pending:
        raise InputError("table", "the table has no parts; add a row with a chain and a tooth count")
    return [row for rows in pending for row in rows]


def _with_chain(fields: dict[str, Any]) -> dict[str, Any]:
    """Return the fields with a missing chain taken from the part number, or from a pitch × width."""
    if "chain" in fields:
        return fields
    if _sizes(fields):
        return fields | {"chain": fields["pitch"], "pitch": None}
    if isinstance(name := fields["name"], str) and is_part_name(name):
        # As a part number, 40B9 means nine teeth and never nine strands, even beside a tooth count.
        return fields | {"chain": f"{name}T" if chain_or_none(name) else name}
    return fields


def _sizes(fields: dict[str, Any]) -> re.Match[str] | None:
    """Match a pitch cell that holds several sizes, such as 1/2 x 5/16."""
    return SIZES.fullmatch(latin(normalised_name(str(fields.get("pitch"))[:80])))


def _spec(fields: dict[str, Any]) -> PartSpec:
    """Validate a part's fields. A pitch × width must match the named chain, or else defines a custom one."""
    if not (found := _sizes(fields)):
        return PartSpec.parse(fields)
    sizes = {
        name: f"{size}in" if size[-1].isdigit() and "/" in size else size
        for name, size in zip(("pitch", "inner_width", "roller"), found.groups(), strict=True)
        if size
    }
    if str(fields["chain"]).lower() == "custom":
        return PartSpec.parse(sizes | fields | {"pitch": sizes["pitch"]})
    spec = PartSpec.parse(fields | {"pitch": None})
    if not (chain := chain_or_none(spec.chain)):
        return PartSpec.parse(fields | sizes)
    if not Sizes.of(found).matches(chain):
        problem = Message("the sizes {} do not match {}", quoted(fields["pitch"]), describe_groups([[chain]]))
        raise InputError("pitch", problem + "; give either the chain or the sizes")
    return spec


def _unused_input(table: Table, row: TableRow, chain: object, spec: PartSpec) -> Iterator[UnusedInput]:
    """Yield what a row left unread, and each name, description or title that promises another part."""
    yield from row.unused
    texts = [cell for key, cell in row.carried.items() if key in table.compared_headings]
    if str(chain).removesuffix("T") != str(spec.name).removesuffix("T"):
        texts.insert(0, spec.name)
    for text in (*texts, *table.remarks):
        if isinstance(text, str) and (unmet := disagreements(text, spec)):
            problem = Message(
                "{} specifies {}, but the part does not match", quoted(text), joined(", ", unmet)
            )
            advice = (
                "give each feature in its own column, correct the text, "
                "or start the heading of that column with # to ignore it"
            )
            yield UnusedInput("row", problem, advice)
    if bare := bare_lengths(PartSpec, spec.given(), "in"):
        name, size = next(iter(bare.items()))
        for remark in filter(SAYS_INCHES.search, table.remarks):
            # The size stays in mm for inch users too, since its unit is the point.
            reading = (
                f"the table says {quoted(remark)}, but the {field_label(name)} has no unit, "
                f"so it is read as {mm(size)}"
            )
            advice = f'put the unit in the heading, such as "{name} (in)" or "{name} (mm)"'
            yield UnusedInput("row", reading, advice)


def _without_overruled(fields: dict[str, Any], defaults: Set[str]) -> dict[str, Any]:
    """Return the fields without the defaults that the row's part number overrules, as a cell would."""
    name = fields.get("chain")
    if not (isinstance(name, str) and (number := read_part_name(name, "teeth" in fields))):
        return fields
    overruled = defaults & number.values.keys() if "chain" not in defaults else set()
    return {key: value for key, value in fields.items() if key not in overruled}


def _rows(
    row: TableRow, fields: dict[str, Any], values: dict[str, list[Any]], defaults: Set[str], table: Table
) -> Iterator[Row]:
    """Yield a part for each combination of `values`. `defaults` names the fields that came from defaults."""
    for combination in product(*values.values()):
        part = fields | dict(zip(values, combination, strict=True))
        try:
            with errors_in(units_of(part)):
                spec = _spec(_without_overruled(part, defaults))
                unused = list(_unused_input(table, row, part["chain"], spec))
                if spec.name and _PLACEHOLDER.search(spec.name):
                    spec = spec.changed(name=_filled(spec.name, spec))
                chain = {"chain": ReadName(spec.chain, unused=unused)} if unused else {}
                yield Row(row.number, part_name(spec, spec.any_chain()), spec.given() | chain)
        except Exception as error:
            is_range = any(len(options) > 1 for options in values.values())
            name = " ".join(map(str, combination)) if is_range else part["name"]
            yield _failed_row(row.number, name, error)


def _filled(pattern: str, spec: PartSpec) -> str:
    """Return a name with each placeholder, such as {teeth:03}, replaced by the part's value."""
    chain = spec.any_chain()
    known = dict(spec, chain=chain.name.replace("/", "_"), strands=chain.strands, pitch=chain.pitch)

    def text(found: re.Match[str]) -> str:
        value = known.get(found[1], found[0])
        shown = f"{value:g}" if isinstance(value, float) else str(value)
        return ("" if value is None else shown).zfill(int(found[2] or 0))

    return _PLACEHOLDER.sub(text, pattern)

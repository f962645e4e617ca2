"""The command `chains`. It lists the catalogue's figures as they were published, without rounding."""

import re
from collections.abc import Sequence
from dataclasses import asdict
from functools import partial
from typing import Any

from sprocketgen.chains.roller.search import search_chains
from sprocketgen.chains.roller.table import RollerChain
from sprocketgen.chains.silent.names import (
    SilentChain,
    find_silent_chain,
    is_silent_name,
    stock_silent_chains,
)
from sprocketgen.cli.output.layout import flowed, table
from sprocketgen.cli.output.summary import Output, lines, print_result, sentences, shows_details
from sprocketgen.cli.output.tables import note_lines
from sprocketgen.cli.output.terminal import line_width
from sprocketgen.cli.parser import Options, Parser
from sprocketgen.core import InputError
from sprocketgen.export.formats.sheet_json import json_document

# The sizes of a roller chain, by their headings.
_COLUMNS = {
    "Pitch": "pitch",
    "Roller\ndiameter": "roller",
    "Inner\nwidth": "inner_width",
    "Plate\ndepth": "plate_depth",
    "Strand\npitch": "strand_pitch",
}
# In a narrower terminal, the series has no column of its own.
_FULL_WIDTH = 90
_ROLLER_LEGEND = (
    "Sizes are in mm, and the breaking force is that of one strand. An empty cell is unknown.",
    "For a bush chain, which has no rollers, the roller diameter is that of the bush.",
    "Add -2 or -3 to a name for two or three strands, or H for the heavy series.",
    "`sprocketgen chains silent` lists the silent chains.",
)
# The patterns of the names that list a whole table of silent chains, with that table's standard.
_SILENT_TABLES = {"silent": "", r"din\W*819[01]": "din8191", r"(gost|гост)\W*13552": "gost"}
_SILENT_LEGEND = (
    "Sizes are in mm. All values are unconfirmed (†), because they are not from the standards themselves.",
    "You can also use silent-6.35, silent-PITCH for a generic link plate, or an ANSI name such as SC408.",
)
# If more chains match, the answer gives only their names.
_FEW_CHAINS = 15


def add_commands(parser: Parser) -> None:
    examples = ["chains", "chains motorcycle", "chains 12.7", "chains RS40 --json"]
    command = parser.add_command(
        "chains", "list the known chains and their sizes", "[NAME | WORD ...] [options]", examples, _chains
    )
    command.add_argument(
        "name",
        nargs="*",
        help="the name of a chain, or what to search for: a series, a pitch, or pitch x width",
    )
    command.add_answer_options()


def _chains(options: Options) -> int:
    name = " ".join(options.name)
    if is_silent_name(name):
        silent = _silent_chains(name)
        records, describe = list(map(_silent_record, silent)), partial(_describe_silent, silent, options)
    else:
        roller = search_chains(name)
        records, describe = list(map(_roller_record, roller)), partial(_describe_roller, roller, options)
    print_result(options, json_document({"chains": records}), describe)
    return 0


def _listing(options: Options, names: Sequence[str], sizes: str, details: Sequence[str]) -> Output:
    """Return the answer for some chains. It has their `sizes` if they are few, and otherwise their names."""
    count = f"{len(names)} {'chain' if len(names) == 1 else 'chains'}"
    if shows_details(options):
        return Output(f"{count}.", [], details)
    return Output(f"{count}:", [sizes if len(names) <= _FEW_CHAINS else flowed(names)], details)


def _describe_roller(chains: Sequence[RollerChain], options: Options) -> Output:
    header = ["Chain", "ANSI\nNo.", "Series", *_COLUMNS, "Breaking\nforce (kN)", "Source"]
    rows = [_roller_row(chain) for chain in chains]
    notes = note_lines([note for chain in chains for note in chain.notes])
    mark = ["† marks an unconfirmed value."] if any("†" in cell for row in rows for cell in row) else []
    if line_width() < _FULL_WIDTH:
        del header[2]
        rows = [[*row[:2], *row[3:-1], f"series {row[2]}; {row[-1]}"] for row in rows]
    numbers = range(len(header) - len(_COLUMNS) - 2, len(header) - 1)
    sizes = table([*header[:-1], ""], [[*row[:-1], ""] for row in rows], right=numbers)
    return _listing(
        options,
        [chain.designation for chain in chains],
        lines(sizes, sentences([" ".join([_ROLLER_LEGEND[0], *mark])]), notes),
        [table(header, rows, right=numbers), notes, sentences([*mark, *_ROLLER_LEGEND])],
    )


def _roller_record(chain: RollerChain) -> dict[str, Any]:
    record = asdict(chain) | {"unconfirmed": sorted(chain.unconfirmed), "label": chain.label}
    del record["given"], record["called"]
    return record


def _roller_row(chain: RollerChain) -> list[str]:
    values = {key: getattr(chain, key) for key in _COLUMNS.values()}
    values["strength_1"] = chain.strengths[0] if chain.strengths else None
    cells = [
        "" if value is None else f"{'' if chain.is_confirmed(key) else '†'}{value:g}"
        for key, value in values.items()
    ]
    return [chain.designation, chain.ansi_number, chain.family, *cells, chain.source or "no source"]


def _silent_chains(name: str) -> list[SilentChain]:
    """Return the stock silent chains that a name selects: all, those of one standard, or a single one."""
    for pattern, standard in _SILENT_TABLES.items():
        if re.fullmatch(pattern, name.strip(), re.IGNORECASE):
            return [chain for chain in stock_silent_chains() if standard in ("", chain.standard)]
    chain = find_silent_chain(name)
    if chain.width is None:
        advice = f"to see its sizes, run `sprocketgen dims {chain.name} 25`"
        raise InputError("chain", f"{chain.name} is not a catalogue chain; {advice}")
    return [chain]


def _describe_silent(chains: Sequence[SilentChain], options: Options) -> Output:
    header = ["Chain", "Tooth form", "Guide", "Pitch", "Working\nwidth", "Breaking\nforce (kN)", ""]
    sizes = table(header, [[*_silent_row(chain), ""] for chain in chains], right=range(3, 6))
    names = [chain.label for chain in chains]
    return _listing(
        options, names, lines(sizes, sentences(_SILENT_LEGEND[:1])), [sizes, sentences(_SILENT_LEGEND)]
    )


def _silent_record(chain: SilentChain) -> dict[str, Any]:
    names = ("designation", "label", "family", "standard", "guide")
    sizes = ("pitch", "width", "overall_width", "strength")
    return {key: getattr(chain, key) for key in (*names, *sizes, "source")}


def _silent_row(chain: SilentChain) -> list[str]:
    sizes = (chain.pitch, chain.width, chain.strength)
    return [chain.label, chain.standard, chain.guide, *(f"{size:g}" for size in sizes)]

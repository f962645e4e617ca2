"""The command `mesh`."""

from functools import partial
from pathlib import Path
from typing import Any

from sprocketgen.api.meshing import Meshing, mesh, optimise
from sprocketgen.cli.commands.part import PART_USAGE, add_part_arguments, sprocket_of
from sprocketgen.cli.commands.shared import add_folder_option
from sprocketgen.cli.output.layout import table
from sprocketgen.cli.output.progress import shown_progress
from sprocketgen.cli.output.summary import Output, print_result, sentences, sizes_block, verdict_block
from sprocketgen.cli.output.tables import check_table, dimension_table, headed, note_lines, number
from sprocketgen.cli.parser import Options, Parser, given_fields
from sprocketgen.core import Quantity, Units, not_rated_text, rendered
from sprocketgen.core.field_names import field_label
from sprocketgen.export.store.folder import prepare_folder
from sprocketgen.rating.spec import LoopFields
from sprocketgen.teeth.meshing.mates import counts_text
from sprocketgen.teeth.meshing.study import MeshSpec

# The fields that the optimiser may set, with their units.
_FORM_FIELDS = {
    "reduction": "",
    "pressure_angle": "°",
    "tip_diameter": "mm",
    "root_radius": "mm",
    "inner_angle": "°",
    "inner_distance": "mm",
    "inner_radius": "mm",
}
_SIZES = {
    "rise": "rise and fall of the chain",
    "polygon_rise": "with full chordal action",
    "polygon_reduction": "reduction of the rise and fall",
    "speed_swing": "variation of the chain speed",
}


def add_commands(parser: Parser) -> None:
    examples = [
        "mesh silent-6.35 25 --map",
        "mesh silent-6.35 25 --optimise --mate-teeth 50",
        "mesh profiles/silent-optimised.toml",
    ]
    command = parser.add_command(
        "mesh", "simulate a silent chain running onto its sprocket", PART_USAGE, examples, _mesh
    )
    command.add_argument(
        "--optimise",
        "--optimize",
        action="store_true",
        help="find the tooth form and the link plate that give the minimum rise and fall of the chain; "
        "with --mate-teeth, for both sprockets of a drive",
    )
    command.add_argument(
        "--map",
        action="store_true",
        help="show which combinations of pitch circle reduction and pressure angle give usable teeth",
    )
    add_folder_option(command)
    command.add_fields(MeshSpec)
    add_part_arguments(command)
    command.common = (*MeshSpec.model_fields, "mate_teeth", "standard", "reduction", "pressure_angle")


def _mesh(options: Options) -> int:
    # The centre distance goes to the optimised drive, because a part accepts one only with a duty.
    loop = given_fields(options, LoopFields) if options.optimise else {}
    sprocket, fields = sprocket_of(options, without=loop), given_fields(options, MeshSpec) | loop
    if options.optimise:
        # An unusable folder is refused now, and not after the long search.
        prepare_folder(Path(options.output))
    with shown_progress():
        meshing = (optimise if options.optimise else mesh)(sprocket, **fields)
        sheet = meshing.sheet(feasibility=options.map)
        paths = meshing.write(options.output, feasibility=options.map)
    print_result(options, sheet, partial(_describe, meshing, sheet, options), paths.values())
    return 1 if sheet["status"] == "fail" else 0


def _describe(meshing: Meshing, sheet: dict[str, Any], options: Options) -> Output:
    units = meshing._units
    details = [headed(f"Results of the simulation ({sheet['form']})", dimension_table(sheet["values"]))]
    answer = [_results(sheet, units)]
    if mate := sheet.get("mate"):
        heading = f"The other sprocket, with {mate['spec']['teeth']:g} teeth and the same link plate"
        details.append(headed(heading, dimension_table(mate["values"])))
        answer.append(headed(heading, _results(mate, units)))
    details.append(headed("Checks", check_table(sheet["checks"])))
    # The note on the tooth counts is part of the answer.
    counts = counts_text(meshing._runnable_counts) if meshing._runnable_counts else ""
    remarks = [counts]
    if options.map:
        details.append(headed("Combinations that were tried", _map_table(sheet["map"])))
        usable = sum(cell["status"] != "fail" for cell in sheet["map"])
        remarks.append(f"Of the {len(sheet['map'])} combinations on the map, {usable} give usable teeth.")
    details.append(note_lines([note for note in sheet["notes"] if note != counts]))
    answer += [
        sentences([*remarks, not_rated_text(sheet["not_rated"])]),
        verdict_block(options, meshing._checks, units),
    ]
    teeth = sheet["dimensions"]["z"]["value"]
    return Output(f"{sheet['name']}: chain {sheet['chain']} running onto {teeth:g} teeth", answer, details)


def _results(sheet: dict[str, Any], units: Units) -> str:
    """Lay out the rise and fall, and the fields of the tooth form and the plate."""
    fields = [
        (field_label(name), rendered(Quantity(sheet["spec"][name], unit, places=4), units))
        for name, unit in _FORM_FIELDS.items()
        if name in sheet["spec"]
    ]
    return sizes_block(sheet["values"], _SIZES, fields)


def _map_table(cells: list[dict[str, Any]]) -> str:
    rows = [
        [
            f"{cell['pressure_angle']:g}°",
            f"{cell['reduction']:g}",
            cell["status"],
            number(cell["gain"], "%"),
            cell["reason"],
        ]
        for cell in cells
    ]
    header = [
        "Pressure\nangle",
        "Pitch circle\nreduction",
        "Result",
        "Rise and fall\nreduced by (%)",
        "Reason",
    ]
    return table(header, rows, right={3})

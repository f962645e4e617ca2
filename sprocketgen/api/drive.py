"""`Drive`, and the function `drive` that lays one out."""

import os
from collections.abc import Iterable, Iterator, Mapping
from functools import cached_property
from pathlib import Path
from types import MappingProxyType
from typing import TYPE_CHECKING, Any, Unpack

from sprocketgen.api.keywords import DriveKeywords
from sprocketgen.api.rating import Rating
from sprocketgen.api.signatures import lists_keywords
from sprocketgen.api.sprocket import Sprocket
from sprocketgen.core import (
    Check,
    CheckError,
    Dimension,
    InputError,
    errors_in,
    failure_text,
    overall_status,
    verdict_text,
)
from sprocketgen.core.inputs.files import read_spec, with_duty_fields
from sprocketgen.core.inputs.model import normalised, units_of
from sprocketgen.core.plain_texts import with_plain_texts
from sprocketgen.drives.design import DriveDesign, build_drive
from sprocketgen.drives.report import needed_take_up
from sprocketgen.drives.sketch import Sketch, quick_sketch, sketch_of
from sprocketgen.export.formats.drive_picture import outdated_faults, picture_json, picture_svg
from sprocketgen.export.formats.registry import DEFAULT_FORMATS, parse_formats
from sprocketgen.export.formats.sheet_json import (
    checks_json,
    dimensions_json,
    json_document,
    json_text,
    rating_json,
    verdict_json,
)
from sprocketgen.export.store.file_names import file_stem
from sprocketgen.export.store.folder import prepare_folder
from sprocketgen.export.store.identity import identity_of
from sprocketgen.export.store.ownership import FileSet, write_designs
from sprocketgen.rating.assumptions import not_rated

if TYPE_CHECKING:
    import cadquery


class Drive:
    """Sprockets and their chain, laid out link by link. Get one from `drive`.

    Numbers are metric, with lengths in mm. Texts, the JSON sheet and the files follow the drive's `units`.
    """

    def __init__(self, document: Mapping[str, Any]) -> None:
        with errors_in(units_of(normalised(document))):
            self._set_design(build_drive(document))

    def __getstate__(self) -> DriveDesign:
        """Pickle the design alone. Solids and drawings are built again when they are needed."""
        return self._design

    def __setstate__(self, design: DriveDesign) -> None:
        self._set_design(design)

    def _set_design(self, design: DriveDesign) -> None:
        self._design = design
        self._report, self._spec = design.report, design.report.spec
        self._wheels = {station.spec.label: Sprocket(design.wheel(station)) for station in design.stations}
        if len({file_stem(wheel.name).casefold() for wheel in self._wheels.values()}) < len(self._wheels):
            raise InputError(
                "name", "the names of two sprockets would give the same file name; rename one of them"
            )

    def __repr__(self) -> str:
        return f"<Drive {self.name!r}, {self.links} links{'' if self.ok else ', failing'}>"

    def _repr_svg_(self) -> str:
        return picture_svg(self._sketch())

    def _sketch(self) -> Sketch:
        take_up = needed_take_up(self._report.values)
        return sketch_of(
            self._spec, self._report.layout, self._design.checks, take_up.value if take_up else None
        )

    @property
    def name(self) -> str:
        """The name of the drive, from which its files are named."""
        return self._spec.name

    @property
    def wheels(self) -> Mapping[str, Sprocket]:
        """The sprockets by name, in the order of the drive file."""
        return MappingProxyType(self._wheels)

    @property
    def links(self) -> int:
        """The number of links in the chain."""
        return self._report.layout.links

    @property
    def pins(self) -> list[tuple[float, float]]:
        """The centre of every pin as (x, y) in mm, in the chain's direction of travel."""
        return [(pin.real, pin.imag) for pin in self._report.layout.pins.tolist()]

    @property
    def values(self) -> Mapping[str, Dimension]:
        """The figures of the layout in metric units, by symbol.

        They include `links`, `sag` and `take_up`, and for each sprocket `x_1`, `y_1`, `wrap_1`, `F_1` and so
        on. The take-up that the mounting must allow is `take_up_2` if there is one, and otherwise `take_up`.
        With two sprockets, `a` is the centre distance, and its limits keep the sag within those of `sag`.
        """
        return MappingProxyType(with_plain_texts(self._report.values, self._spec.units))

    @property
    def rating(self) -> Rating | None:
        """The rating of the drive, or None if no duty was given."""
        return Rating(self._report.assessment, self._spec.units) if self._report.assessment else None

    @property
    def checks(self) -> tuple[Check, ...]:
        """The checks of the layout and the rating, and those of the sprockets that do not pass."""
        return with_plain_texts(self._design.checks, self._spec.units)

    @property
    def ok(self) -> bool:
        """Whether no check fails. Some may still warn, or may not have been made."""
        return overall_status(self._design.checks) != "fail"

    @cached_property
    def assembly(self) -> "cadquery.Assembly":
        """The CadQuery assembly of the sprockets and every link, in mm.

        Its parts are named and coloured as in the STEP file. The first use loads the CAD kernel.

        Raises:
            KernelError: CadQuery or its CAD kernel cannot be loaded, or a solid cannot be built.
        """
        from sprocketgen.export.solid.drive_tree import drive_tree
        from sprocketgen.export.solid.for_cadquery import cadquery_assembly

        return cadquery_assembly(drive_tree(self._report.layout, list(self._solids()), self.name))

    def _solids(self) -> Iterator[Any]:
        return (self._wheels[station.spec.label]._exporter.shape for station in self._report.layout.stations)

    def sheet(self) -> dict[str, Any]:
        """Return the JSON sheet.

        Returns:
            The contents of the JSON file. Values and checks are in the drive's `units`, but the positions
            under `wheels` and `pins` are always in mm.
        """
        report, layout, units = self._report, self._report.layout, self._spec.units
        spec = {name: value for name, value in self._spec.given().items() if name != "teeth"}
        placed = enumerate(zip(layout.stations, layout.belt.wheels, strict=True))
        wheels = [
            {
                "name": station.spec.label,
                "teeth": wheel.teeth,
                "role": station.spec.role,
                "x": wheel.centre.real,
                "y": wheel.centre.imag,
                "rotation": layout.rotation_angle(index),
            }
            for index, (station, wheel) in sorted(placed, key=lambda entry: entry[1][0].number)
        ]
        sheet = {
            "name": self.name,
            "chain": layout.stations[0].part.chain.name,
            "chain_label": layout.stations[0].part.chain.label,
            **verdict_json(self._design.checks, units, not_rated(report.assessment)),
            "spec": spec | {"wheel": [station.spec.given() for station in self._design.stations]},
            "values": dimensions_json(report.values.values(), units),
            "checks": checks_json(self._design.checks, units),
            "notes": list(report.notes),
            "rating": rating_json(report.assessment, units) if report.assessment else None,
            "wheels": wheels,
            "pins": [[round(x, 9), round(y, 9)] for x, y in self.pins],
        }
        return json_document(sheet, units)

    def write(
        self,
        folder: str | os.PathLike[str] = "output",
        formats: str | Iterable[str] = DEFAULT_FORMATS,
        *,
        force: bool = False,
    ) -> list[Path]:
        """Write the files of the drive and of each sprocket. If one cannot be made, none is written.

        Args:
            folder: The folder to write to. It is created if necessary.
            formats: The names of the formats, as a list or as text such as "dxf,step", or "all".
            force: Write the files even if a check fails.

        Returns:
            The paths of the files, with the drive's own first.

        Raises:
            CheckError: A check fails, and `force` is not set.
            InputError: A format is unknown, or the files cannot be written to the folder.
            KernelError: A format needs a solid, and that cannot be built.
        """
        names = parse_formats(formats)
        if not (self.ok or force):
            failures = failure_text(self._design.checks, self._spec.units)
            raise CheckError(f"the files of {self.name} were not written. {failures}")
        prepare_folder(Path(folder))
        with errors_in(self._spec.units):
            wheels = [wheel._rendered_files(names) for wheel in self._wheels.values()]
            files = self._files(set(names))
        values = [*self.values.values(), *(self.rating.values.values() if self.rating else ())]
        identity = identity_of(
            [(wheel.stem, wheel.identity) for wheel in wheels],
            [(value.symbol, value.value) for value in values],
        )
        members = tuple(wheel.stem for wheel in wheels)
        own = FileSet(file_stem(self.name), identity, verdict_text(self._design.checks), files, members)
        return write_designs(Path(folder), [own, *wheels, *outdated_faults(Path(folder), self.name)])

    def _files(self, formats: set[str]) -> dict[str, bytes]:
        """Render the drive's own files, without the sprockets', and return them by file ending."""
        from sprocketgen.export.formats.drive_files import drive_files

        files = drive_files(self._report, self._design.checks, formats, self._solids())
        return files | ({".json": json_text(self.sheet()).encode()} if "json" in formats else {})


@lists_keywords(DriveKeywords)
def drive(source: str | os.PathLike[str] | None = None, /, **fields: Unpack[DriveKeywords]) -> Drive:
    """Lay out a drive.

    Args:
        source: A TOML drive file, or a JSON sheet that was written for a drive.
        **fields: Fields that override the file's. Without a file they describe the whole drive, with
            either two tooth counts in `teeth` or a list of mappings in `wheel`. A bare number is metric
            (mm, kW, rpm). Text may carry its own unit, as in "20in".

    Returns:
        The drive. A failed check raises nothing until files are written, so test `ok`.

    Raises:
        InputError: The file cannot be read, a field is invalid, or the chain cannot be laid out.

    Example:
        >>> drive(chain="08B-1", teeth=(19, 57), centre=500).links
        118
    """
    return Drive(drive_document(source, fields))


def drive_document(source: str | os.PathLike[str] | None, fields: Mapping[str, Any]) -> dict[str, Any]:
    """Return the fields of a drive file, if there is one, overridden by `fields`."""
    if source is None:
        return with_duty_fields(fields)
    document = {"name": Path(source).stem[:40]} | with_duty_fields(read_spec(Path(source)))
    return document | with_duty_fields(fields)


def drive_picture(document: Mapping[str, Any]) -> dict[str, Any]:
    """Return a drive's sprockets, chain and faults, as data and as `svg`, even if it cannot be laid out.

    It is quick enough to follow a sprocket that is dragged, because it makes only the checks that depend on
    the positions. A drive with no faults here may therefore still fail. Raises InputError for a field or a
    sprocket that is wrong in itself.

    >>> [fault["id"] for fault in drive_picture({"chain": "08B", "teeth": (19, 57), "centre": 90})["faults"]]
    ['wheels_overlap']
    """
    return picture_json(quick_sketch(document))

"""Writes STEP files (AP214), with the same bytes for the same shape."""

import io
import re

from sprocketgen.core import VERSION, KernelError, Units
from sprocketgen.export.solid import bindings as ocp
from sprocketgen.export.solid.kernel import Geometry, Shape, corners
from sprocketgen.export.solid.settings import step_settings
from sprocketgen.export.solid.step_entities import read_entities
from sprocketgen.export.solid.step_size import check_size


def step_string(text: str) -> str:
    r"""Encode any text as a string of ISO 10303-21.

    Apostrophes and backslashes are coded too: readers trip over a doubled apostrophe before a bracket.

    >>> print(step_string("it's č"))
    'it\X2\0027\X0\s \X2\010D\X0\'
    """

    def coded(run: re.Match[str]) -> str:
        size = 2 if max(run[0]) <= "\uffff" else 4
        return f"\\X{size}\\{run[0].encode(f'utf-{8 * size}-be').hex().upper()}\\X0\\"

    text = re.sub(r"(?:[^ -~]|['\\])+", coded, text)
    return f"'{text}'"


def isolate_translator(writer: Geometry, controller: Geometry) -> None:
    """Give a writer its own translator. The shared one keeps the tolerance and healing of earlier writers."""
    writer.WS().SetController(controller)
    writer.Model(True)


def step_text(writer: Geometry) -> tuple[str, str]:
    """Return the header section and the data section of what a writer holds."""
    stream = io.BytesIO()
    if writer.WriteStream(stream) != ocp.IFSelect_RetDone:
        raise KernelError("the CAD kernel could not write the STEP file")
    header, data = re.split(r"\r?\nDATA;\r?\n", stream.getvalue().decode(), maxsplit=1)
    return header, data


def step_bytes(header: str, data: str, name: str) -> bytes:
    """Return the whole file, with the name and a fixed date in its header."""
    program = step_string(f"sprocketgen {VERSION}")
    ours = f"FILE_NAME({step_string(name)},'2000-01-01T00:00:00',(''),(''),'Open CASCADE',{program},'');"
    header = re.sub(r"FILE_NAME\(.*?\);", lambda _: ours, header, count=1, flags=re.DOTALL)
    return f"{header}\nDATA;\n{data}".encode("ascii")


def step_file(shape: Shape, name: str, units: Units) -> bytes:
    """Return a file of one product, with the part's name on it and on its solid or its two halves."""
    with step_settings(units, is_one_product=True):
        writer = ocp.STEPControl_Writer()
        isolate_translator(writer, ocp.STEPControl_Controller())
        if writer.Transfer(shape, ocp.STEPControl_AsIs) != ocp.IFSelect_RetDone:
            raise KernelError("the CAD kernel could not convert the solid to STEP")
        header, data = step_text(writer)
    check_size(read_entities(data), units, corners(shape))
    label = step_string(name)
    # Both are replaced in one pass, so that the second pattern cannot match inside the user's name.
    data = re.sub(
        r"(= PRODUCT\()\s*'[^']*',\s*'[^']*'|(= MANIFOLD_SOLID_BREP\()''",
        lambda found: f"{found[1]}{label},{label}" if found[1] else f"{found[2]}{label}",
        data,
    )
    return step_bytes(header, data, name)

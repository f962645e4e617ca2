"""STEP files (AP214)."""

import io
import re
import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager

from OCP.IFSelect import IFSelect_RetDone
from OCP.Interface import Interface_Static
from OCP.Message import Message
from OCP.STEPControl import STEPControl_AsIs, STEPControl_Controller, STEPControl_Writer

from sprocketgen.errors import KernelError
from sprocketgen.export.solid.kernel import Geometry, Shape
from sprocketgen.records import Units
from sprocketgen.version import VERSION

_settings_lock = threading.Lock()


def step_string(text: str) -> str:
    r"""Any text as a string of ISO 10303-21.

    Apostrophes and backslashes are coded too: readers trip over a doubled apostrophe before a bracket.

    >>> print(step_string("it's č"))
    'it\X2\0027\X0\s \X2\010D\X0\'
    """

    def coded(run: re.Match[str]) -> str:
        size = 2 if max(run[0]) <= "\uffff" else 4
        return f"\\X{size}\\{run[0].encode(f'utf-{8 * size}-be').hex().upper()}\\X0\\"

    text = re.sub(r"(?:[^ -~]|['\\])+", coded, text)
    return f"'{text}'"


@contextmanager
def step_settings(units: Units) -> Iterator[None]:
    """The kernel's settings and its chatter on stdout are global: change them just for our own writing."""
    STEPControl_Controller.Init_s()
    # Curves on surfaces would double the file, and readers work them out anew.
    settings = {"write.step.unit": "INCH" if units == "in" else "MM", "write.surfacecurve.mode": "Off"}
    messenger = Message.DefaultMessenger_s()
    with _settings_lock:
        before = {key: Interface_Static.CVal_s(key) for key in settings}
        printers = list(messenger.Printers())
        for key, value in settings.items():
            Interface_Static.SetCVal_s(key, value)
        for printer in printers:
            messenger.RemovePrinter(printer)
        try:
            yield
        finally:
            for key, value in before.items():
                Interface_Static.SetCVal_s(key, value)
            for printer in printers:
                messenger.AddPrinter(printer)


def step_bytes(writer: Geometry, name: str, pattern: str, naming: Callable[[re.Match[str]], str]) -> bytes:
    """What a writer holds, under a header with our name in it and no time of day.

    In the data, `naming` replaces each match of `pattern`. That is one pass, so that a name is never searched
    for the next thing to replace.
    """
    stream = io.BytesIO()
    if writer.WriteStream(stream) != IFSelect_RetDone:
        raise KernelError("the CAD kernel could not write the STEP file")
    header, data = re.split(r"\r?\nDATA;\r?\n", stream.getvalue().decode(), maxsplit=1)
    program = step_string(f"sprocketgen {VERSION}")
    ours = f"FILE_NAME({step_string(name)},'2000-01-01T00:00:00',(''),(''),'Open CASCADE',{program},'');"
    header = re.sub(r"FILE_NAME\(.*?\);", lambda _: ours, header, count=1, flags=re.DOTALL)
    return f"{header}\nDATA;\n{re.sub(pattern, naming, data)}".encode("ascii")


def step_file(shape: Shape, name: str, units: Units) -> bytes:
    """One product holding one solid, both under the part's name."""
    label = step_string(name)
    with step_settings(units):
        writer = STEPControl_Writer()
        if writer.Transfer(shape, STEPControl_AsIs) != IFSelect_RetDone:
            raise KernelError("the CAD kernel could not turn the solid into STEP")
        return step_bytes(
            writer,
            name,
            r"(= PRODUCT\()\s*'[^']*',\s*'[^']*'|(= MANIFOLD_SOLID_BREP\()''",
            lambda found: f"{found[1]}{label},{label}" if found[1] else f"{found[2]}{label}",
        )

"""Chain sprockets from a chain's name and a tooth count.

    wheel = sprocketgen.make("08B-1", 19, bore=20)
    wheel.write("output")

The names in `__all__` are the public API. Everything in the subpackages may change.
"""

from sprocketgen.api.batch import BatchPart, batch
from sprocketgen.api.drive import Drive, drive
from sprocketgen.api.meshing import Meshing, mesh, optimise
from sprocketgen.api.rating import Rating, Selection, rate, select
from sprocketgen.api.sprocket import Sprocket, load, make
from sprocketgen.errors import CheckError, InputError, KernelError, SprocketError
from sprocketgen.records import Check, Dimension
from sprocketgen.version import VERSION

__version__ = VERSION

__all__ = [
    "BatchPart",
    "Check",
    "CheckError",
    "Dimension",
    "Drive",
    "InputError",
    "KernelError",
    "Meshing",
    "Rating",
    "Selection",
    "Sprocket",
    "SprocketError",
    "batch",
    "drive",
    "load",
    "make",
    "mesh",
    "optimise",
    "rate",
    "select",
]

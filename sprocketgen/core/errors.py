"""The errors that the library raises on purpose."""

from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from difflib import get_close_matches

from sprocketgen.core.messages import rendered
from sprocketgen.core.units import Units


class SprocketError(ValueError):
    """The base class of the library's errors. Its text is meant for the user."""


class InputError(SprocketError):
    """An input that cannot be used.

    Attributes:
        field: The name of the input, as in a part file.
        problem: What is wrong with it, and what would work.
        fixes: Sets of fields and metric values that cure it, and make nothing else fail.
        wheel: The name of the sprocket at fault, in a drive.
    """

    fixes: tuple[dict[str, object], ...] = ()
    wheel = ""
    _units: Units = "mm"

    def __init__(self, field: str, problem: str) -> None:
        super().__init__(field, str(problem))
        self.field, self.problem = self.args
        self._message = problem

    def __str__(self) -> str:
        return f"{self.field}: {self.problem}"


class CheckError(SprocketError):
    """Raised when a design that fails a check is written without `force`."""


class KernelError(SprocketError):
    """Raised when the CAD kernel cannot be loaded, or does not give the expected solid."""


def problem_of(error: InputError) -> str:
    """Return an error's problem with its quantities, for use in another message."""
    return error._message


def rendered_problem(error: InputError) -> str:
    """Return an error's problem in the user's units, with its fields named as `naming_fields` has set."""
    return rendered(error._message, error._units)


def error_text(error: SprocketError) -> str:
    """Return an error's text as `str` does, but with its fields named as `naming_fields` has set."""
    if isinstance(error, InputError):
        return f"{error.field}: {rendered_problem(error)}"
    return str(error)


@contextmanager
def errors_in(units: Units) -> Iterator[None]:
    """Give the quantities of an InputError that is raised in this block in the user's units."""
    try:
        yield
    except InputError as error:
        error.problem, error._units = rendered(error._message, units), units
        error.args = error.field, error.problem
        raise


def unexpected(error: BaseException) -> str:
    """Describe an error that no input should be able to cause."""
    cause = f"{type(error).__name__}: {' '.join(str(error).split())[:200]}"
    return f"sprocketgen met an unexpected error ({cause}); please report it with the input that caused it"


def quoted(value: object) -> str:
    """Quote a user's value for a message: short, on one line, and with no terminal codes."""
    if isinstance(value, int) and abs(value) > 1e40:
        return "a huge number"
    text = str(value)
    return repr(text if len(text) <= 60 else text[:57] + "...")


def did_you_mean(word: str, known: Iterable[str]) -> str:
    """Return a sentence that offers the nearest known words, or nothing.

    >>> did_you_mean("bor", ["bore", "teeth"])
    ' Did you mean bore?'
    """
    matches = get_close_matches(word[:60], list(known), n=3, cutoff=0.6)
    return f" Did you mean {' or '.join(matches)}?" if matches else ""

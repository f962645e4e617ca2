"""Levers: the changes of input that might cure a fault.

A check only names them. `parts.remedies` builds the design again with each, and offers those that work.
"""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from functools import partial
from itertools import islice
from typing import Any

from sprocketgen.core.errors import InputError, problem_of
from sprocketgen.core.messages import joined

Changes = dict[str, Any]
# No more of a lever's options are tried.
MOST_OPTIONS = 12


@dataclass(frozen=True)
class Sweep:
    """A lever that moves one field from `start` towards `end` in whole steps.

    A length moves by `inch_step`, which is in inches, if the part is in inches or `prefers_inches` is set.
    """

    field: str
    start: float
    end: float
    step: float = 0.1
    inch_step: float | None = 0.005
    prefers_inches: bool = False

    @classmethod
    def count(cls, field: str, start: float, end: float) -> "Sweep":
        """Return the sweep of a whole number, such as the teeth."""
        return cls(field, start, end, 1, None)


@dataclass(frozen=True)
class Options:
    """A lever that tries listed changes one by one, the best first. They are generated only when needed.

    `lengths` names the fields among them that are in mm.
    """

    changes: Callable[[], Iterable[Changes]]
    lengths: tuple[str, ...] = ()

    def __reduce__(self) -> tuple[Any, ...]:
        # A local function cannot be pickled for a worker process, but the changes that it gives can.
        return Options, (partial(list, list(islice(self.changes(), MOST_OPTIONS))), self.lengths)

    @classmethod
    def of(cls, field: str, *values: Any) -> "Options":
        return cls(partial(list, [{field: value} for value in values]))

    @classmethod
    def of_lengths(cls, field: str, *values: float) -> "Options":
        return cls(cls.of(field, *values).changes, (field,))


Lever = Sweep | Options


class AdjustableError(InputError):
    """A value that does not suit the other inputs. `advice` is shown if none of the `levers` helps."""

    def __init__(self, field: str, cause: str, *levers: Lever, advice: str = "leave it out") -> None:
        super().__init__(field, joined("; ", (cause, advice)))
        self.cause, self.levers, self.advice = cause, levers, advice

    def __reduce__(self) -> tuple[Any, ...]:
        # Levers hold functions, which cannot go to another process.
        return InputError, (self.field, problem_of(self))


def cause_of(error: InputError) -> str:
    """Return what an error finds wrong, without the advice of an AdjustableError."""
    return error.cause if isinstance(error, AdjustableError) else problem_of(error)

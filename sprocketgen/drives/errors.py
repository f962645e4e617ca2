"""The errors that say why a drive is refused, and where the fault lies."""

from collections.abc import Sequence

from sprocketgen.core import AdjustableError, InputError, Lever, problem_of
from sprocketgen.drives.belt import Belt, Wheel, sprocket_named


def wheel_error(label: str, error: InputError) -> InputError:
    """Return an error as that of the sprocket `label`. Its `fixes` are then fields of that sprocket."""
    named, problem = sprocket_named(label), problem_of(error)
    refusal = InputError(error.field, problem if named in problem else f"({named}) " + problem)
    refusal.wheel, refusal.fixes = label, error.fixes
    return refusal


class LayoutError(AdjustableError):
    """A drive that cannot be laid out.

    Attributes:
        id: The name of the fault for programs. Like a check's id, it never changes.
        culprits: The sprockets at fault.
        at: The place of the fault, unless that is the last of the culprits.
        belt: The route that was tried, if the layout got that far.
    """

    id = ""

    def __init__(
        self,
        field: str,
        cause: str,
        *levers: Lever,
        advice: str,
        culprits: Sequence[Wheel] = (),
        at: complex | None = None,
        belt: Belt | None = None,
    ) -> None:
        super().__init__(field, cause, *levers, advice=advice)
        self.culprits, self.at, self.belt = tuple(culprits), at, belt


class OverlapError(LayoutError):
    id = "wheels_overlap"


class CrossingError(LayoutError):
    id = "spans_cross"


class MissedWheelError(LayoutError):
    id = "wheel_missed"


class OpenLoopError(LayoutError):
    id = "loop_open"


class SlackError(LayoutError):
    id = "too_slack"


class AdjusterError(LayoutError):
    id = "no_tightening"

"""The interface that hides the differences between roller chain and silent chain sprockets."""

from abc import ABC, abstractmethod
from collections.abc import Sequence
from dataclasses import dataclass
from typing import ClassVar, Generic, Self, TypeVar

from sprocketgen.core import Check, Criterion, FieldRef, InputError, Message
from sprocketgen.geometry.segments import Points
from sprocketgen.parts.hardening import hardening_instructions
from sprocketgen.parts.kinds.links import Links
from sprocketgen.parts.spec import PartSpec
from sprocketgen.rating.assessment import Assessment
from sprocketgen.rating.drive import RatedDrive
from sprocketgen.rating.strength.load import SprocketLoad
from sprocketgen.teeth.silent.toothing import SilentToothing
from sprocketgen.teeth.toothing import Toothing

Kind = TypeVar("Kind", covariant=True)


@dataclass(frozen=True)
class RatedSprocket(Generic[Kind]):
    """A sprocket as a rating sees it.

    Attributes:
        name: What a sentence calls it, such as "the small sprocket".
        label: Its name in a drive file, if it is in one.
        is_loaded: False for an idler.
    """

    name: str
    kind: Kind
    spec: PartSpec
    label: str = ""
    is_loaded: bool = True


class SprocketKind(ABC):
    """The teeth for one chain and tooth count. It reads only the fields of `TeethSpec`."""

    name: ClassVar[str]
    # The fields that the other kinds have no use for.
    own_fields: ClassVar[tuple[str, ...]]
    # Whether the other sprocket's tooth count is of any use without a duty.
    checks_mate: ClassVar[bool] = False

    @property
    @abstractmethod
    def toothing(self) -> Toothing: ...

    @abstractmethod
    def checks(self, wear_limit: float) -> list[Check]:
        """Check that the teeth fit the chain, until it has worn by `wear_limit` percent."""

    @abstractmethod
    def assess(self, drive: RatedDrive, sprockets: Sequence[RatedSprocket[Self]]) -> Assessment:
        """Rate a drive on its known sprockets, of which this is one. Those that carry torque come first."""

    @abstractmethod
    def tooth_strength(self, load: SprocketLoad) -> list[Check]:
        """Check the stresses in the teeth against their material."""

    @abstractmethod
    def links(self) -> Links:
        """Return the shapes of the chain's links."""

    @abstractmethod
    def link_clearance(self, middles: Points, directions: Points) -> float:
        """Return the least gap in mm from the teeth to some links. It is negative for an overlap.

        `middles` and `directions` place the links in the sprocket's own frame.
        """

    @abstractmethod
    def links_clear(self, criterion: Criterion, clearance: float, detail: str, advice: str) -> Check:
        """Judge a `link_clearance`, allowing for how exactly this kind of chain is laid out."""

    def mate_checks(self, teeth: int | None) -> list[Check]:
        """Check that the chain also runs on the other sprocket, if its tooth count is given."""
        return []

    def cranked_links(self) -> Links | None:
        """Return the links with the inner one cranked to close an odd chain, if that shape is known."""
        return None

    def instructions(self, spec: PartSpec, assessment: Assessment | None) -> tuple[str, ...]:
        """Return the drawing's sentences on the material and the hardening of the teeth."""
        return tuple(hardening_instructions(spec, self.toothing))

    def meshing_teeth(self) -> SilentToothing:
        """Return the teeth for the meshing simulation. Raises InputError unless they are a silent chain's."""
        raise InputError(
            "chain", "meshing is simulated only for silent chains; give one, such as silent-6.35"
        )


def require_whole_teeth(spec: PartSpec, step: float = 1, hint: str = "") -> None:
    """Raise InputError unless the tooth count is a multiple of `step`."""
    if spec.teeth % step:
        problem = "the tooth count must be a whole number{}, and {:.10g} is not; use {}"
        raise InputError("teeth", Message(problem, hint, spec.teeth, FieldRef("teeth", round(spec.teeth))))

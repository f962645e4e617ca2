"""Converts our solids to CadQuery objects. A lean install has no CadQuery, so it is imported on demand."""

import cmath
import math
import sys
from functools import cache
from typing import TYPE_CHECKING, Any

from sprocketgen.core import KernelError
from sprocketgen.export.solid.drive_tree import Group, Instance, Leaf
from sprocketgen.export.solid.kernel import Shape, copy_of
from sprocketgen.export.solid.loading import cause_of, lacks_memory, remedy_for

if TYPE_CHECKING:
    import cadquery


def _cadquery(wanted: str) -> Any:
    """Import CadQuery, or raise a KernelError that names the attribute that the user `wanted`."""
    try:
        import cadquery
    except (ImportError, AttributeError, OSError, MemoryError) as error:
        remedy = (
            "run `pip install .` in a new environment to install it with a matching kernel. "
            "If you use build123d, write the STEP file and open it with `import_step`"
        )
        if lacks_memory(error):
            remedy = remedy_for(error, sys.platform)
        raise KernelError(
            f"`{wanted}` needs CadQuery, which cannot be loaded ({cause_of(error)}); {remedy}"
        ) from None
    return cadquery


def cadquery_solid(shape: Shape) -> "cadquery.Solid":
    """Return a copy of a solid, so that nothing the caller does with it reaches our later files.

    The halves of a split sprocket come as a Compound, which has the same methods.
    """
    solid: cadquery.Solid = _cadquery("solid").Shape.cast(copy_of(shape))
    return solid


def cadquery_assembly(root: Group) -> "cadquery.Assembly":
    """Return a drive's tree as an assembly, in which equal parts share one solid."""
    library = _cadquery("assembly")
    solid_of = cache(lambda leaf: cadquery_solid(leaf.shape))

    def placed(instance: Instance) -> "cadquery.Assembly":
        node, angle = instance.of, math.degrees(cmath.phase(instance.turn))
        position = (instance.position.real, instance.position.imag, instance.z)
        location = library.Location(position, (0, 0, 1), angle)
        assembly: cadquery.Assembly = library.Assembly(loc=location, name=instance.name)
        if isinstance(node, Leaf):
            assembly.obj, assembly.color = solid_of(node), library.Color(*node.colour)
        else:
            for member in node.members:
                assembly.add(placed(member))
        return assembly

    return placed(Instance(root.name, root))

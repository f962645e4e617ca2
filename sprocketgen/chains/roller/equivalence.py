"""Groups the chains that run on the same sprocket, and describes how the groups differ."""

from collections.abc import Iterable, Sequence

from sprocketgen.chains.roller.table import RollerChain
from sprocketgen.core import Message, joined, mm

# The commonest family comes first. So does the narrower of a pair, because its sprocket takes both.
_FAMILIES = ("B", "A", "bush", "motorcycle", "bicycle", "kart", "narrow", "GOST", "GOST bush", "double-pitch")


def share_sprocket(one: RollerChain, other: RollerChain) -> bool:
    """Return whether two chains differ by no more than makers' tables do for a single chain."""
    return (
        one.pitch == other.pitch
        and abs(one.roller - other.roller) <= 0.04
        and abs(one.inner_width - other.inner_width) <= max(0.15, 0.01 * one.inner_width)
        and (one.strands == 1 or one.strand_pitch == other.strand_pitch)
    )


def group_by_sprocket(chains: Iterable[RollerChain]) -> list[list[RollerChain]]:
    """Group the chains that run on one sprocket. The commonest comes first, among groups and within each."""
    groups: list[list[RollerChain]] = []
    for chain in sorted(chains, key=lambda chain: _FAMILIES.index(chain.family)):
        if fitting := [group for group in groups if share_sprocket(group[0], chain)]:
            min(fitting, key=lambda group: abs(group[0].inner_width - chain.inner_width)).append(chain)
        else:
            groups.append([chain])
    return groups


def describe_groups(groups: Sequence[Sequence[RollerChain]]) -> Message:
    """List groups of chains with their sizes. A pitch that several groups share is given once, at the end."""
    is_shared = len(groups) > 1 and len({group[0].pitch for group in groups}) == 1
    texts = []
    for group in groups:
        first, names = group[0], " or ".join(chain.everyday_name for chain in group)
        pitch = "" if is_shared else Message("pitch {}, ", mm(first.pitch))
        sizes = Message("roller {}, inner width {}", mm(first.roller), mm(first.inner_width))
        texts.append(Message("{} ({}{})", names, pitch, sizes))
    listed = joined("; ", texts)
    return Message("{}, all with a pitch of {}", listed, mm(groups[0][0].pitch)) if is_shared else listed


def describe_sprockets(chains: Iterable[RollerChain]) -> Message:
    """List chains with their sizes, naming together those that run on one sprocket."""
    return describe_groups(group_by_sprocket(chains))

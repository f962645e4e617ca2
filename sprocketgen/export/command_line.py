"""Fields as the command line that gives them."""

import shlex
from collections.abc import Mapping
from typing import Any


def _words(value: Any) -> list[str]:
    if isinstance(value, tuple):
        return ["=".join(_words(each)) for each in value]
    return [f"{value:.10g}" if isinstance(value, float) else str(value)]


def command_line(command: str, fields: Mapping[str, Any], positional: tuple[str, ...] = ()) -> str:
    """
    >>> command_line("make", {"chain": "#40", "teeth": 19.0, "fem": True}, ("chain", "teeth"))
    "sprocketgen make '#40' 19 --fem"
    """
    words = ["sprocketgen", command, *(word for name in positional for word in _words(fields[name]))]
    for name, value in fields.items():
        flag = f"--{name.replace('_', '-')}"
        if name in positional:
            continue
        if isinstance(value, str) and value.startswith("-"):
            words.append(f"{flag}={value}")
        else:
            words += [flag, *([] if value is True else _words(value))]
    return shlex.join(words)

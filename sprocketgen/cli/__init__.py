"""The command line: parse, call the library, show."""

import gc
import io
import os
import sys
from collections.abc import Sequence
from importlib import import_module

from sprocketgen.cli.parser import Parser
from sprocketgen.errors import CheckError, KernelError, SprocketError
from sprocketgen.version import VERSION

# The module of each command, in the order of the help.
_MODULES = {"make": "part", "dims": "part", "rate": "rating", "select": "rating"}
_MODULES |= {name: name for name in ("mesh", "drive", "batch", "chains", "serve")}


def main(arguments: Sequence[str] | None = None) -> int:
    """Exit 0: done. 1: a check failed, or a file could not be made. 2: bad input."""
    for stream in (sys.stdout, sys.stderr):
        # A console in a legacy code page has no Ø or α.
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="replace")
    try:
        words = sys.argv[1:] if arguments is None else list(arguments)
        options = build_parser(words[0] if words else "").parse_command(words)
        status: int = options.run(options)
        sys.stdout.flush()
    except SprocketError as error:
        print(f"error: {error}", file=sys.stderr)
        return 1 if isinstance(error, CheckError | KernelError) else 2
    except KeyboardInterrupt:
        print("interrupted", file=sys.stderr)
        return 130
    except BrokenPipeError:
        # The reader has gone, as with `| head`; keep Python from complaining as it exits.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return 141
    return status


def build_parser(command: str = "") -> Parser:
    """For a known command, only its own module is loaded."""
    parser = Parser(
        "sprocketgen",
        "Chain sprockets from a chain's name and a tooth count.",
        ["make 08B-1 19 --bore 20", "make --help"],
    )
    parser.add_argument("--version", action="version", version=f"sprocketgen {VERSION}")
    for module in [_MODULES[command]] if command in _MODULES else dict.fromkeys(_MODULES.values()):
        import_module(f"sprocketgen.cli.{module}").add_commands(parser)
    return parser


def run() -> int:
    """The program.

    Its start makes many objects and no garbage, so the collector is told to look less often.
    """
    gc.set_threshold(100_000)
    status = main()
    gc.freeze()
    return status

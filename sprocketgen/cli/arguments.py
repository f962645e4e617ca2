"""Repairs arguments that a shell did not pass on as the user meant them."""

import contextlib
import re
import sys
from collections.abc import Sequence
from pathlib import Path

from sprocketgen.core import InputError, quoted
from sprocketgen.export.formats.command_line import decoded

_FOLDER_FLAGS = ("-o", "--output")
_FILE_NAME = re.compile(r".*\.(toml|json|csv|tsv|txt|xlsx|png|svg|pdf)", re.IGNORECASE)


def repair_argv(arguments: Sequence[str]) -> list[str]:
    """Return the arguments with Windows' quoting repaired, ~ expanded and character codes decoded."""
    words = list(arguments)
    if sys.platform == "win32":
        words = _remove_single_quotes(_repair_trailing_backslash(words))
    # Character codes are decoded last, so that a quote or a ~ written as a code is taken literally.
    return [decoded(_expand_home(words, index)) for index in range(len(words))]


def _flag_and_value(word: str) -> tuple[str, str]:
    """Split `--flag=value` into `--flag=` and the value. For any other word, the flag is empty."""
    flag = re.match(r"--[\w-]+=", word)
    return (flag[0], word[flag.end() :]) if flag else ("", word)


def _is_folder(words: list[str], index: int) -> bool:
    if flag := _flag_and_value(words[index])[0]:
        return flag[:-1] in _FOLDER_FLAGS
    return index > 0 and words[index - 1] in _FOLDER_FLAGS


def _repair_trailing_backslash(words: list[str]) -> list[str]:
    r"""Repair a quoted output folder that ends in a backslash.

    Windows reads the end of "C:\out\" as a literal quote, and takes the rest of the line into the name.
    """
    for index, word in enumerate(words):
        if '"' in word and _is_folder(words, index):
            folder, _, rest = word.partition('"')
            if rest[:1].strip() or '"' in rest or (rest and words[index + 1 :]):
                # Windows has paired the later quotes wrongly, so the original words cannot be recovered.
                problem = f'{quoted(word)} contains a quote, because Windows reads \\" as one'
                advice = f'leave out the last backslash: "{_flag_and_value(folder)[1]}"'
                raise InputError("output", f"{problem}; {advice}")
            return [*words[:index], folder + "\\", *rest.split(), *words[index + 1 :]]
    return words


def _remove_single_quotes(words: list[str]) -> list[str]:
    """Rejoin the words between single quotes. cmd.exe keeps such quotes, and splits at the spaces."""
    repaired, index = [], 0
    while index < len(words):
        flag, value = _flag_and_value(words[index])
        pieces = _quoted_pieces([value, *words[index + 1 :]])
        repaired.append(flag + " ".join(pieces)[1:-1] if pieces else words[index])
        index += len(pieces) or 1
    return repaired


def _quoted_pieces(words: list[str]) -> list[str]:
    """Return the words up to the closing single quote, or none if the first word opens no quotation."""
    if words[0].startswith("'"):
        for count, word in enumerate(words, 1):
            # A word with a space was in double quotes, and a flag starts a new argument.
            if " " in word or (count > 1 and re.match(r"--?[a-z]", word)):
                break
            if word.endswith("'") and words[:count] != ["'"]:
                return words[:count]
    return []


def _expand_home(words: list[str], index: int) -> str:
    """Return a word with a path's leading ~ expanded. Windows' shells leave it, as sh does after `=`."""
    flag, value = _flag_and_value(words[index])
    starts = ("~", "~/", "~\\") if sys.platform == "win32" else ("~", "~/")
    if value[:2] in starts and (_is_folder(words, index) or _FILE_NAME.fullmatch(value)):
        with contextlib.suppress(RuntimeError):
            return f"{flag}{Path.home()}{value[1:]}"
    return words[index]

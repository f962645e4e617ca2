"""Reads users' text files, however their editor saved them."""

import codecs
import errno
import json
import re
import sys
import tomllib
from collections.abc import Mapping
from pathlib import Path
from typing import Any

from sprocketgen.core import InputError, quoted
from sprocketgen.core.inputs.model import normalised
from sprocketgen.core.inputs.outline_paths import resolve_outline_paths

SCHEMA = 1
LARGEST_DOCUMENT = 1_000_000

_LONGEST_WINDOWS_PATH = 259
_BYTE_ORDER_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)


def read_bytes(path: Path, largest: int) -> bytes:
    """Return the contents of a file of at most `largest` bytes, or raise an InputError that names it."""
    try:
        data = _first_bytes(path, largest + 1)
    except (OSError, ValueError) as error:
        name = str(path)
        if not name.isprintable() or len(name) > 2 * _LONGEST_WINDOWS_PATH:
            name = quoted(name)[1:-1]
        raise InputError(name, f"the file cannot be read {_cause_and_remedy(path, error)}") from None
    if data is None:
        raise InputError(str(path), "this is a folder or a device; give the path of a file")
    if len(data) > largest:
        raise InputError(str(path), f"the file is larger than the limit of {largest / 1e6:g} MB")
    return data


def _first_bytes(path: Path, size: int) -> bytes | None:
    """Return the start of a file, or None for a folder, or for a device or a pipe, which may never end."""
    if path.exists() and not path.is_file():
        return None
    with path.open("rb") as file:
        return file.read(size)


def _cause_and_remedy(path: Path, error: OSError | ValueError) -> str:
    if isinstance(error, UnicodeError):
        cause = f"its name cannot be written in this system's encoding, {sys.getfilesystemencoding()}"
        return f"({cause}); rename it with unaccented Latin letters, or set PYTHONUTF8=1"
    if not isinstance(error, OSError):
        return "(its name contains a NUL character); remove that character"
    is_windows, remedy = sys.platform == "win32", "check the path"
    if isinstance(error, PermissionError):
        # Windows says the same of a file that another program holds.
        remedy = "close it in Excel or any other program, or get permission to read it"
    elif error.errno == errno.ENAMETOOLONG:
        remedy = "give it a shorter name, or move it to a folder with a shorter path"
    elif is_windows and re.search(r'[*?"<>|]', path.name):
        remedy = 'give the name of a single file, without * ? " < > or |'
    elif is_windows and len(str(path.absolute())) > _LONGEST_WINDOWS_PATH:
        remedy = f"check the path, and keep it within the Windows limit of {_LONGEST_WINDOWS_PATH} characters"
    return f"({error.strerror or error}); {remedy}"


def marked_encoding(data: bytes) -> str | None:
    """Return the Unicode encoding of the bytes, or None if they are in a legacy code page."""
    for mark, encoding in _BYTE_ORDER_MARKS:
        if data.startswith(mark):
            return encoding
    if data[1:2] == b"\0":
        return "utf-16-le"
    if data[:1] == b"\0":
        return "utf-16-be"
    try:
        data.decode("utf-8")
    except UnicodeDecodeError:
        return None
    return "utf-8"


def decode(data: bytes, encoding: str, path: Path) -> str:
    """Decode a file's bytes, with plain line ends and without byte order marks or end-of-file padding."""
    try:
        text = data.decode(encoding)
    except UnicodeError:
        raise InputError(str(path), f"the file is not valid {encoding} text; save it as UTF-8") from None
    return re.sub(r"\r+\n?", "\n", text).replace("\ufeff", "").rstrip("\x1a\0")


def read_document(path: Path) -> dict[str, Any]:
    """Return the top-level table of a TOML or JSON file by field name, without its `schema`, once checked."""
    data = read_bytes(path, LARGEST_DOCUMENT)
    text = decode(data, encoding, path) if (encoding := marked_encoding(data)) else _ascii_text(data, path)
    is_json = path.suffix.lower() == ".json"
    try:
        document = json.loads(text) if is_json else tomllib.loads(_plain_spaces(text))
    except (ValueError, RecursionError) as error:
        raise InputError(str(path), _syntax_problem(error, text, is_json)) from None
    if not isinstance(document, dict):
        raise InputError(
            str(path), 'the file contains no fields; write them as {"chain": "08B", "teeth": 19}'
        )
    try:
        fields = normalised(resolve_outline_paths(path.parent, document))
    except RecursionError:
        raise InputError(
            str(path), "the file's tables or lists are nested too deeply; flatten them"
        ) from None
    if str(schema := fields.pop("schema", SCHEMA)).strip() not in (str(SCHEMA), f"{SCHEMA}.0"):
        problem = f"the file has schema {quoted(schema)}, but this version reads only schema {SCHEMA}"
        raise InputError("schema", f"{problem}; upgrade sprocketgen")
    return fields


def _ascii_text(data: bytes, path: Path) -> str:
    """Return the text of a file in an unknown code page. It is refused unless only comments are not ASCII."""
    text = decode(data, "latin-1", path)
    lines = [re.sub(r"""^((?:[^"'#]|"[^"]*"|'[^']*')*)#.*""", r"\1", line) for line in text.split("\n")]
    for number, line in enumerate(lines, 1):
        if not line.isascii():
            problem = f"line {number} has characters in an unknown text encoding"
            raise InputError(str(path), f"{problem}; save the file as UTF-8")
    return "\n".join(lines)


def _plain_spaces(text: str) -> str:
    """Replace the special spaces that come with text pasted from a web page, which TOML refuses."""
    return re.sub("[\u00a0\u2009\u202f]", " ", text).replace("\u200b", "")


def _syntax_problem(error: Exception, text: str, is_json: bool) -> str:
    if is_json:
        return f"the file is not valid JSON: {error}"
    place = re.search(r"at line (\d+)", str(error))
    line = text.rstrip("\n").split("\n")[int(place[1]) - 1 : int(place[1])] if place else []
    shown = f" in {quoted(line[0].strip())}" if line else ""
    advice = 'Put text and values with units in straight quotes (bore = "3/4in"), and use a decimal point'
    return f"the file is not valid TOML: {error}{shown}. {advice}"


def is_document(word: str) -> bool:
    """Return whether a word on the command line names a file rather than a chain."""
    return Path(word).suffix.lower() in (".toml", ".json")


def with_duty_fields(document: Mapping[str, Any]) -> dict[str, Any]:
    """Return a document's fields, with those of its [duty] table moved up to the top level."""
    fields = dict(document)
    duty = fields.pop("duty", {})
    if not isinstance(duty, dict):
        raise InputError("duty", "the duty must be a table; put its fields under a line [duty]")
    for name, value in normalised(duty).items():
        if name in fields:
            problem = "this field is given both inside and outside [duty]"
            advice = "in [duty], give the teeth of the other sprocket as mate_teeth"
            raise InputError(name, f"{problem}; {advice if name == 'teeth' else 'keep only one'}")
        fields[name] = value
    return fields


def read_spec(path: Path) -> dict[str, Any]:
    """Return the fields of a TOML or JSON file. For a JSON sheet, return those that it was made from."""
    document = read_document(path)
    if "generator" not in document:
        return document
    if not isinstance(spec := document.get("spec"), dict):
        problem = "this JSON result does not contain the input that it was made from"
        raise InputError(str(path), f"{problem}; give a part file or a drive file")
    return normalised(spec)

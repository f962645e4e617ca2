"""Generates the reference of the JSON sheets: keys and types from real sheets, words from json_keys.toml."""

import json
import tomllib
from collections import defaultdict
from functools import cache

from tools import ROOT, samples
from tools.markup import code, document, table

INTRODUCTION = """
A JSON sheet holds a complete result for other programs to read. This page describes every key. `--json`
prints the sheet, the format `json` saves it, and `sheet()` returns it in [Python](python.md). `make`,
`dims` and `drive` also accept a saved sheet instead of a part file or a drive file.

| Command | Its sheet |
|---|---|
| `make`, `dims`, `batch` | [Sprocket](#sprocket) |
| `rate` | [Result of rate](#result-of-rate) |
| `select` | [Selection](#selection) |
| `drive` | [Drive](#drive) |
| `mesh` | [Meshing](#meshing) |
| `identify` | [Identification](#identification) |
| `chains` | [Roller chains](#list-of-roller-chains) or [silent chains](#list-of-silent-chains) |

Figures and texts follow `--units`, unless a key says otherwise. Always read a figure's `unit`: forces in kN
and masses in kg/m stay metric in an inch sheet. A value that does not apply, or is not known, is null.

Later releases may add keys and symbols, and may change any wording. A program should rely only on keys,
[symbols](symbols.md), [check ids](check-list.md) and fixed words such as `pass`.
"""

RECORDS = tomllib.loads((ROOT / "tools" / "json_keys.toml").read_text(encoding="utf-8"))
_TYPES = {str: "string", int: "number", float: "number", bool: "boolean", dict: "object", type(None): "null"}


def _entry(record, key):
    entry = RECORDS[record]["keys"].get(key, "")
    return {"text": entry} if isinstance(entry, str) else entry


def _owner(record, key):
    """Return the record that describes a key: this one, or one whose keys it also has. None if none does."""
    if key in RECORDS[record]["keys"]:
        return record
    return next(filter(None, (_owner(other, key) for other in RECORDS[record].get("also", ()))), None)


def _collect(record, sheet, found):
    """Add the value of each key of an object, and of the objects in it, to `found`."""
    for key, value in sheet.items():
        owner = _owner(record, key) or record
        found[owner, key].append(value)
        entry = _entry(owner, key)
        for item in value if isinstance(value, list) else [value]:
            if not isinstance(item, dict) or entry.get("is_open"):
                continue
            # An object that is not described is filed under its key, where the tests report it.
            if "is" not in entry and "each" not in entry:
                found[owner, f"{key}.*"].append(item)
                continue
            for inner in item.values() if "each" in entry else [item]:
                _collect(entry.get("each") or entry["is"], inner, found)


def _type_of(values, entry):
    """Describe the JSON type that covers all of these values."""
    names = {_TYPES[type(value)] for value in values if not isinstance(value, list)}
    if "object" in names and "is" in entry:
        names = names - {"object"} | {_link(entry["is"])}
    if "each" in entry:
        names = names - {"object"} | {f"object of {_link(entry['each'])}"}
    if lists := [value for value in values if isinstance(value, list)]:
        inner = _type_of([item for value in lists for item in value], entry)
        names.add(f"list of ({inner})" if " or " in inner else f"list of {inner}" if inner else "list")
    return " or ".join(sorted(names, key=lambda name: (name == "null", name)))


def _link(record):
    title = RECORDS[record]["title"]
    return f"[{title}](#{title.lower().replace(' ', '-')})"


@cache
def found_types():
    """Return the type of every key in the sample sheets, by its record and its name."""
    found = defaultdict(list)
    for record, sheet in samples.sheets():
        _collect(record, json.loads(json.dumps(sheet)), found)
    return {place: _type_of(values, _entry(*place)) for place, values in found.items()}


def page():
    blocks, types = [], found_types()
    for name, record in RECORDS.items():
        shared = " and ".join(map(_link, record.get("also", ())))
        rows = [(code(key), types.get((name, key), ""), _entry(name, key)["text"]) for key in record["keys"]]
        blocks += [
            f"## {record['title']}",
            record["text"] + (f" It also has the keys of {shared}." if shared else ""),
            table(["Key", "Type", "Meaning"], rows),
        ]
    return document("JSON sheets", __name__, INTRODUCTION, *blocks)

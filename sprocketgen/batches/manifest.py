"""The journal of what batches have written in a folder. It stays valid if a run is killed.

The first line of `.sprocketgen-batch.jsonl` holds the schema, and each later one records a file or a part's
summary. A file's line is written before the file, and the line of the file that it replaces is kept, so the
journal knows every file of ours at all times.
"""

import contextlib
import json
import re
from collections.abc import Iterator, Mapping
from pathlib import Path
from typing import Any

from sprocketgen.core import InputError
from sprocketgen.core.inputs.files import SCHEMA
from sprocketgen.export.store.folder import write_files, writing_in
from sprocketgen.export.store.identity import digest
from sprocketgen.export.store.name_records import RECORDS, content_of

MANIFEST = ".sprocketgen-batch.jsonl"

_Entry = dict[str, Any]


def _lines(entries: list[_Entry]) -> str:
    return "".join(f"{json.dumps(entry)}\n" for entry in entries)


class Manifest:
    """A folder's journal. A key is the digest of the input that a file was made from.

    Attributes:
        files: For each file name, the key of each content that it has had, by the content's digest.
        summaries: The summary of each part, by key.
    """

    def __init__(self, folder: Path) -> None:
        self.folder = folder
        self.files: dict[str, dict[str, str]] = {}
        # A run asks about each file several times, and reads it once.
        self._digests: dict[str, str] = {}
        self.summaries: dict[str, dict[str, Any]] = {}
        with writing_in(folder), contextlib.suppress(FileNotFoundError, NotADirectoryError):
            for line in (folder / MANIFEST).read_bytes().splitlines():
                # A kill can leave half a line.
                with contextlib.suppress(json.JSONDecodeError, UnicodeError, KeyError, TypeError):
                    self._load_entry(json.loads(line))

    def _load_entry(self, entry: _Entry) -> None:
        if "schema" in entry and entry["schema"] != SCHEMA:
            problem = f"{self.folder} was written by a newer sprocketgen; upgrade, or use another folder"
            raise InputError("output", problem)
        if "file" in entry:
            self.files.setdefault(entry["file"], {})[entry["digest"]] = entry["key"]
        elif "summary" in entry:
            self.summaries[entry["key"]] = entry["summary"]

    def _digest(self, name: str) -> str:
        if name not in self._digests:
            with writing_in(self.folder):
                self._digests[name] = digest(content_of(self.folder / name))
        return self._digests[name]

    def key_of(self, name: str) -> str | None:
        """Return the key of what a file was made from, or None unless a batch wrote these very bytes."""
        is_there = name in self.files and (self.folder / name).is_file()
        return self.files[name].get(self._digest(name)) if is_there else None

    def is_foreign(self, name: str) -> bool:
        """Return whether someone else wrote or changed a file. An empty file does not count."""
        path = self.folder / name
        return path.exists() and self.key_of(name) is None and path.stat().st_size > 0

    @contextlib.contextmanager
    def recording(
        self, key: str, files: Mapping[str, bytes], summary: dict[str, Any] | None = None
    ) -> Iterator[None]:
        """Record files in the journal. The caller writes them inside this block."""
        digests = {name: digest(data) for name, data in files.items()}
        entries: list[_Entry] = [{"file": name, "key": key, "digest": digests[name]} for name in files]
        if summary:
            entries.append({"key": key, "summary": summary})
        with writing_in(self.folder), (self.folder / MANIFEST).open("a", encoding="ascii") as journal:
            journal.write(_lines(entries))
        for entry in entries:
            self._load_entry(entry)
        yield
        self._digests |= digests

    def compact(self) -> None:
        """Rewrite the journal with one line for each file that still exists."""
        self.files = {name: keys for name, keys in self.files.items() if (self.folder / name).exists()}
        entries: list[_Entry] = [{"schema": SCHEMA}]
        for name, keys in self.files.items():
            # A file that has been changed keeps its last line, as the user may change it back.
            last = self._digest(name) if len(keys) > 1 and self.key_of(name) else list(keys)[-1]
            self.files[name] = {last: keys[last]}
            entries.append({"file": name, "key": keys[last], "digest": last})
        in_use = {entry.get("key") for entry in entries}
        entries += [{"key": key, "summary": self.summaries[key]} for key in self.summaries if key in in_use]
        write_files(self.folder, {MANIFEST: _lines(entries).encode()})

    def remove_scratch(self) -> None:
        """Delete the temporary files that a killed run left behind."""
        places = (self.folder, self.folder / "thumbnails", self.folder / RECORDS)
        for path in (path for place in places for path in place.glob(".*")):
            if found := re.fullmatch(r"\.(.+)\.\d+\.(part|old)", path.name):
                name = path.with_name(found[1]).relative_to(self.folder).as_posix()
                if name in self.files or name == MANIFEST or path.parent.name == RECORDS:
                    with writing_in(self.folder):
                        path.unlink(missing_ok=True)

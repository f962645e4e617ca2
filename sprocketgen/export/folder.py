"""Puts files in a folder, whole or not at all."""

import contextlib
import os
import re
from collections.abc import Iterator, Mapping
from pathlib import Path

from sprocketgen.errors import InputError, quoted

_DEVICE_NAME = re.compile(r"(CON|PRN|AUX|NUL|COM[0-9¹²³]|LPT[0-9¹²³])(\..*)?", re.IGNORECASE)


def file_stem(name: str) -> str:
    """A name that is one harmless file name on every system.

    >>> [file_stem(name) for name in ("../x", "CON", "Kolo č. 1", "<a|b>")]
    ['___x', '_CON', 'Kolo č. 1', '_a_b_']
    """
    stem = re.sub(r"[^\w .,()+#-]", "_", name).strip()
    stem = re.sub(r"^[.+-]+|\.{2,}|\.+$", lambda match: "_" * len(match[0]), stem)
    stem = stem.encode()[:200].decode(errors="ignore").strip() or "_"
    return "_" + stem if _DEVICE_NAME.fullmatch(stem) else stem


@contextlib.contextmanager
def writing_in(folder: Path) -> Iterator[None]:
    try:
        yield
    except OSError as error:
        cause = "it is a file" if isinstance(error, FileExistsError) else error.strerror
        raise InputError("output", f"cannot write in {folder} ({cause}); choose another folder") from None


def _scratch(path: Path) -> Path:
    return path.with_name(f".{path.name}.{os.getpid()}.part")


def prepare_folder(folder: Path) -> None:
    """Make the folder and prove that it takes files, before any slow work is done."""
    with writing_in(folder):
        folder.mkdir(parents=True, exist_ok=True)
        probe = _scratch(folder / "probe")
        probe.write_bytes(b"")
        probe.unlink()


def write_files(folder: Path, files: Mapping[str, bytes]) -> list[Path]:
    """No file takes its name until all are written, so a full disk leaves the old set as it was."""
    paths = [folder / name for name in files]
    try:
        with writing_in(folder):
            for path, data in zip(paths, files.values(), strict=True):
                if path.is_dir():
                    raise InputError("output", f"{path} is a folder; choose another name or folder")
                _scratch(path).write_bytes(data)
            for path in paths:
                _scratch(path).replace(path)
    finally:
        for path in paths:
            with contextlib.suppress(OSError):
                _scratch(path).unlink()
    return paths


def write_file(path: Path, data: bytes) -> Path:
    prepare_folder(path.parent)
    return write_files(path.parent, {path.name: data})[0]


def plot_format(path: Path) -> str:
    if path.suffix.lower() not in (".png", ".svg", ".pdf"):
        raise InputError("plot", f"{quoted(path.name)} names no format; end it in .png, .svg or .pdf")
    return path.suffix.lower()[1:]

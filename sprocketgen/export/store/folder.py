"""Changes the files of a folder all at once, or not at all."""

import contextlib
import errno
import os
import shutil
import sys
import time
from collections.abc import Callable, Iterable, Iterator, Mapping
from functools import partial
from pathlib import Path

from sprocketgen.core import InputError, quoted

_LONGEST_WINDOWS_PATH = 259
# A virus scanner or a sync program holds a new file for a moment on Windows. In seconds.
_PAUSES = (0.05, 0.15, 0.4)


class FileInUseError(InputError):
    """One file cannot be replaced, though its folder takes others."""


@contextlib.contextmanager
def writing_in(folder: Path) -> Iterator[None]:
    """Turn an OSError into a message that names the folder and the cause."""
    try:
        yield
    except OSError as error:
        raise InputError(
            "output", f"cannot write in {folder} ({_cause(error)}); choose another folder"
        ) from None


def _cause(error: OSError) -> str:
    if isinstance(error, FileExistsError):
        return f"{error.filename} is a file"
    if sys.platform == "win32" and error.errno in (errno.ENOENT, errno.EINVAL):
        path = Path(error.filename or "").absolute()
        if len(str(path)) > _LONGEST_WINDOWS_PATH:
            return f"the full path is longer than the {_LONGEST_WINDOWS_PATH} characters that Windows allows"
    return error.strerror or str(error)


def _scratch(path: Path, ending: str = "part") -> Path:
    """Return the name of this process's hidden temporary file beside a path."""
    return path.with_name(f".{path.name}.{os.getpid()}.{ending}")


def prepare_folder(folder: Path) -> None:
    """Make the folder and prove that it takes files, before any slow work is done."""
    with writing_in(folder):
        try:
            folder.mkdir(parents=True, exist_ok=True)
            probe = _scratch(folder / "probe")
            probe.write_bytes(b"")
            probe.unlink(missing_ok=True)
        except ValueError:
            problem = f"{quoted(folder)} contains a character that this system does not allow in file names"
            raise InputError("output", f"{problem}; choose a simpler name") from None


def write_files(
    folder: Path, files: Mapping[str, bytes], moves: Mapping[str, str] = {}, removals: Iterable[str] = ()
) -> list[Path]:
    """Write the `files`, rename those in `moves`, and delete the `removals`.

    If a step fails, all the earlier ones are undone.
    """
    paths = [folder / name for name in files]
    moved = {folder / name: folder / place for name, place in moves.items()}
    removed = {folder / name: _scratch(folder / name, "old") for name in removals}
    with contextlib.ExitStack() as cleanup, writing_in(folder):
        for path, data in zip(paths, files.values(), strict=True):
            if path.is_dir():
                raise InputError("output", f"{path} is a folder; choose another name or folder")
            cleanup.callback(_remove, _scratch(path))
            _scratch(path).write_bytes(data)
        _swap_in(paths, moved | removed)
    for copy in removed.values():
        _remove(copy)
    return paths


def _swap_in(paths: list[Path], moved: Mapping[Path, Path]) -> None:
    """Rename the scratch files into place. Old files are copied first, so no name is ever without a file."""
    copies = {path: moved.get(path, _scratch(path, "old")) for path in paths if os.path.lexists(path)}
    steps_back: list[Callable[[], object]] = []
    try:
        for folder in dict.fromkeys(parent for place in moved.values() for parent in reversed(place.parents)):
            if not folder.is_dir():
                folder.mkdir()
                steps_back.append(folder.rmdir)
        for path, copy in copies.items():
            steps_back.append(partial(_remove, copy))
            with held_by_another_program(path):
                shutil.copy2(path, copy, follow_symlinks=False)
        for path, place in moved.items():
            if path not in copies:
                _rename(path, place, at_fault=path)
                steps_back.append(partial(_restore, place, path))
        for path in paths:
            _rename(_scratch(path), path, at_fault=path)
            steps_back.append(partial(_restore, copies[path], path) if path in copies else path.unlink)
    except BaseException:
        _take_back(steps_back)
        raise
    for path, copy in copies.items():
        if path not in moved:
            _remove(copy)


def _take_back(steps: list[Callable[[], object]]) -> None:
    """Run the undo steps in reverse. Stop at one that fails, because the rest would delete the copies."""
    try:
        for step in reversed(steps):
            step()
    except OSError as error:
        problem = (
            f"writing failed and could not be undone ({error}), so the files may be a mix of two designs"
        )
        advice = 'The old ones are in the folder "earlier", or end in .old. Run this again before using any'
        raise InputError("output", f"{problem}. {advice}") from None


@contextlib.contextmanager
def held_by_another_program(path: Path) -> Iterator[None]:
    """Report a refused write as a file in use. The folder itself has already taken new files."""
    try:
        yield
    except OSError as error:
        if not isinstance(error, PermissionError) and error.errno != errno.EBUSY:
            raise
        problem = f"{path} is open in another program, or is read-only, so nothing was written"
        raise FileInUseError("output", f"{problem}; close it, and try again") from None


def _rename(source: Path, target: Path, at_fault: Path) -> None:
    """Rename a file, with a few retries on Windows. An error names `at_fault` as the file in use."""
    for pause in _PAUSES if sys.platform == "win32" else ():
        with contextlib.suppress(PermissionError):
            source.replace(target)
            return
        time.sleep(pause)
    with held_by_another_program(at_fault):
        source.replace(target)


def _restore(copy: Path, path: Path) -> None:
    try:
        copy.replace(path)
    except OSError:
        # A file that cannot be renamed over may still take its old bytes.
        shutil.copy2(copy, path)
        _remove(copy)


def _remove(path: Path) -> None:
    with contextlib.suppress(OSError):
        path.unlink()


def plot_format(path: Path) -> str:
    """Return the format that the ending of a plot's path asks for: "png", "svg" or "pdf"."""
    if path.suffix.lower() not in (".png", ".svg", ".pdf"):
        raise InputError("plot", f"the name {quoted(path.name)} must end in .png, .svg or .pdf")
    return path.suffix.lower()[1:]

"""Loads the kernel, and gives advice that fits the cause and the operating system if that fails."""

import errno
import re
import sys
from importlib import import_module

from sprocketgen.core import KernelError

# The oldest release of OCP that we support, and the first that we do not.
_OLDEST, _TOO_NEW = (7, 9), (9, 0)
_INSTALL = '`pip install "cadquery-ocp-novtk>=7.9,<9"`'
# The two packages hold the same files, so a mix of them is fixed only by removing both.
_REINSTALL = (
    "run `pip uninstall cadquery-ocp cadquery-ocp-novtk`, "
    f"then `pip install cadquery` or, for the kernel alone, {_INSTALL}"
)
_NO_MEMORY = re.compile(
    "failed to map segment|cannot map zero-fill|cannot allocate memory|bad_alloc|out of memory"
    "|paging file|not enough (memory|storage)",
    re.IGNORECASE,
)
# Windows's error codes for not enough memory, out of memory, and a paging file that is too small.
_WINDOWS_NO_MEMORY = (8, 14, 1455)


def load_kernel() -> None:
    """Import the kernel and our bindings of it, or raise a KernelError with the cause and a remedy."""
    try:
        version = str(getattr(import_module("OCP"), "__version__", ""))
    except (ImportError, OSError, MemoryError) as error:
        raise _failure(cause_of(error), remedy_for(error, sys.platform)) from None
    if not _OLDEST <= tuple(map(int, re.findall(r"\d+", version)[:2])) < _TOO_NEW:
        found = f"OCP {version} is not supported" if version else "the module OCP is incomplete"
        raise _failure(found, _REINSTALL)
    try:
        import_module("sprocketgen.export.solid.bindings")
    except (ImportError, AttributeError) as error:
        raise _failure(
            f"OCP {version} lacks a function that sprocketgen needs: {cause_of(error)}", _REINSTALL
        ) from None


def _failure(cause: str, remedy: str) -> KernelError:
    return KernelError(
        f"the CAD kernel cannot be loaded ({cause}); {remedy}. "
        "Only STEP and STL files need it, so you can still use --formats dxf,pdf,json"
    )


def cause_of(error: BaseException) -> str:
    """Return an error's own text on one line, or its type if it has none."""
    return " ".join(str(error).split()) or type(error).__name__


def lacks_memory(error: BaseException) -> bool:
    return (
        isinstance(error, MemoryError)
        or getattr(error, "errno", None) == errno.ENOMEM
        or getattr(error, "winerror", None) in _WINDOWS_NO_MEMORY
        or _NO_MEMORY.search(str(error)) is not None
    )


def remedy_for(error: BaseException, platform: str) -> str:
    """Return what to do about an error from importing the kernel. `platform` is as in `sys.platform`."""
    if lacks_memory(error):
        advice = "there is too little memory to load it: close other programs"
        if platform == "win32":
            return f"{advice}, or enlarge the paging file"
        return f"{advice}, or raise the memory limit (`ulimit -v`, or that of the container)"
    if isinstance(error, ModuleNotFoundError):
        if error.name == "OCP":
            return f"install it with `pip install cadquery` or, for the kernel alone, {_INSTALL}"
        return f"some of its files are missing: {_REINSTALL}"
    remedies = {"win32": _windows_remedy, "darwin": _macos_remedy}
    return remedies.get(platform, _linux_remedy)(str(error))


def _windows_remedy(message: str) -> str:
    if re.search("access is denied|policy|virus", message, re.IGNORECASE):
        return (
            "Windows blocks its DLLs: allow Python's folder in your antivirus or application control settings"
        )
    # Windows does not say which DLL failed, and says the rest in the user's language.
    return (
        "one of its DLLs does not load: install the Microsoft Visual C++ Redistributable (x64), "
        f"and if that does not help, {_REINSTALL}"
    )


def _macos_remedy(message: str) -> str:
    if "incompatible architecture" in message:
        return f"it was built for a different processor (arm64 or x86_64): using this Python, {_REINSTALL}"
    if "newer than running OS" in message:
        return "it was built for a newer macOS: update macOS"
    return f"macOS cannot load one of its libraries: {_REINSTALL}"


def _linux_remedy(message: str) -> str:
    if re.search(r"\blib(GL\w*|OpenGL|EGL|X\w+|xcb)\.so", message):
        return (
            "it needs libGL and libX11: run `apt-get install libgl1 libx11-6` on Debian and Ubuntu, "
            "or `dnf install mesa-libGL libX11` on Fedora"
        )
    if re.search(r"\b(GLIBC|GLIBCXX|CXXABI)_", message):
        return "it needs newer C and C++ libraries than this system has: use a newer release of Linux"
    # The kernel's own libraries are libTK... and libvtk..., or carry a hash in their names.
    missing = re.match(r"(lib(?!TK|vtk)[\w+]+\.so[.\d]*): cannot open shared object", message)
    if missing:
        return f"install the system package that contains {missing[1]}"
    return f"its files are damaged or come from different versions: {_REINSTALL}"

"""When the kernel will not load, the advice fits the cause. The systems' errors are simulated."""

import errno
import sys

import pytest

from sprocketgen import KernelError, make
from sprocketgen.export.solid.loading import remedy_for
from tests.support import python

pytestmark = pytest.mark.slow

ADVICE = ("apt-get", "Visual C++", "too little memory", "install it with", "pip uninstall")
NOT_OPENED = "cannot open shared object file: No such file or directory"
DLL = "DLL load failed while importing OCP: "


def windows_error(code):
    error = OSError("Der Vorgang ist fehlgeschlagen")
    error.winerror = code
    return error


@pytest.mark.parametrize(
    ("platform", "error", "words"),
    [
        ("linux", ModuleNotFoundError("No module named 'OCP'", name="OCP"), ["install it with"]),
        ("win32", ModuleNotFoundError("No module named 'OCP'", name="OCP"), ["install it with"]),
        ("linux", ModuleNotFoundError("No module named 'OCP.OCP'", name="OCP.OCP"), ["pip uninstall"]),
        ("linux", ImportError(f"libGL.so.1: {NOT_OPENED}"), ["apt-get", "libgl1"]),
        ("linux", ImportError(f"libX11.so.6: {NOT_OPENED}"), ["apt-get", "libx11-6"]),
        ("linux", ImportError(f"libexpat.so.1: {NOT_OPENED}"), ["package that contains libexpat.so.1"]),
        ("linux", ImportError(f"libvtkCommonCore.so: {NOT_OPENED}"), ["pip uninstall"]),
        ("linux", ImportError("libm.so.6: version `GLIBC_2.29' not found"), ["newer release of Linux"]),
        ("linux", ImportError("libGL.so.1: failed to map segment from shared object"), ["too little memory"]),
        ("linux", MemoryError(), ["too little memory", "ulimit"]),
        ("darwin", OSError(errno.ENOMEM, "Nedostatek paměti"), ["too little memory"]),
        ("win32", ImportError(DLL + "The paging file is too small"), ["too little memory", "paging file"]),
        ("win32", windows_error(1455), ["too little memory", "paging file"]),
        ("win32", ImportError(DLL + "Uvedený modul nebyl nalezen."), ["Visual C++", "pip uninstall"]),
        ("win32", ImportError(DLL + "An Application Control policy has blocked this file."), ["antivirus"]),
        ("darwin", ImportError("dlopen(OCP.so): incompatible architecture"), ["arm64", "pip uninstall"]),
        ("darwin", ImportError("built for macOS 14.0 which is newer than running OS"), ["update macOS"]),
        ("darwin", ImportError("Library not loaded: libTKernel.dylib"), ["macOS", "pip uninstall"]),
    ],
)
def test_the_advice_fits_and_no_other_is_given(platform, error, words):
    remedy = remedy_for(error, platform)
    assert {advice for advice in (*words, *ADVICE) if advice in remedy} == set(words)


@pytest.mark.parametrize(
    ("kernel", "words"),
    [
        (f"raise ImportError('libGL.so.1: {NOT_OPENED}')", "libGL.so.1"),
        ("raise MemoryError", "too little memory"),
        ("raise OSError('first line\\nsecond line')", "first line second line"),
        ("__version__ = '7.7.2'", "OCP 7.7.2 is not supported"),
        ("__version__ = '9.0.0'", "OCP 9.0.0 is not supported"),
        ("__version__ = '8.1.0'", "OCP 8.1.0 lacks a function"),
        ("", "OCP is incomplete"),
    ],
)
def test_the_command_says_it_in_one_line_and_dxf_still_works(tmp_path, kernel, words):
    (tmp_path / "OCP.py").write_text(kernel)
    done = python(
        "from sprocketgen.cli import main;"
        f"make = ['make', '08B', '9', '-o', {str(tmp_path)!r}, '--formats'];"
        "print(main([*make, 'step']), main([*make, 'dxf']))",
        PYTHONPATH=str(tmp_path),
    )
    (message,) = [line for line in done.stderr.splitlines() if not line.startswith("wrote")]
    assert words in message
    assert done.stdout.splitlines()[-1] == "1 0"
    assert [path.suffix for path in tmp_path.glob("08B*")] == [".dxf"]


def test_without_cadquery_solid_says_so_and_step_is_still_written(tmp_path, monkeypatch):
    monkeypatch.setitem(sys.modules, "cadquery", None)
    wheel = make("08B", 9)
    with pytest.raises(KernelError, match=r"`solid` needs CadQuery.*pip install"):
        _ = wheel.solid
    assert "MANIFOLD_SOLID_BREP" in wheel.write(tmp_path, "step")["step"].read_text()

import errno
import sys
from pathlib import Path
from types import SimpleNamespace

import pytest

from sprocketgen import InputError, batch, drive, load
from sprocketgen.core.inputs import files
from tests.support import python


@pytest.mark.parametrize("opener", [load, drive, batch])
@pytest.mark.parametrize(
    ("name", "words"), [("a\0b.toml", "NUL"), ("a" * 5000 + ".toml", "path")], ids=["NUL", "long"]
)
def test_an_impossible_name_gets_one_short_line(opener, name, words):
    with pytest.raises(InputError, match=words) as caught:
        opener(name)
    assert str(caught.value).isprintable() and len(str(caught.value)) < 200


@pytest.mark.slow
@pytest.mark.skipif(sys.platform != "linux", reason="file names are always Unicode elsewhere")
def test_a_name_that_the_locale_cannot_spell():
    code = r"from sprocketgen.cli import main; exit(main(['dims', 'Kolo \u010d.toml']))"
    done = python(code, LC_ALL="C", PYTHONUTF8="0", PYTHONCOERCECLOCALE="0")
    assert (done.returncode, done.stderr.count("\n")) == (2, 1)
    assert done.stderr.startswith("error: Kolo c.toml: ") and "PYTHONUTF8=1" in done.stderr


@pytest.mark.parametrize(
    ("name", "number", "words"),
    [
        ("parts.csv", errno.EACCES, "close it in Excel"),
        ("*.csv", errno.EINVAL, "a single file"),
        ("folder/" * 40 + "parts.csv", errno.ENOENT, "259 characters"),
    ],
    ids=["held", "wildcard", "deep"],
)
def test_windows_refusals_come_with_their_remedies(monkeypatch, name, number, words):
    def refuse(*_):
        raise OSError(number, "refused")

    with monkeypatch.context() as patch, pytest.raises(InputError, match=words):
        patch.setattr(files, "sys", SimpleNamespace(platform="win32"))
        patch.setattr(Path, "open", refuse)
        batch(name)

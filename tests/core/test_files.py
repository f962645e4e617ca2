import pytest

import sprocketgen
from tests.support import PROFILES

PART = '# Řetězové kolo\nchain = "08B-1"\nteeth = 19\nbore = 20.5\nhub_diameter = 50\n'
SPEC = {"chain": "08B-1", "teeth": 19, "bore": 20.5, "hub_diameter": 50}


@pytest.mark.parametrize(
    "data",
    [
        PART.encode("utf-8-sig"),
        PART.encode("utf-16"),
        PART.encode("utf-16-le"),
        PART.encode("utf-16-be"),
        PART.encode("cp1250"),
        PART.replace("\n", "\r\n").encode(),
        PART.replace("\n", "\r").encode(),
        PART.replace(" = ", "\u00a0=\u00a0").encode(),
        PART.replace("20.5", '"20,5 mm"').replace("19", "19.0").encode(),
        PART.replace("hub_diameter", "Hub-Diameter").encode(),
        ("schema = 1\n" + PART).encode(),
    ],
)
def test_part_files_as_editors_save_them(tmp_path, data):
    (tmp_path / "part.toml").write_bytes(data)
    assert sprocketgen.load(tmp_path / "part.toml").spec == SPEC


@pytest.mark.parametrize(
    ("data", "words"),
    [
        ((PART + 'name = "Řetěz"').encode("cp1250"), "line 6 .*UTF-8"),
        (PART.replace("20.5", "20,5").encode(), "bore = 20,5.*decimal point"),
        (PART.replace("bore", "bor").encode(), "^bor: .*Did you mean bore"),
        ((PART + "BORE = 3").encode(), "^bore: .*twice"),
        (("schema = 2\n" + PART).encode(), "^schema: .*schema 1"),
        (b"", "chain: is missing"),
        (b"#" * 1_000_001, "limit of 1 MB"),
        (b"a = " + b"[" * 5000, "not valid TOML"),
    ],
    ids=range(8),
)
def test_doubtful_files_are_refused(tmp_path, data, words):
    (tmp_path / "part.toml").write_bytes(data)
    with pytest.raises(sprocketgen.InputError, match=words):
        sprocketgen.load(tmp_path / "part.toml")


@pytest.mark.slow
@pytest.mark.parametrize(
    "path", sorted(set(PROFILES.glob("*.toml")) - {PROFILES / "catalogue.toml"}), ids=lambda path: path.name
)
def test_profiles_pass_and_reopen_from_their_sheets(tmp_path, path):
    wheel = sprocketgen.load(path)
    assert wheel.ok
    assert sprocketgen.load(wheel.write(tmp_path, "json")["json"]).sheet() == wheel.sheet()

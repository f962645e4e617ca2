"""cmd.exe and PowerShell are modelled from their documented rules. The POSIX shells are real."""

import json
import random
import re
import shlex
import shutil
import subprocess
import sys
from pathlib import Path
from types import SimpleNamespace

import pytest

from sprocketgen import InputError
from sprocketgen.cli import arguments, build_parser
from sprocketgen.cli.arguments import repair_argv
from sprocketgen.export.formats.command_line import command_line
from sprocketgen.web.answers import preview
from tests.support import ROOT


def windows_arguments(line):
    """The C runtime's splitting: backslashes count only before a quote."""
    words, word, is_quoted = [], None, False
    for slashes, quote, other in re.findall(r'(\\*)(")|(.)', line):
        if other in (" ", "\t") and not is_quoted:
            words, word = [*words, word], None
        else:
            word = (word or "") + other + "\\" * (len(slashes) // 2) + quote * (len(slashes) % 2)
            is_quoted ^= bool(quote) and len(slashes) % 2 == 0
    return [found for found in (*words, word) if found is not None]


def cmd(line):
    """In a batch file with delayed expansion, where most is special. No variable is set."""
    line = re.sub(r"![^!]*!|!", "", re.sub(r"%[^%]*%|%", "", line))
    kept = ""
    for text, escaped, operator in re.findall(r'("[^"]*"?|[^"^&|<>])|\^(.?)|(.)', line):
        if operator:
            break
        kept += text + escaped
    return windows_arguments(kept)


def powershell(line):
    """Version 5, which puts the words together again without escaping anything."""
    words = []
    for token in re.findall(r"""(?:["“”„][^"“”„]*["“”„]|['‘’][^'‘’]*['‘’]|\S)+""", line):
        if token[0] == "#":
            break
        if re.fullmatch(r"['‘’][^'‘’]*['‘’]", token):
            words.append(token[1:-1])
        elif re.fullmatch(r'["“”„][^"“”„]*["“”„]', token):
            words.append(re.sub(r"`(.?)|\$[\w$?^{(]+", lambda found: found[1] or "", token[1:-1]))
        elif re.search(r"""^@|^,|,$|[$`(){};&|<>"“”„'‘’]""", token):
            return ["(syntax)"]
        else:
            words += re.split(r"(?=\.)", token, maxsplit=1) if re.match(r"-[a-z]", token) else [token]
    return windows_arguments(" ".join(f'"{word}"' if re.search(r"\s", word) else word for word in words))


@pytest.fixture
def windows(monkeypatch):
    monkeypatch.setattr(arguments, "sys", SimpleNamespace(platform="win32"))


def names():
    chance = random.Random(1)
    signs = [*"#%$&^!,@()`\"'\\;|<>*?[]{}~=-. “”„‘’–čaZ1", "\\\\", "%PATH%", "$a", "{U+0041}", "--%"]
    usual = ["#40", '1/2" plate', "50% & more", "a b\\", "'t Hooft", "'x'", "~/a.toml", "-a.b", "", "a\nb"]
    return [*usual, *signs, *("".join(chance.choices(signs, k=chance.randint(2, 6))) for _ in range(600))]


def lines():
    return [command_line("make", {"name": name, "owner": name}) for name in names()]


def fields_of(words):
    parser = build_parser("make")
    options = [parser.parse_command(repair_argv(argv)) for argv in words]
    return [(parsed.name, parsed.owner) for parsed in options]


def test_the_models_know_the_traps():
    assert windows_arguments(r'"a b" c\\\"d e\\f "g\\" "h\" i') == ["a b", r"c\"d", r"e\\f", "g\\", 'h" i']
    assert cmd("'#40' 'a b' \"c&^d\" e^^ \"%f%!g\" & h") == ["'#40'", "'a", "b'", "c&^d", "e^", "g"]
    assert powershell("""'a b' "c$d" "e`f" 'g"h"' "" -i.j #40 19""") == ["a b", "c", "ef", "gh", "-i", ".j"]
    assert powershell("a && b") == ["(syntax)"]


@pytest.mark.slow
@pytest.mark.parametrize("shell", [cmd, powershell])
def test_a_line_gives_its_fields_in_windows_shells(shell, windows):
    assert fields_of(shell(line)[1:] for line in lines()) == [(name, name) for name in names()]


@pytest.mark.slow
@pytest.mark.parametrize("shell", ["sh", "bash", "zsh"])
def test_a_line_gives_its_fields_in_posix_shells(shell, tmp_path):
    if sys.platform == "win32" or not shutil.which(shell):
        pytest.skip(f"{shell} is not installed")
    # As at a prompt, where bash reads ! even in double quotes.
    start = "set -o history -H; unset HISTFILE" if shell == "bash" else ""
    script = "\n".join([start, r"sprocketgen() { printf '%s\0' " + '"$@"; printf "\\1"; }', *lines()])
    done = subprocess.run([shell], input=script, capture_output=True, encoding="utf-8", cwd=tmp_path)
    calls = [call.split("\0")[:-1] for call in done.stdout.split("\1")[:-1]]
    assert fields_of(calls) == [(name, name) for name in names()]


def test_quotes_stand_only_where_they_are_needed():
    fields = {"chain": "#40", "bore": "3/4in", "name": "Žďár", "owner": "A & B", "kerf": -0.1, "fem": False}
    line = 'sprocketgen make "#40" --bore 3/4in --name Žďár --owner "A & B" --kerf -0.1 --no-fem'
    assert command_line("make", fields, ("chain",)) == line


def test_the_pages_command_makes_the_pages_part(run):
    shown = preview({"chain": "#40", "teeth": "19", "name": '1/2" plate, 50% & $5!'})
    again = json.loads(run(shlex.join(cmd(shown["command"])[1:]) + " --json").out)
    assert again["spec"] == shown["sheet"]["spec"]


def test_the_examples_mean_the_same_in_every_shell(run):
    parser = build_parser()
    examples = [line for command in (parser, *parser.commands.values()) for line in command.examples]
    suggested = re.findall("(?<!`)sprocketgen .*", run("select --power 1 --speed 100 --ratio 2").out)
    assert len(suggested) > 2
    for page in (ROOT / "README.md", *(ROOT / "docs").glob("*.md")):
        for block in re.findall(r"```sh\n(.*?)```", page.read_text(encoding="utf-8"), re.DOTALL):
            examples += [re.sub(r"\s+# .*", "", line) for line in block.splitlines()]
    assert [
        line for line in examples + suggested if not shlex.split(line) == cmd(line) == powershell(line)
    ] == []


@pytest.mark.parametrize(
    ("typed", "meant"),
    [
        ("make '#40' 19", ["make", "#40", "19"]),
        ("--chain '06B to 10B' --name='a b'", ["--chain", "06B to 10B", "--name=a b"]),
        ("--name 't --owner Jones' --bore 1''", ["--name", "'t", "--owner", "Jones'", "--bore", "1''"]),
        ("\"'a b'\" '", ["'a b'", "'"]),
        (r'-o "C:\my out\"', ["-o", "C:\\my out\\"]),
        (r'--output="C:\" --formats dxf', ["--output=C:\\", "--formats", "dxf"]),
        (r"--bore 3/4\"", ["--bore", '3/4"']),
    ],
)
def test_what_cmd_passes_on_is_mended(windows, typed, meant):
    assert repair_argv(cmd(typed)) == meant


def test_a_line_that_a_backslash_has_scrambled_is_refused(windows):
    with pytest.raises(InputError, match=r'output: .* leave out the last backslash: "C:\\out"'):
        repair_argv(cmd(r'-o "C:\out\" --name "a b"'))


def test_elsewhere_quotes_that_arrive_were_meant(monkeypatch):
    monkeypatch.setattr(arguments, "sys", SimpleNamespace(platform="darwin"))
    words = ["--name", "'a'", "-o", 'b"', "{U+0000}{U+D800}{U+FFFFFF}"]
    assert repair_argv(words) == words


def test_a_tilde_is_home_in_paths_only(windows):
    home = Path.home()
    words = repair_argv(cmd(r"~\a.toml -o ~ --output=~/b --name ~/c ~$d.xlsx"))
    assert words == [rf"{home}\a.toml", "-o", str(home), f"--output={home}/b", "--name", "~/c", "~$d.xlsx"]

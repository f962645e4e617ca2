import contextlib
import io
import os
import re
import shlex
import subprocess
import sys
from pathlib import Path

import pytest

from sprocketgen.cli import build_parser, main
from sprocketgen.cli.output.layout import wrapped
from sprocketgen.cli.output.progress import shown_progress
from sprocketgen.core import InputError, Message, mm, notify, report_progress


class Terminal(io.StringIO):
    def isatty(self):
        return True


@pytest.fixture
def screen(monkeypatch, tmp_path):
    """Runs a command with both streams on one terminal, and gives the lines that stay."""
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("NO_COLOR", "1")

    def screen(line, width=80):
        terminal = Terminal()
        with monkeypatch.context() as patch:
            patch.setenv("COLUMNS", str(width))
            patch.setattr(sys, "stdout", terminal)
            patch.setattr(sys, "stderr", terminal)
            main(shlex.split(line))
        return visible_lines(terminal.getvalue())

    return screen


def visible_lines(text):
    """Leaves out the colours, and the progress that was wiped."""
    text = re.sub(r"\x1b\[\d+m", "", text).replace("\r\n", "\n")
    return [line.rpartition("\r")[2] for line in text.rstrip("\n").split("\n")]


def flat(lines):
    return " ".join(" ".join(lines).split())


@pytest.mark.slow
@pytest.mark.parametrize(
    ("line", "answers", "detail"),
    [
        (
            "make 08B-1 19 --bore 64 --formats dxf,json",
            ["77.159 mm", "0.055 kg", "Verdict: warn", "_b64.dxf, .json"],
            "Symbol",
        ),
        ("make 08B-1 19 --bore 72", ["77.159", "Verdict: fail", "--bore 62", "--force"], "Symbol"),
        ("rate 10B-1 17 68 --power 0.25 --speed 40", ["Output speed 10 rpm", "Verdict"], "breaking force 22"),
        ("rate 10B-1 17 68 --power 0.25 --speed 40 --compare", ["din iwis", "Verdict"], "handbook"),
        (
            "select --power 0.25 --speed 40 --ratio 4 --series B",
            ["2. 10B-1 17/68", "make 08B"],
            "Command that shows the rating",
        ),
        (
            "select --power 0.25 --speed 40 --ratio 4 --write 'a b.toml'",
            ['drive "a b.toml"'],
            "Command that shows the rating",
        ),
        ("drive 08B-1 19 57 --centre 500 --formats json", ["118 links", "230.541", "drive-driven"], "Symbol"),
        ("identify --teeth 19 --tip-diameter 82 --tooth-width 7.2", ["make 08B-1 19"], "Difference in"),
        ("mesh silent-6.35 25 --positions 12", ["0.2 mm", "Verdict: pass"], "Symbol"),
        ("chains 08B", ["Pitch Roller", "12.7 8.51 7.75"], "Renold"),
        ("chains", ["112 chains", "08B, 10B"], "Renold"),
    ],
    ids=lambda value: value[:24] if isinstance(value, str) else "",
)
def test_a_terminal_gets_the_answer_and_a_pipe_the_tables_too(screen, run, line, answers, detail):
    answer, full, brief = (screen(f"{line} {flag}") for flag in ("", "--details", "--brief"))
    assert [text for text in answers if text not in flat(answer) or text not in flat(brief)] == []
    assert flat(answer).count("--details") == 1 and "--details" not in flat(brief + full)
    assert detail in flat(full) and detail not in flat(answer + brief)
    assert detail in flat([run(line).out]) and detail not in flat([run(f"{line} --brief").out])
    # A command to copy stays on one line.
    assert [text for text in answer + full if len(text) > 80 and "sprocketgen " not in text] == []


def test_dims_shows_its_tables_in_a_terminal_too(screen):
    assert "Symbol" in flat(screen("dims 40 17")) and screen("dims 40 17") == screen("dims 40 17 --details")
    assert "Symbol" not in flat(brief := screen("dims 40 17 --units in --brief")) and "2.7211 in" in flat(
        brief
    )


KEYED_DRIVE = """
chain = "08B-1"
centre = 300
duty = { power = 1, speed = 500 }
defaults = { keyway = true, hub = "B", material = "C45" }
wheel = [{ teeth = 15, bore = 20 }, { teeth = 45, bore = 30 }]
"""


@pytest.mark.slow
@pytest.mark.skipif(sys.platform == "win32", reason="needs a pseudo-terminal")
@pytest.mark.parametrize(
    "line",
    [
        "make 08B-1 15 --bore 20 --keyway --hub B --power 1 --speed 500 --mate-teeth 45 --centre 300",
        "rate 10B-1 17 68 --power 0.25 --speed 40 --centre 380 --shock 2",
        "drive keyed.toml --formats dxf,pdf,json",
    ],
    ids=lambda line: line.split()[0],
)
def test_an_answer_with_a_duty_and_warnings_fits_in_twenty_lines(tmp_path, line):
    import pty
    import termios

    (tmp_path / "keyed.toml").write_text(KEYED_DRIVE)
    reader, terminal = pty.openpty()
    termios.tcsetwinsize(terminal, (24, 100))
    environment = {name: value for name, value in os.environ.items() if name not in ("COLUMNS", "LINES")}
    command = [sys.executable, "-m", "sprocketgen", *line.split()]
    with subprocess.Popen(command, stdout=terminal, stderr=terminal, cwd=tmp_path, env=environment):
        os.close(terminal)
        data = b""
        # Linux reports the end of a pseudo-terminal as an error.
        with contextlib.suppress(OSError):
            while chunk := os.read(reader, 4096):
                data += chunk
    os.close(reader)
    lines = visible_lines(data.decode())
    assert len(lines) <= 20 and max(map(len, lines)) <= 100, "\n".join(lines)
    assert sum(text.startswith("Warning: ") for text in lines) == 2 and "Verdict: warn." in flat(lines)


def test_a_refused_fault_is_shown_once_in_a_terminal_and_reaches_a_log(screen, run):
    line = "make 08B-1 19 --bore 72"
    for flags in ("", "--details", "--json"):
        assert flat(screen(f"{line} {flags}")).count("--bore 62") == 1
        assert "--bore 62" in run(f"{line} {flags}").err


@pytest.mark.parametrize(
    ("line", "verdict"),
    [
        ("dims 08B 19 --bore 20", r"pass\."),
        ("dims 08B 19", r"pass\. .*blank, with no bore\."),
        ("drive 08B 19 57 --formats json", r"incomplete\. Not everything could be checked\. 2 .*blanks.*"),
    ],
)
def test_the_last_line_is_the_verdict_with_its_meaning(run, line, verdict):
    assert re.fullmatch(f"Verdict: {verdict}", run(line).out.splitlines()[-1])


@pytest.mark.parametrize("width", range(24, 60))
def test_a_flag_stays_with_its_value(monkeypatch, width):
    monkeypatch.setenv("COLUMNS", str(width))
    monkeypatch.setattr(sys, "stdout", Terminal())
    fixes = ["--teeth 19 57", '--material "cast iron"', "--bore 0.75in", '`hub = "B"`']
    lines = wrapped(f"The wall is too thin, so use {' or '.join(fixes)}.")
    assert [fix for fix in fixes if not any(fix in line for line in lines)] == []


@pytest.mark.slow
def test_a_batch_shows_a_few_warnings_unless_all_are_asked_for(screen):
    Path("a.csv").write_text("bore\n63\n63.2\n63.4\n63.6\n63.8\n64\n64.2\n")
    line = "batch a.csv --chain 08B --teeth 19 --dry-run --jobs 1"
    shown = [
        sum(text.startswith("row") for text in screen(f"{line} {flag}"))
        for flag in ("", "--details", "--brief")
    ]
    assert shown == [5, 7, 0]
    # A flag would not override the table's own cell.
    assert "`bore = 62`" in (text := flat(screen(line))) and text.count("in that row of the table") == 1


@pytest.mark.slow
def test_one_is_singular(run):
    assert run("batch --chain 08B --teeth 19 --dry-run --jobs 1").out == "1 part: 1 valid\n"
    assert run("chains RS40 --brief").out.startswith("1 chain:\n")


@pytest.mark.parametrize(
    ("line", "step"),
    [
        ("dims 08B 19", "sprocket.build_design"),
        ("make 08B 19 --formats json", "sprocket.write_designs"),
        ("rate 08B 19 57 --power 1 --speed 500", "rating.pair_assessment"),
        ("select --power 1 --speed 500 --ratio 3", "rating.choose_drives"),
        ("drive 08B 19 57", "drive.build_drive"),
        ("mesh silent-6.35 25", "meshing.study"),
    ],
)
@pytest.mark.parametrize(("units", "length"), [("mm", "25.4 mm"), ("in", "1 in")])
def test_notes_and_errors_are_in_the_users_units(run, monkeypatch, line, step, units, length):
    def refuse(*_):
        notify(Message("100% of {} is unused", mm(25.4)))
        raise InputError("bore", Message("{} is too wide", mm(25.4)))

    monkeypatch.setattr(f"sprocketgen.api.{step}", refuse)
    done = run(f"{line} --units {units}")
    assert done.err == f"note: 100% of {length} is unused\nerror: bore: {length} is too wide\n"


@pytest.mark.parametrize("line", ["dims 08B 19 --json", "dims 08B 19 --details", "batch a.csv --details"])
def test_brief_is_refused_beside_a_flag_that_asks_for_more(run, line):
    done = run(f"{line} --brief")
    assert (done.status, done.out) == (2, "") and done.err.startswith("error: brief: ")


def test_every_command_with_brief_has_details():
    for command in build_parser().commands.values():
        assert ("--brief" in command.flags) == ("--details" in command.flags)


@pytest.mark.slow
@pytest.mark.parametrize("name", build_parser().commands)
def test_the_first_page_of_help_is_short_and_its_topics_reach_every_option(screen, name):
    first = screen(f"{name} --help")
    assert len(first) <= 75 and max(map(len, first)) <= 80
    pages = list(first)
    if start := next((at for at, line in enumerate(first) if line.startswith("more options")), None):
        topics = [line.split()[0] for line in first[start + 1 : first.index("", start)]]
        assert topics.pop() == "all"
        pages += [line for topic in topics for line in screen(f"{name} --help {topic}")]
    for lines in (pages, screen(f"{name} --help all")):
        assert set(build_parser(name).commands[name].flags) <= set(" ".join(lines).replace(",", " ").split())


def test_help_finds_an_option_and_forgives_other_words(run):
    page = run("make --help keyway").out
    assert "--keyway-depth" in page and "--kerf" not in page
    assert not re.search(r"`[a-z_]+( = [^`]*)?`", run("make --help all").out)
    assert run("make 08B-1 -h 19").out == run("make --help").out
    done = run("make --help boer")
    assert done.status == 0 and "common options" in done.out and "Did you mean bore" in done.err


@pytest.mark.slow
def test_the_help_and_the_commands_need_no_docstrings(tmp_path):
    lines = ["--help", "dims 08B 19 --bore 64", "make 08B 19 --formats dxf,json --brief"]
    lines += [f"{name} --help {topic}" for name in build_parser().commands for topic in ("", "all")]
    code = f"from sprocketgen.cli import main; exit(max(main(line.split()) for line in {lines}))"
    environment = {name: value for name, value in os.environ.items() if name != "PYTHONOPTIMIZE"}
    settings = {"capture_output": True, "cwd": tmp_path, "env": environment}
    normal, stripped = (
        subprocess.run([sys.executable, *flags, "-c", code], **settings) for flags in ([], ["-OO"])
    )
    assert (normal.returncode, stripped.returncode) == (0, 0), stripped.stderr
    assert b"--keyway-depth" in normal.stdout and stripped.stdout == normal.stdout


def test_progress_is_a_few_plain_lines_in_a_pipe(capsys):
    with shown_progress():
        report_progress("a step")
        for done in (0, 3, 3, 47, 48, 100):
            report_progress("optimising", done, 100)
    report_progress("unheard", 1, 1)
    assert capsys.readouterr() == ("", "optimising 47/100\noptimising 100/100\n")


def test_progress_in_a_terminal_is_one_line_that_is_wiped(monkeypatch):
    monkeypatch.setattr(sys, "stderr", terminal := Terminal())
    with pytest.raises(KeyboardInterrupt), shown_progress():
        report_progress("mapping", 7, 35)
        raise KeyboardInterrupt
    drawn, wiped = filter(None, terminal.getvalue().split("\r"))
    assert drawn.endswith("[######........................] 7/35") and wiped == " " * len(drawn)


@pytest.mark.slow
def test_the_search_reports_progress_that_only_rises(run):
    done = run("mesh silent-6.35 25 --optimise --inner-flank fixed --json")
    counts = [
        int(line.split()[1].partition("/")[0]) for line in done.err.splitlines() if "optimising" in line
    ]
    assert counts == sorted(set(counts)) and len(counts) >= 9 and counts[-1] == 100
    assert done.out.startswith("{")

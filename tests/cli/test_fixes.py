"""A printed fix is a flag that works when it is added to the same command."""

import json
import random
import re
import shlex
from pathlib import Path

import pytest

from sprocketgen.cli import build_parser
from sprocketgen.cli.output.flags import with_fields_named
from sprocketgen.core import FieldRef, Message, mm, rendered
from sprocketgen.core.field_names import naming_fields
from tests.support import PROFILES


@pytest.mark.parametrize(
    ("field", "value", "flag"),
    [
        ("chain_mass", None, "--chain-mass"),
        ("bore", mm(19.05), "--bore 0.75in"),
        ("keyway", True, "--keyway"),
        ("keyway", False, "--keyway none"),
        ("split", True, "--split"),
        ("split", False, "--no-split"),
        ("hardness", True, "--hardness yes"),
        ("hardness", "45-50 HRC", '--hardness "45-50 HRC"'),
        ("chain", "#40", '--chain "#40"'),
        ("name", '1/2" $x', '--name "1/2{U+0022} {U+0024}x"'),
        ("bolt_angle", -15, "--bolt-angle=-15"),
        ("bolt_angles", "0 90 200", "--bolt-angles 0 90 200"),
        ("travel", 30, "`travel = 30`"),
    ],
)
def test_a_field_is_written_as_a_flag_of_the_command(field, value, flag):
    message = Message("use {}", FieldRef(field, value))
    finished = rendered(message, "in")
    with naming_fields(build_parser("make").commands["make"].naming()):
        assert rendered(message, "in") == with_fields_named(finished) == f"use {flag}"


def faulty_part(chance):
    """A command for a small sprocket with features that are often too large for it."""
    chain, pitch = chance.choice([("08B-1", 12.7), ("40", 12.7), ("10B-2", 15.875), ("520", 15.875)])
    teeth = chance.choice([7, 9, 12, 17, 19, 25])
    size = pitch * teeth / 3.14

    def share(low, high):
        return round(size * chance.uniform(low, high))

    names = [f"{chain} {teeth}", f"{chain} {teeth}T", f"{chain} --teeth {teeth}", f"'{chain} Z{teeth}'"]
    names += [f"40B{teeth}", f"40A{teeth}", f"--chain 40A{teeth}"] if chain == "40" else []
    small = f"--bore {share(0.2, 0.3)}"
    features = [
        f"--bore {share(0.6, 1)}",
        f"--bore {share(0.6, 1) / 25.4:.2f}in --units in",
        f"--bore {share(0.45, 0.7)} --keyway --hub B --set-screws 2",
        f"--bore {share(0.6, 0.9)} --bore-shape hex",
        f"{small} --hub B --hub-diameter {share(0.75, 1)}",
        f"{small} --bolts 6 --bolt-circle {share(0.3, 0.8)} --bolt-diameter {share(0.1, 0.2)}",
        f"{small} --bolt-pattern 4x{share(0.3, 0.8)}x{share(0.1, 0.2)}",
        f"{small} --lightening 6 --lightening-diameter {share(0.25, 0.4)}",
        f"{small} --tip-diameter {share(1.15, 1.4)}",
        f"{small} --tooth-width {pitch}",
        f"{small} --keyway --material POM --power 0.5 --speed 200 --mate-teeth 40",
        "--bush 2012",
        "--bearing 6205",
    ]
    return f"dims {chance.choice(names)} {chance.choice(features)}"


def printed_fixes(text):
    """The flags of each fix in the last sentence that offers any. A flag to leave out has a minus."""
    offer = re.split(r"(?i)(?:^|[.;] )(?=(?:use|leave out) --)", text.strip().removesuffix("."))[-1]
    for fix in re.split(r",? or ", offer):
        words = shlex.split(re.sub(r"(?i)^use |( together)? with(?= --)", "", fix))
        yield ["-", words[2]] if words[0].lower() == "leave" else words


def with_fix(line, fix):
    if fix[0] != "-":
        return f"{line} {shlex.join(fix)}"
    assert fix[1] in line.split()
    return re.sub(rf"{fix[1]}( (?!--)\S+)?(?= |$)", "", line)


def tried_fixes(run, line):
    """Adds each printed fix to the command, and returns how many there were."""
    done = run(f"{line} --brief")
    if done.status == 2:
        field = done.err.rpartition("error: ")[2].partition(":")[0]
        is_tried = re.search(r"; (use|leave out) --", done.err) and "but then" not in done.err
        fixes = list(printed_fixes(done.err)) if is_tried else []
        for fix in fixes:
            assert f"error: {field}:" not in run(with_fix(line, fix)).err, (line, fix)
        return len(fixes)
    order = ["fail", "not checked", "warn"]
    faults = [check for check in json.loads(run(f"{line} --json").out)["checks"] if check["status"] in order]
    faults.sort(key=lambda check: order.index(check["status"]))
    problems = re.findall(r"(?m)^(?:Failed|Not checked|Warning): .*", done.out)
    count = 0
    # A fault that several sprockets have alike is printed once.
    faults = {(fault["id"], fault["measured"], fault["detail"]): fault for fault in faults}.values()
    for fault, problem in zip(faults, problems, strict=True):
        fixes = list(printed_fixes(problem)) if fault["fixes"] else []
        assert len(fixes) == len(fault["fixes"]), (line, problem)
        for fix in fixes:
            fixed = run(f"{with_fix(line, fix)} --json")
            assert fixed.status != 2, (line, fix, fixed.err)
            left = [
                check["id"]
                for check in json.loads(fixed.out)["checks"]
                if check["status"] in ("fail", "warn")
            ]
            assert fault["id"] not in left, (line, fix)
        count += len(fixes)
    return count


@pytest.mark.slow
@pytest.mark.parametrize("seed", range(4))
def test_each_printed_fix_of_a_part_removes_its_fault(run, seed):
    chance = random.Random(seed)
    assert sum(tried_fixes(run, faulty_part(chance)) for _ in range(15)) >= 15


@pytest.mark.slow
@pytest.mark.parametrize(
    "line",
    [
        "dims 08B-1 19 --bore 64",
        "dims 40B9 --bore 25",
        "dims 08B 9 --bore 25",
        "dims 40BS17 1-7/8",
        "dims '428 14T 45mm'",
        "dims silent-6.35 25 --bore 45",
        f"dims {PROFILES / '08b-19-hub.toml'} --bore 55",
        "rate 10B-1 17 68 --power 0.2 --speed 40 --centre 380",
        "rate 40 25 25 --power 8 --speed 400",
        "dims 40B17 --bore 20 --power 5 --speed 400 --mate-teeth 40",
        "drive 08B-1 19 57 --centre 90 --formats json",
        "drive 08B-1 19 57 --centre 250 --power 1 --speed 500 --formats json",
    ],
)
def test_a_fix_works_however_the_design_was_named(run, line):
    assert tried_fixes(run, line)


@pytest.mark.parametrize(
    ("line", "same", "notes"),
    [
        ("dims 08B-1 19 --teeth 20", "dims 08B-1 20", 1),
        ("dims 08B-1 19 --teeth 19", "dims 08B-1 19", 0),
        ("dims 08B-1 2000 --teeth 20", "dims 08B-1 20", 1),
        ("dims 40 17 --teeth 20 --chain 50", "dims 50 20", 2),
        ("dims 19 --chain 08B", "dims 08B 19", 0),
        ("dims 08 B-2 ČSN 02 3311 --teeth 19", "dims 08B-2 19", 0),
        ("dims 40B9 --teeth 19", "dims 40B-9 19", 0),
        ("dims 40B17 --chain 50 --bore 20", "dims 50B17 --bore 20", 1),
        ("dims 40B17 --teeth 12", "dims 40B12", 1),
        ("dims 40B17 --hub A", "dims 40A17", 1),
        ("dims 40BS17 3/4 --bore 1in", "dims 40BS17-1in", 1),
        ("rate 08B 19 57 --teeth 21 63 --power 1 --speed 500", "rate 08B 21 63 --power 1 --speed 500", 1),
        ("drive 08B 19 57 --chain 10B --formats json", "drive 10B 19 57 --formats json", 1),
    ],
)
def test_a_flag_overrides_a_word_with_a_note(run, line, same, notes):
    done, expected = run(f"{line} --json"), run(f"{same} --json")
    sizes = [json.loads(result.out) for result in (done, expected)]
    key = "dimensions" if line.startswith("dims") else "values"
    assert sizes[0][key] == sizes[1][key]
    assert len(re.findall(r"(?m)^note: --.* replaces ", done.err)) == notes


@pytest.mark.parametrize(
    ("bore", "kept"), [("56 hex", "bore_shape"), ("64H8", "bore_fit"), ("58 keyed", "keyway")]
)
def test_a_fix_for_the_bore_keeps_what_its_words_said(run, bore, kept):
    line = f"dims 08B-1 19 --bore '{bore}'"
    problem = re.search(r"(?m)^(Failed|Warning): .*", run(f"{line} --brief").out)[0]
    fix = re.search(r"(--\S+ \S+ )+--bore [\d.]*\d", problem.rpartition(" or ")[2])[0]
    before, after = (json.loads(run(f"{line} {flags} --json").out)["spec"] for flags in ("", fix))
    assert after["bore"] < before["bore"] and after[kept] == before[kept]


def test_an_override_keeps_the_warning_of_a_word_that_was_not_understood(run):
    assert "flanged" in run("dims '08B-1 19T flanged' --chain 10B --teeth 21 --brief").out


@pytest.mark.slow
@pytest.mark.parametrize("command", ["drive --formats json", "rate"])
def test_a_sprockets_fix_in_a_drive_file_is_a_key_with_its_place(run, command):
    wheels = "[[wheel]]\nteeth = 19\nbore = 64\n[[wheel]]\nteeth = 19\nbore = 64.5\n"
    Path("d.toml").write_text(f'chain = "08B"\npower = 0.1\nspeed = 500\n{wheels}')
    out = run(f"{command} d.toml --brief").out
    assert "`bore = 62`" in out and "--bore" not in out and out.count("[[wheel]]") == 1


def test_rate_offers_no_flag_for_the_teeth_of_a_part_file(run):
    Path("p.toml").write_text(
        'chain = "08B"\nteeth = 19\nbore = 64\npower = 0.1\nspeed = 500\nmate_teeth = 57'
    )
    out = run("rate p.toml --brief").out
    assert "`teeth = 20`" in out and out.count("in the part file") == 1


@pytest.mark.slow
def test_no_flag_reaches_a_file_or_the_json(run):
    done = run("make 08B-1 19 --bore 64 --formats json")
    for text in (Path("output/08B-1_z19_b64.json").read_text(), run("dims 08B-1 19 --bore 64 --json").out):
        assert "`bore = 62`" in text and "--bore" not in text
    assert "--bore 62" in done.out and "`" not in done.out

"""Bolt circles by name, or written as count x circle x hole @ angles."""

import math
import re
from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import Any

from sprocketgen.core import did_you_mean, quoted, read_table
from sprocketgen.core.inputs.fields import Number, Several, Text, Whole
from sprocketgen.core.inputs.quantities import ANGLE

MOST_BOLTS, MOST_CIRCLES = 72, 4
ANGLES = Number(-360, 360, ANGLE)
_SIZES = Number(0.5, 25_000)


@dataclass(frozen=True)
class Pattern:
    """A bolt circle in mm, with its `text` in the usual spelling.

    `hole` and `angles` are as the user wrote them. The later fields come from the table of named patterns.
    """

    text: str
    count: int
    circle: float
    hole: float | None = None
    angles: tuple[float, ...] = ()
    title: str = ""
    usual_hole: float | None = None
    bore: float | None = None
    confirmed: bool = True
    note: str = ""


def _named() -> dict[str, Pattern]:
    """Return the table's patterns under each of their bare names."""
    patterns: dict[str, Pattern] = {}
    for row in read_table(__file__, "bolt_patterns.csv"):
        pattern = Pattern(
            row["name"],
            int(row["count"]),
            float(row["circle"]),
            title=row["title"],
            usual_hole=float(row["hole"]),
            bore=float(row["bore"]) if row["bore"] else None,
            confirmed=row["confirmed"] == "1",
            note=row["note"],
        )
        patterns |= {_bare(name): pattern for name in (row["name"], *row["aliases"].split())}
    return patterns


def _bare(name: str) -> str:
    return re.sub("[-_]|bcd|pcd", "", name.lower())


def _sizes(words: list[str], turns: str) -> list[float]:
    """Read the sizes after the count. If bare ones suit only as inches, the error gives that spelling."""
    try:
        return [float(_SIZES.parse(word)) for word in words[1:]]
    except ValueError as error:
        in_inches = [word if re.search("[a-z]", word) else f"{word}in" for word in words[1:]]
        try:
            for word in in_inches:
                _SIZES.parse(word)
        except ValueError:
            raise error from None
        spelling = "x".join([words[0], *in_inches]) + turns
        problem = (
            f"a size without a unit is read as millimetres, which puts {quoted('x'.join(words))} out of range"
        )
        raise ValueError(f"{problem}; for inches, write {spelling}") from None


def find_pattern(text: str) -> Pattern:
    """Return the pattern that a name or count x circle x hole @ angles stands for, or raise ValueError.

    >>> [find_pattern(text).text for text in ("5×110BCD", "disc", "4x4inx8@45", "3x50x5@0/100/-100")]
    ['5x110', '6-bolt', '4x101.6x8@45', '3x50x5@0/100/260']
    """
    name, has_angles, turns = text.replace("×", "x").partition("@")
    named, words = _named(), re.sub("bcd|pcd", "", name.lower()).split("x")
    if (pattern := named.get(_bare(name))) is None:
        if len(words) not in (2, 3):
            hint = did_you_mean(name, {known.text for known in named.values()})
            raise ValueError(
                f"{quoted(text)} is not a known bolt pattern.{hint} Give a chainring size such as 5x110, a "
                "name (6-bolt, kart, FRC or goBILDA), or number of holes x circle diameter x hole diameter, "
                "such as 4x100x8.5"
            )
        count, sizes = int(Whole(1, MOST_BOLTS).parse(words[0])), _sizes(words, has_angles + turns)
        written = "x".join(f"{number:.10g}" for number in (count, *sizes))
        hole = sizes[1] if len(sizes) > 1 else None
        pattern = named.get(written) or Pattern(written, count, sizes[0], hole)
    if not has_angles:
        return pattern
    angles = tuple(ANGLES.parse(turn) % 360 for turn in turns.split("/"))
    if len(angles) not in (1, pattern.count):
        raise ValueError(
            f"{quoted(text)} has {len(angles)} angles; give only the first angle, or all {pattern.count}"
        )
    listed = "/".join(f"{angle:.10g}" for angle in angles)
    return replace(pattern, text=f"{pattern.text}@{listed}", angles=angles)


def _refuse_doubtful_comma(word: str) -> None:
    """Refuse a word like 4x100,5x10, which is either two circles or one of 100.5 mm with holes of 10 mm."""
    found = re.fullmatch(r"(\d+)[xX×](\d+),(\d+)[xX×](\d\d)(@.*)?", word)
    if not found or all(part in _named() for part in word.split(",")):
        return
    count, circle, _, hole = map(float, found.groups()[:4])
    if hole < circle * math.sin(math.pi / max(count, 2)):
        advice = f"write {word.replace(',', '.', 1)} for one circle, or {word.replace(',', ' ', 1)} for two"
        problem = f"the comma in {quoted(word)} could be a decimal mark or could separate two patterns"
        raise ValueError(f"{problem}; {advice}")


def _with_unit(pattern: str, unit: str) -> str:
    """Put a unit after each bare size of one pattern. A name that only looks like sizes stays as it is.

    >>> [_with_unit(pattern, "in") for pattern in ("6x5-1/4BCDx7mm@30", "5x110")]
    ['6x5-1/4inx7mm@30', '5x110']
    """
    name, at, turns = pattern.replace("×", "x").partition("@")
    count, *sizes = re.sub("bcd|pcd", "", name.lower()).split("x")
    if _bare(name) in _named() or not sizes:
        return pattern
    sizes = [(_SIZES.with_unit(size, unit) or size).replace(" ", "") for size in sizes]
    return "x".join([count, *sizes]) + at + turns


class PatternNames(Several):
    """The rule of the field `bolt_pattern`, which takes several patterns."""

    def parse(self, value: Any) -> tuple[str, ...]:
        names = self._split(value)
        if not self.least <= len(names) <= self.most:
            raise ValueError(f"{len(names)} patterns are given; give {self.least} to {self.most}")
        return tuple(find_pattern(name).text for name in names)

    def _split(self, value: Any) -> list[str]:
        words = value if isinstance(value, list | tuple) else [value]
        text = re.sub(r"\s*([x×@/])\s*", r"\1", " ".join(map(self.each.parse, words)), flags=re.I)
        text = re.sub(r"(?i)\s+(?=bcd|pcd)|(?<=6)\s(?=bolt)|(?<=bolt)\s(?=disc)", "", text)
        for word in text.split():
            _refuse_doubtful_comma(word)
        # A comma parts two patterns, unless it is a decimal one.
        return [name for name in re.split(r"[\s;+]+|,(?=\s|[a-zA-Z]|\d+[xX×]\d{2})", text) if name]

    def with_unit(self, text: str, unit: str) -> str | None:
        if _SIZES.with_unit("1", unit) is None:
            return None
        try:
            names = self._split(text)
        except ValueError:
            return text
        return " ".join(_with_unit(name, unit) for name in names)

    def written(self, value: Any, size_text: Callable[[float], str]) -> tuple[str, ...]:
        """Return the patterns with each size, which is in mm, as `size_text` writes it. A name stays."""
        texts = []
        for pattern in map(find_pattern, self.parse(value)):
            shape, at, angles = pattern.text.partition("@")
            if not pattern.title:
                sizes = filter(None, (pattern.circle, pattern.hole))
                shape = "x".join([str(pattern.count), *map(size_text, sizes)])
            texts.append(shape + at + angles)
        return tuple(texts)


PATTERN_NAMES = PatternNames(Text(400), 1, MOST_CIRCLES)

"""Reads the words with which shops describe a sprocket's features, such as "1/2 hex bore, no hub"."""

import re
from dataclasses import dataclass, field, replace
from functools import cache
from typing import Any

from sprocketgen.chains.naming.feature_words import feature_text
from sprocketgen.chains.naming.part_numbers import MARKED_TEETH
from sprocketgen.chains.naming.sizes import SIZES
from sprocketgen.chains.naming.spellings import DOUBLE_PITCH, latin, normalised_name
from sprocketgen.core import InputError, Message, quoted, read_table
from sprocketgen.mounts.registry import listed_size, standard_key
from sprocketgen.parts.materials import find_material

# The value of each field that turns its feature off.
ABSENT: dict[str, Any] = {"hub": "A", "keyway": "none", "set_screws": 0, "hardness": "none", "split": False}

# Chinese has no spaces between its words, so only other letters can continue a word.
_LETTER = r"[A-ZА-ЯЁЂ-Џ]"
_WITH = r"(?:(?:WITH|AND)(?: AN?)? |W/ ?|MIT |UND |S[AE]? |С[ОА]? |И |A (?=NABOJ|DRAZK|KALEN)|带)"
_AND = r"AND |UND |A |И "
_NO = r"(?:NO|NON|NOT|UN|WITHOUT|W/O|OHNE|NICHT|KEINE?|BEZ|NE|БЕЗ|НЕ|不带|[无不非])"
_PREFIX = (
    rf"(?:(?P<no>{_NO})[ -]?(?:AN? )?|(?P<nor>N?OR|ODER|ANI|ИЛИ) |{_WITH})?"
    r"(?:(?P<count>ONE|TWO|DOUBLE|DUAL|TWIN|TRIPLE"
    r"|(?<![\w#/.,-])\(?(?:\d|1[0-2])\)?(?: ?X)?"
    r"(?=[ -]?(?:SET|GRUB|KEYWAYS|SPOKE|BOLT|HOLE|OTVORU|ОТВЕРСТИ[ИЯ])))[ -]?)??"
)
# As in "keyway: no".
_ANSWER = (
    r"(?:(?: ?[:=(] ?| - | (?=NOT |\w+(?:$|[,;])))"
    r"(?:(?P<denied>NONE|NO|NEIN|NE|НЕТ|NOT (?:REQUIRED|NEEDED))|YES|JA|ANO|ДА)\b\)?)?"
)
_COUNTS = {"ONE": "1", "TWO": "2", "DOUBLE": "2", "DUAL": "2", "TWIN": "2"}
_SIZE = re.compile(
    r"(?:(?:(?<![\w#/.,-])|(?<=[^\dABCH][,/-])|(?<=[^\W\d]{3})|(?<=[\u4e00-\u9fff]))|[Ø⌀ΦФ] ?)"
    r"(?P<number>(?:\d[ .-])?\d+/\d+|\d*[.,]?\d+)"
    r"""(?:[ -]?(?P<unit>(?:MM|ММ|INCH(?:ES)?|ZOLL|IN\.?)(?![A-Z])|["”“]|′′|''|分))?"""
    r"(?: ?(?P<fit>H(?:7|8|11)))?(?![\dA-ZА-Я/]|[.,-]\d)"
)
# A whole word, as 6203-2RS, or the number at the end of one, as in 40BTB25-1610.
_BOUGHT_PARTS = (r"(?<![\w#/.])[A-Z\d][A-Z\d-]*(?![\w/.])", r"(?<=[BL-])\d{4}(?![\w/.])")
_QUANTITY = r"(?<![\w#/.,-])\d+ ?(?:PCS?|PIECES|STK|STUCK|KS|KOM|ШТ)\b\.?"
_LONE_D = re.compile(r"(?<![\w.])D(?= ?\d|$|[ ,;])")
# In a name, a bare decimal under the first is inches, and a bare number from the second on is millimetres.
_LARGEST_BARE_INCHES, _SMALLEST_BARE_MM = 2, 6
_LONGEST_MATERIAL = 3


@dataclass
class Wording:
    """What a text says about a part's features.

    Attributes:
        rest: The text without the words for features, in capitals.
        fields: The values that it states exactly.
        implied: Default values for the features that it only says are there.
        wanted: An example value for each feature that it names without a size.
        unread: Phrases that speak of a feature in a way that is not understood.
    """

    rest: str
    fields: dict[str, Any] = field(default_factory=dict)
    implied: dict[str, Any] = field(default_factory=dict)
    wanted: dict[str, str] = field(default_factory=dict)
    unread: list[str] = field(default_factory=list)

    @property
    def is_empty(self) -> bool:
        return not (self.fields or self.implied or self.wanted or self.unread)


@dataclass(frozen=True)
class _Phrase:
    """A match of one row of shop_words.csv."""

    found: re.Match[str]
    kind: str
    field: str
    value: str
    size_field: str
    is_denied: bool = False


@cache
def _vocabulary() -> list[tuple[re.Pattern[str], dict[str, str]]]:
    """Return each row of shop_words.csv with a pattern for its words and their negation or count."""
    patterns = []
    for row in read_table(__file__, "shop_words.csv"):
        phrases = sorted(map(normalised_name, row["words"].split("|")), key=len, reverse=True)
        words = "|".join(phrases).replace(" ", "[ -]?").replace(".", r"\.").replace("*", f"{_LETTER}*")
        # A word may follow a number directly, as in 25HEX, but the letters of 40B or 17SS belong to theirs.
        start = rf"(?<!{_LETTER})(?:(?<!\d)|(?=\w\w\w|[^\x00-\u0500]))"
        patterns.append((re.compile(rf"{start}{_PREFIX}(?P<words>{words})(?!{_LETTER}){_ANSWER}"), row))
    return patterns


def read_wording(text: str, source_field: str = "chain") -> Wording:
    """Take the words for features, and the sizes that belong to them, out of a text.

    `source_field` is the field that holds the text. In `bore`, a number that has no unit stays in the rest,
    for that field's own rule to read. Raises InputError if the text contradicts itself.

    >>> wording = read_wording('#25 16T 1/2" hex bore, with hub')
    >>> wording.rest, wording.fields, wording.implied
    ('#25 16T', {'bore': '1/2in', 'bore_shape': 'hex'}, {'hub': 'B'})
    """
    try:
        return _Reader(text, reads_bare_sizes=source_field != "bore").read()
    except ValueError as error:
        raise InputError(source_field, error.args[0]) from None


class _Reader:
    """Reads one text.

    It marks each character as claimed once it has a meaning, so that nothing is read twice. Characters that
    it also removes do not appear in the wording's `rest`.
    """

    def __init__(self, typed: str, reads_bare_sizes: bool) -> None:
        self._typed, self._text, self._reads_bare_sizes = typed, normalised_name(typed), reads_bare_sizes
        self._wording = Wording("")
        self._removed: set[int] = set()
        self._materials: list[re.Match[str]] = []
        self._claimed: set[int] = set()

    def read(self) -> Wording:
        for pattern in (*MARKED_TEETH[:2], DOUBLE_PITCH):
            self._claim(*re.finditer(pattern, self._text))
        for found in re.finditer(_QUANTITY, self._text):
            self._take(*found.span())
        self._read_materials()
        phrases = self._phrases()
        self._read_key_sizes(phrases)
        # Pitch × width names the chain.
        self._claim(*SIZES.finditer(self._text))
        numbers = list(filter(self._is_free, _SIZE.finditer(self._text)))
        phrases += self._lone_d(numbers)
        self._read_sizes([phrase for phrase in phrases if not phrase.is_denied], numbers)
        for phrase in phrases:
            self._read_phrase(phrase)
        self._read_bought_part()
        self._read_chinese_pitch()
        wording = self._wording
        for name in wording.fields:
            wording.implied.pop(name, None)
            wording.wanted.pop(name, None)
        rest = "".join(" " if at in self._removed else letter for at, letter in enumerate(self._text))
        rest = re.sub(r"\( *\)|(?<!\S)(?:[-/&+,;:]+|WITH|W/)(?!\S)", " ", rest)
        wording.rest = " ".join(rest.split()).strip(" ,;-")
        return wording

    def _is_free(self, found: re.Match[str]) -> bool:
        return self._claimed.isdisjoint(range(*found.span()))

    def _claim(self, *matches: re.Match[str]) -> None:
        self._claimed.update(at for found in matches for at in range(*found.span()))

    def _take(self, start: int, end: int) -> None:
        """Claim a span, and remove it from the rest."""
        self._claimed.update(range(start, end))
        self._removed.update(range(start, end))

    def _state(self, name: str, value: Any) -> None:
        """Set a field. Raises ValueError if the text has given it another value."""
        if (earlier := self._wording.fields.setdefault(name, value)) != value:
            both = feature_text(name, earlier), feature_text(name, value)
            raise ValueError(Message("{} gives both {} and {}; keep only one", quoted(self._typed), *both))

    def _precedes(self, first: re.Match[str], second: re.Match[str]) -> bool:
        """Return whether the first match stands directly before the second."""
        between = self._text[first.end() : second.start()]
        # In "20mm with keyway", the size is not the keyway's.
        return first.end() <= second.start() and not between.strip(" :=-") and not re.match(_WITH, second[0])

    def _beside(self, found: re.Match[str], others: list[re.Match[str]]) -> list[re.Match[str]]:
        """Return the unclaimed matches among `others` that stand directly before or after one."""
        free = filter(self._is_free, others)
        return [other for other in free if self._precedes(other, found) or self._precedes(found, other)]

    def _read_materials(self) -> None:
        """Find the materials' names, the longest first. Of bare numbers, only aluminium alloys count."""
        words = list(re.finditer(r"[^\s,;()]+", self._text))
        for count in range(_LONGEST_MATERIAL, 0, -1):
            for first, last in zip(words, words[count - 1 :], strict=False):
                name = self._text[first.start() : last.end()]
                # ASA is also the old name of ANSI, and "stainless chain" is not about the sprocket.
                if "ASA" in name or self._text.startswith(" CHAIN", last.end()):
                    continue
                if not re.search(r"[A-Z]|^[67]0\d\d$", name):
                    continue
                if self._is_free(first) and self._is_free(last) and (material := find_material(name)):
                    if self._wording.implied.setdefault("material", material.name) != material.name:
                        self._wording.unread.append(name)
                    self._take(first.start(), last.end())
                    self._materials += [first, last]

    def _phrases(self) -> list[_Phrase]:
        """Find the phrases for features, in the order of the text.

        Where they overlap, the longest wins: "double hub" is a type of hub, and not two hubs.
        """
        matches = [(found, row) for pattern, row in _vocabulary() for found in pattern.finditer(self._text)]
        phrases: list[_Phrase] = []
        for found, row in sorted(matches, key=lambda match: (-len(match[0][0]), bool(match[0]["count"]))):
            # The same words may stand in several rows.
            is_repeated = any(phrase.found.span("words") == found.span("words") for phrase in phrases)
            if self._is_free(found) or is_repeated:
                self._claim(found)
                denied = bool(found["no"] or found["denied"])
                phrases.append(_Phrase(found, row["kind"], row["field"], row["value"], row["size"], denied))
        phrases.sort(key=lambda phrase: phrase.found.start())
        for at in range(1, len(phrases)):
            earlier, phrase = phrases[at - 1 : at + 1]
            between = self._text[earlier.found.end() : phrase.found.start()].strip()
            is_joined = between in ("/", "&", "+") or (not between and re.match(_AND, phrase.found[0]))
            if phrase.found["nor"] and earlier.is_denied:
                phrases[at] = replace(phrase, is_denied=True)
            # "Or" offers a choice, and "without hub and keyway" may or may not deny the keyway.
            elif phrase.found["nor"] or (is_joined and (earlier.is_denied or earlier.kind == "unclear")):
                phrases[at] = replace(phrase, kind="unclear", size_field="")
        return phrases

    def _lone_d(self, sizes: list[re.Match[str]]) -> list[_Phrase]:
        """Return a phrase for each D that stands beside a size, because only there does it mean a D bore."""
        return [
            _Phrase(found, "exact", "bore_shape", "D", "bore")
            for found in _LONE_D.finditer(self._text)
            if self._is_free(found) and self._beside(found, sizes)
        ]

    def _length(self, size: re.Match[str]) -> str | None:
        """Return a size with its unit spelt out, or None for a bare number that could have either unit."""
        number, unit = size["number"].replace(",", "."), size["unit"]
        if unit in ("MM", "ММ", "分"):
            return size["number"] + ("分" if unit == "分" else "mm")
        if unit or "/" in number:
            return size["number"] + "in"
        if not self._reads_bare_sizes:
            return None
        if float(number) >= _SMALLEST_BARE_MM or size["fit"]:
            return size["number"] + "mm"
        return f"{number}in" if "." in size["number"] and float(number) < _LARGEST_BARE_INCHES else None

    def _read_key_sizes(self, phrases: list[_Phrase]) -> None:
        """Read width × height beside a keyway or a square, before it can be taken for a chain's size."""
        pairs = list(SIZES.finditer(latin(self._text)))
        for phrase in phrases:
            if phrase.size_field != "keyway_width" and phrase.value != "square":
                continue
            for size in self._beside(phrase.found, pairs):
                if phrase.value == "square" and size[1] == size[2]:
                    self._state("bore", size[1].lower() + ("in" if re.search(r"/\d+$", size[1]) else ""))
                elif phrase.value != "square" and (key := standard_key(size[0].lower())):
                    self._state("keyway", key[0])
                    self._state("keyway_width", key[1])
                else:
                    self._wording.unread.append(size[0])
                self._take(*size.span())

    def _read_sizes(self, phrases: list[_Phrase], numbers: list[re.Match[str]]) -> None:
        """Give each size to a phrase beside it. The bore chooses first, as it is what most sizes are of."""
        fields, sizes = self._wording.fields, list(filter(self._length, numbers))
        # A bare whole number may be the chain or the teeth, so few words can claim it.
        marked = [size for size in sizes if not size[0].isdigit() and size["unit"] != "分"]
        keyways = [phrase.found for phrase in phrases if phrase.size_field == "keyway_width"]
        for size in marked:
            # A key has no diameter, and no such fit.
            if size["fit"] or (size[0][0] in "Ø⌀" and any(self._beside(word, [size]) for word in keyways)):
                self._read_size("bore", size)
        for phrase in sorted(phrases, key=lambda phrase: phrase.size_field != "bore"):
            if not phrase.size_field or phrase.size_field in fields:
                continue
            found = phrase.found
            beside = self._beside(found, marked)
            following = [size for size in self._beside(found, numbers) if size.start() > found.start()]
            if not beside and (phrase.kind, phrase.field) == ("wanted", "bore"):
                beside = [size for size in following or self._beside(found, sizes) if size in sizes]
                # Before the word, 4分 may as well be the pitch.
                beside = [size for size in beside if size["unit"] != "分" or size in following]
            elif not beside and phrase.size_field == "keyway_width" and "bore" in fields:
                beside = following
            # In "keyway 6mm bore 20mm", each size follows its word.
            if len(beside) > 1 and any(
                other.size_field != "bore" and self._precedes(other.found, beside[0])
                for other in phrases
                if not any(self._precedes(size, other.found) for size in marked)
            ):
                beside.reverse()
            if beside:
                self._read_size(phrase.size_field, beside[0])
                self._take(*found.span())
        # "2in hub" could be a diameter, a length or the bore, and "6mm steel" a thickness.
        doubtful = [phrase.found for phrase in phrases if phrase.field not in ("hardness", "bush")]
        for size in filter(self._is_free, marked):
            if any(self._beside(word, [size]) for word in (*doubtful, *self._materials)):
                self._wording.unread.append(size[0])
                self._take(*size.span())

    def _read_size(self, name: str, size: re.Match[str]) -> None:
        self._state(name, self._length(size) or size["number"])
        if size["fit"]:
            self._state("bore_fit", size["fit"])
        self._take(*size.span())

    def _read_phrase(self, phrase: _Phrase) -> None:
        """Record what a phrase says, with its negation or its count."""
        wording = self._wording
        if phrase.kind == "label" and phrase.field != "bore":
            return
        self._take(*phrase.found.span())
        count = re.sub(r"[()X ]", "", phrase.found.groupdict().get("count") or "")
        count = _COUNTS.get(count, count)
        if phrase.is_denied and phrase.field in ABSENT:
            self._state(phrase.field, ABSENT[phrase.field])
        elif phrase.is_denied or phrase.kind == "unclear":
            wording.unread.append(phrase.found[0])
        elif count.isdigit() and phrase.field in ("set_screws", "spokes"):
            self._state(phrase.field, count)
        elif count not in ("", "1") and phrase.field != "bolt_pattern":
            wording.unread.append(phrase.found[0])
        elif phrase.kind == "exact":
            self._state(phrase.field, phrase.value)
        elif phrase.kind == "some":
            wording.implied.setdefault(phrase.field, phrase.value)
        elif phrase.kind == "wanted":
            wording.wanted[phrase.field] = phrase.value

    def _read_bought_part(self) -> None:
        """Find the number of a bush or a bearing."""
        wanted = self._wording.wanted
        has_bush = "bush" in wanted or re.search(r"\d[ABC]?T[BL]H?\d", self._text)
        for word in (found for pattern in _BOUGHT_PARTS for found in re.finditer(pattern, self._text)):
            # Without a word for a bush, 2012 or 2017 may be a year, and a QD size such as SH anything.
            is_plain = word[0].isdigit() and not word[0].startswith("20")
            for name, is_expected in (("bush", has_bush or is_plain), ("bearing", "bearing" in wanted)):
                if is_expected and self._is_free(word) and (size := listed_size(name, word[0])):
                    self._state(name, size)
                    self._take(*word.span())

    def _read_chinese_pitch(self) -> None:
        """Read a pitch as Chinese shops give it: 4分 is four eighths of an inch, and 1寸2分 is 1 1/4 in."""
        for found in re.finditer(r"(?<![\d.])(?:(\d) ?寸(?:(\d)分?)?|(\d\d?) ?分)", self._text):
            if self._is_free(found):
                eighths = 8 * int(found[1] or 0) + int(found[2] or found[3] or 0)
                self._state("pitch", f"{eighths / 8:g}in")
                self._take(*found.span())

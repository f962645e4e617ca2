"""Detects the Windows code page of a table from the languages that its letters could belong to."""

import re
from collections.abc import Callable
from pathlib import Path

from sprocketgen.core import InputError, Message, quoted

_ALPHABETS = {
    "cp1250": ("áčďéěíňóřšťúůýž", "áäčďéíĺľňóôŕšťúýž", "ąćęłńóśźż", "áéíóöőúüű", "čćđšž", "ăâîşţ", "äöüß"),
    "cp1252": ("äöüßé", "àâçéèêëîïôùûüœ", "áéíñóúü", "áàâãçéêíóôõú", "àèéìòù", "åäæöøé"),
    "cp1251": ("абвгдеёжзийклмнопрстуфхцчшщъыьэюяєіїґђјљњћџ",),
}


def _is_plausible(text: str, encoding: str) -> bool:
    """Return whether a text that was decoded with this code page looks like one of its languages."""
    # Ø before a size, or as a column's heading, is a sign and no letter.
    text = re.sub(r"(?<!\w)[Øø](?![^\W\d])|µ", " ", text)
    if re.search(r"(?<![^\W\d])[ŘřШшЧ](?![^\W\d])|[^\W\d][³¹¾¼¯£¥¿][^\W\d]|ÈSN", text):
        return False
    if re.search(r"[^\w\x00-\x7f°×±·–—‘’‚“”„«»…€№\xa0]|[а-я][А-Я][а-я]", text):
        return False
    is_mixed = re.search(r"[a-z][а-я]|[а-я][a-z]", text.lower()) is not None
    is_all_accents = encoding != "cp1251" and re.search(r"(?<![^\W\d])[^\W\x00-\x7f]{4}", text) is not None
    letters = {letter for letter in text.lower() if letter.isalpha() and not letter.isascii()}
    return not (is_mixed or is_all_accents) and any(map(letters.issubset, _ALPHABETS[encoding]))


def code_page(data: bytes, path: Path, heading_count: Callable[[str], int]) -> str:
    """Return the only code page in which a file makes sense, or raise an InputError that shows the choice.

    `heading_count` counts the known headings in a decoded text.
    """
    readings = {}
    for encoding in _ALPHABETS:
        text = data.decode(encoding, errors="replace")
        if "\ufffd" not in text:
            readings[encoding] = text
    counts = {encoding: heading_count(text) for encoding, text in readings.items()}
    best = {encoding: text for encoding, text in readings.items() if counts[encoding] == max(counts.values())}
    # Headings that are words in one code page alone settle it.
    if len(best) < len(readings) and len(set(best.values())) == 1:
        return next(iter(best))
    plausible = {encoding: text for encoding, text in best.items() if _is_plausible(text, encoding)}
    if len(set(plausible.values())) == 1:
        return next(iter(plausible))
    if not plausible:
        template = (
            "the text encoding of {} could not be detected; save the file as CSV UTF-8, "
            "or give its encoding, such as `encoding = cp1252`"
        )
        raise InputError("encoding", Message(template, path))
    words = (re.findall(r"[^\x00-/:-@]+", text) for text in plausible.values())
    differing = next(spellings for spellings in zip(*words, strict=False) if len(set(spellings)) > 1)
    shown = " or ".join(f"{quoted(word)} ({page})" for word, page in zip(differing, plausible, strict=True))
    problem = f"the text encoding of {path} is unclear, because a word in it could be {shown}"
    raise InputError("encoding", f"{problem}; give one of those encodings, or save the file as CSV UTF-8")

"""Describes in words a feature that a sprocket's name or a table's text states."""

from sprocketgen.core import Message, field_label, format_number, mm

_PHRASES = {
    ("keyway", "auto"): "a keyway",
    ("keyway", "din"): "a DIN keyway",
    ("keyway", "ansi"): "an ANSI keyway",
    ("keyway", "none"): "no keyway",
    ("set_screws", "0"): "no set screws",
    ("set_screws", "1"): "a set screw",
    ("hardness", "yes"): "hardened teeth",
    ("hardness", "none"): "unhardened teeth",
    ("lightening", "auto"): "lightening holes",
    ("spokes", "auto"): "spokes",
    ("strands", "1"): "a single strand",
    ("stock", "true"): "a pilot bore",
    ("split", "true"): "split in two halves",
    ("split", "False"): "not split",
    ("double_cut", "true"): "double-cut teeth",
}
_COUNTED = ("teeth", "strands", "set_screws", "spokes")
_NAMED = {
    "bolt_pattern": "bolt holes",
    "bore_outline": "a shaped bore",
    "double_pitch": "double pitch",
    "hardness": "hardened teeth",
    "lightening": "lightening holes",
    "set_screws": "set screws",
    "spokes": "spokes",
    "stock": "a pilot bore",
}


def feature_text(field: str, value: object = None) -> str:
    """Return a field's value as a phrase. Without a value, the phrase only names the feature.

    >>> [feature_text(*case) for case in (("teeth", 17.0), ("hub", "B"), ("keyway", "auto"), ("bush",))]
    ['17 teeth', 'hub type B', 'a keyway', 'a bush']
    """
    noun = field.replace("_", " ")
    if value is None:
        return _NAMED.get(field, f"a {noun}")
    if field in _COUNTED and isinstance(value, float):
        value = format_number(value)
    if phrase := _PHRASES.get((field, str(value))):
        return phrase
    if field in _COUNTED:
        return f"{value} {noun}"
    return Message("{} {}", field_label(field), mm(value) if isinstance(value, float) else value)

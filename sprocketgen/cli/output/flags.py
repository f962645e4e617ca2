"""Writes the fields that a message mentions as flags, which the user can add to the command line."""

import argparse
import json
import re
from collections.abc import Iterable

from sprocketgen.core import listed
from sprocketgen.core.field_names import Mention, as_key, current_naming
from sprocketgen.export.formats.command_line import option_text

# A field as `as_key` writes it.
_KEY = re.compile(r'`([a-z][a-z_]*)(?: = ([\w.-]+|"(?:[^"\\\0-\x1f]|\\["\\])*"))?`')


class FlagNaming:
    """The naming of fields for one command. A field that is not one of its flags stays a key.

    Attributes:
        key_place: Where the user has to put such a key, as the end of "`bore` can be set ...".
        companions: For a field whose flag would change more than that field, the flags that go with it.
    """

    def __init__(self, actions: Iterable[argparse.Action]) -> None:
        self._actions = {action.dest: action for action in actions if action.option_strings}
        self.key_place = ""
        self.companions: dict[str, list[Mention]] = {}

    def keep_as_keys(self, fields: Iterable[str]) -> None:
        """Stop offering flags for fields that only the user's file can change."""
        for name in fields:
            self._actions.pop(name, None)

    def __call__(self, mention: Mention) -> str:
        if (action := self._actions.get(mention.name)) is None:
            return as_key(mention)
        flag = option_text(mention.name, _value_for(action, mention.typed))
        companions = self.companions.get(mention.name, []) if mention.typed else []
        return " ".join([*map(self, companions), flag])

    def key_note(self, texts: Iterable[str]) -> str:
        """Return a sentence that says where a key goes, if the texts mention one that has no flag."""
        names = (key[1] for text in texts for key in _KEY.finditer(text))
        keys = list(dict.fromkeys(f"`{name}`" for name in names if name not in self._actions))
        return f"{listed(keys)} can be set {self.key_place}." if keys and self.key_place else ""


def _value_for(action: argparse.Action, typed: str) -> bool | str | tuple[str, ...]:
    """Return a value as `option_text` takes it, where True stands for the flag alone."""
    if not typed or (typed == "true" and action.nargs in (0, "?")):
        return True
    if typed == "false":
        return False if isinstance(action, argparse.BooleanOptionalAction) else "none"
    if typed == "true":
        return "yes"
    return tuple(typed.split()) if action.nargs == "+" and not typed.startswith("-") else typed


def with_fields_named(text: str) -> str:
    """Rewrite the keys in a finished text with the naming that `naming_fields` has set.

    Sheets, selections and the results of worker processes hold finished texts. They are built outside
    `naming_fields`, so that no flag can reach a file.
    """
    if (naming := current_naming()) is as_key:
        return text

    def renamed(key: re.Match[str]) -> str:
        typed = json.loads(key[2]) if (key[2] or "").startswith('"') else key[2] or ""
        return naming(Mention(key[1], typed, typed))

    return _KEY.sub(renamed, text)

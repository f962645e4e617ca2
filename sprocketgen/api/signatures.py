"""Lists a function's keywords in its signature, for notebooks and other tools that do not read `Unpack`."""

import inspect
from collections.abc import Callable
from typing import Any, TypeVar

Function = TypeVar("Function", bound=Callable[..., Any])


class _Keyword(inspect.Parameter):
    """One of the keywords that a function takes through `**fields`."""


class _ShortSignature(inspect.Signature):
    """A signature that has every keyword, but prints only `**fields`, so that `help` stays readable."""

    def _as_declared(self) -> Any:
        declared = [item for item in self.parameters.values() if not isinstance(item, _Keyword)]
        return inspect.Signature(declared, return_annotation=self.return_annotation)

    def __str__(self) -> str:
        return str(self._as_declared())

    def format(self, **options: Any) -> str:
        """Return the signature as text. From Python 3.13, `help` calls this instead of `str`."""
        return str(self._as_declared().format(**options))


def lists_keywords(keywords: Any) -> Callable[[Function], Function]:
    """Return a decorator that adds the keys of a TypedDict to the signature of a function's `**fields`."""

    def decorate(function: Function) -> Function:
        signature = inspect.signature(function)
        *named, rest = signature.parameters.values()
        listed = [
            _Keyword(name, inspect.Parameter.KEYWORD_ONLY, default=None, annotation=annotation)
            for name, annotation in inspect.get_annotations(keywords).items()
        ]
        vars(function)["__signature__"] = _ShortSignature(
            [*named, *listed, rest], return_annotation=signature.return_annotation
        )
        return function

    return decorate

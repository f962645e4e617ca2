"""The Markdown that the generated pages share. It must read the same on GitHub and in MkDocs."""

import re

from sprocketgen.core import capitalised


def document(title, generator, *blocks):
    """Return a page of headings, paragraphs and tables. Empty blocks are left out."""
    notice = f"<!-- Do not edit: `make generated` writes this page with {generator.replace('.', '/')}.py. -->"
    return "\n\n".join(block.strip() for block in (f"# {title}", notice, *blocks) if block) + "\n"


def table(header, rows):
    """Return a table, or nothing if it has no rows."""
    lines = ["| " + " | ".join(cell.replace("|", r"\|") for cell in row) + " |" for row in (header, *rows)]
    return "\n".join([lines[0], "|---" * len(header) + "|", *lines[1:]]) if lines[1:] else ""


def code(*names):
    return ", ".join(f"`{name}`" for name in names)


def prose(text):
    """Return the program's text on one line, with anything escaped that Markdown would take for markup.

    >>> prose("a *\\n  <b> `**c`")
    'a \\\\* &lt;b> `**c`'
    """
    pieces = " ".join(text.split()).split("`")
    pieces[::2] = [re.sub(r"[*\[]", r"\\\g<0>", piece).replace("<", "&lt;") for piece in pieces[::2]]
    return "`".join(pieces)


def sentence(text):
    """Return a phrase with a capital and a full stop. A symbol or a name at its start keeps its case.

    >>> sentence("the bore"), sentence("d_g, or less.")
    ('The bore.', 'd_g, or less.')
    """
    return heading_case(prose(text)).removesuffix(".") + "."


def heading_case(text):
    """Give a text a capital, if it starts with an ordinary word."""
    return capitalised(text) if re.match(r"(a |[a-z]{2,}\b)", text) else text

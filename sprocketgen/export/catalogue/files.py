"""The catalogue's files by name. Each loads its libraries only when it is asked for."""

from collections.abc import Iterable, Iterator, Sequence
from pathlib import Path

from sprocketgen.export.catalogue.index import index_csv, index_xlsx
from sprocketgen.export.catalogue.summary import Entry
from sprocketgen.export.catalogue.web_page import index_html

CATALOGUE_FILES = ("index.csv", "index.xlsx", "index.html", "catalogue.pdf")


def catalogue_files(
    names: Iterable[str], title: str, entries: Sequence[Entry], folder: Path
) -> Iterator[tuple[str, bytes]]:
    for name in names:
        if name == "catalogue.pdf":
            from sprocketgen.export.catalogue.book import catalogue_pdf

            yield name, catalogue_pdf(title, entries, folder)
        elif name == "index.html":
            yield name, index_html(title, entries)
        else:
            yield name, (index_csv if name == "index.csv" else index_xlsx)(entries)

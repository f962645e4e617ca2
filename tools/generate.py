"""Writes every generated file: `python -m tools.generate`."""

from tools import ROOT, api_page, check_list, field_page, json_page, keywords, symbol_page, symbol_pictures

# The function that returns the text of each file.
GENERATORS = {
    "sprocketgen/api/keywords.py": keywords.source,
    "docs/api.md": api_page.page,
    "docs/check-list.md": check_list.page,
    "docs/fields.md": field_page.page,
    "docs/json.md": json_page.page,
    "docs/symbols.md": symbol_page.page,
    "docs/pictures/symbols-teeth.svg": symbol_pictures.teeth,
    "docs/pictures/symbols-section.svg": symbol_pictures.section,
    # The site can show only pictures from its own folder.
    "docs/pictures/measuring.svg": lambda: (ROOT / "sprocketgen/web/static/measuring.svg").read_text("utf-8"),
}

if __name__ == "__main__":
    for name, generate in GENERATORS.items():
        (ROOT / name).write_text(generate(), encoding="utf-8", newline="\n")

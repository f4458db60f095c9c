"""Brings the French catalogue up to date with the source. Then fill in its empty entries."""

import ast
from pathlib import Path

from babel.messages.catalog import Catalog
from babel.messages.pofile import read_po, write_po

ROOT = Path(__file__).resolve().parent.parent
FRENCH = ROOT / "shoesched" / "locales" / "fr.po"
_FORMS = {"tr": 1, "translatable": 1, "plural": 2}


def source_messages() -> Catalog:
    messages = Catalog()
    for path in sorted([*ROOT.glob("shoesched/**/*.py"), *ROOT.glob("pages/*.py")]):
        # Babel's own extractor cannot see a call inside an f-string.
        nodes = ast.walk(ast.parse(path.read_text(encoding="utf-8")))
        for call in sorted((n for n in nodes if isinstance(n, ast.Call)), key=lambda n: n.lineno):
            forms = call.args[: _FORMS.get(ast.unparse(call.func), 0)]
            if texts := [str(form.value) for form in forms if isinstance(form, ast.Constant)]:
                messages.add(texts[0] if len(texts) == 1 else tuple(texts))
    return messages


def french() -> Catalog:
    with FRENCH.open("rb") as file:
        return read_po(file)


if __name__ == "__main__":
    catalogue = french()
    catalogue.update(source_messages(), no_fuzzy_matching=True, update_creation_date=False)
    with FRENCH.open("wb") as output:
        write_po(output, catalogue, width=100, no_location=True, ignore_obsolete=True)

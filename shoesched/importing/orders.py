"""The one reader of order files, for the app and the command line."""

from collections.abc import Sequence

from shoesched.domain.errors import InputError
from shoesched.domain.language import list_text, tr
from shoesched.domain.orders import Order
from shoesched.importing.body import Body
from shoesched.importing.cells import Sheet
from shoesched.importing.columns import settle_columns, with_stated_roles
from shoesched.importing.continuation import fill_continuations
from shoesched.importing.findings import Finding, Findings
from shoesched.importing.headers import Role
from shoesched.importing.layout import find_layout, layout_problems
from shoesched.importing.lines import LineReader
from shoesched.importing.moments import settle_moments
from shoesched.importing.questions import Asker, answer_key
from shoesched.importing.reading import Choices, Reading
from shoesched.importing.sheets import load_sheets


def read_orders(content: bytes) -> list[Order]:
    """For a file that needs no answers. Raises `InputError` with every problem in it."""
    reading = read_sheet(pick_sheet(load_sheets(content), None), Choices())
    reading.findings.refuse_if_any()
    return reading.orders


def order_sheets(sheets: Sequence[Sheet]) -> list[Sheet]:
    """Those with orders; failing that, the likeliest, so that its faults can be told."""
    sheets = [sheet for sheet in sheets if not sheet.is_hidden] or sheets
    layouts = [(sheet, find_layout(sheet)) for sheet in sheets if len(sheets) > 1]
    found = [sheet for sheet, layout in layouts if layout.has_orders and layout.body]
    found = found or [sheet for sheet, layout in layouts if layout.has_orders][:1]
    return found or [max(sheets, key=lambda sheet: len(sheet.rows), default=Sheet("", []))]


def pick_sheet(sheets: Sequence[Sheet], name: str | None) -> Sheet:
    found = [sheet for sheet in sheets if sheet.name == name] if name else order_sheets(sheets)
    if len(found) == 1:
        return found[0]
    names = list_text((sheet.name for sheet in found or sheets), most=20)
    if name:
        raise InputError(
            tr("There is no sheet {name}. The file has: {names}.", name=name, names=names)
        )
    raise InputError(tr("Several sheets have orders: {names}. Pick one with --sheet.", names=names))


def read_sheet(sheet: Sheet, choices: Choices, stored: Sequence[Order] = ()) -> Reading:
    """Colours and models take the spellings of the `stored` orders."""
    reading = Reading(find_layout(sheet, choices.roles))
    findings = reading.findings
    if not sheet.rows:
        findings.problems.append(Finding(tr("The file is empty. It needs at least a header.")))
        return reading
    if sheet.doubted_encoding:
        message = tr("The text was read as {name}. Check the accents.", name=sheet.doubted_encoding)
        findings.warnings.append(Finding(message))
    asker, in_rows = Asker(choices.answers, findings), Findings()
    body = Body(sheet, with_stated_roles(reading.layout, asker), in_rows)
    body.findings = findings
    settle_columns(body, sheet, asker)
    reading.layout = body.layout
    if not findings.problems:
        findings.problems += _missing_columns(reading)
    if not findings.problems:
        findings.warnings += in_rows.warnings  # under a wrong header they would only mislead
        fill_continuations(body)
        settle_moments(body, asker)
        is_ready = not any(problem.question for problem in findings.problems)
        findings.problems += in_rows.problems
        if is_ready:
            LineReader(body, sheet, reading, choices, stored, asker).read()
            reading.layout = body.layout
    reading.unused_answers = [key for key in choices.answers if answer_key(key) not in asker.used]
    return reading


def _missing_columns(reading: Reading) -> list[Finding]:
    layout = reading.layout
    problems = layout_problems(layout, [Role.ORDER, Role.COLOUR, Role.DUE])
    has_sizes = layout.of(Role.PAIRS, Role.SIZE) or any(c.size for c in layout.of(Role.OPEN))
    # An export of orders with no pairs has every other column, and no more.
    if layout.body and not has_sizes and (reading.absent or layout.of(Role.IGNORED, Role.OPEN)):
        message = tr("There is no size column. Head each one with its size, such as 7G or 42.")
        problems.append(Finding(message, layout.header.number))
    return problems

"""The import screen: what was understood, what is wrong, and what would change."""

import streamlit as st

from shoesched.domain.language import plural, tr
from shoesched.importing import reconciliation
from shoesched.importing.cells import Sheet, text_of
from shoesched.importing.findings import Finding, Findings
from shoesched.importing.headers import Role, role_names
from shoesched.importing.layout import Layout, find_layout
from shoesched.importing.limits import MOST_MEGABYTES
from shoesched.importing.orders import order_sheets, read_sheet
from shoesched.importing.reading import Choices, Reading
from shoesched.importing.sheets import load_sheets
from shoesched.reporting.imports import book_text
from shoesched.reporting.tables import Table
from shoesched.season.book import recall_choices
from shoesched.season.state import Season
from shoesched.ui import access, say, widgets
from shoesched.ui.views.orders.preview import preview
from shoesched.ui.views.orders.questions import Interview

FILE_TYPES = ["csv", "tsv", "txt", "xlsx", "xlsm", "xls", "ods", "html", "htm"]
_CODE_PAGES = ["cp1252", "cp1250", "cp1251", "cp1253", "cp1254", "cp1257", "cp850", "mac_roman"]

cached_sheets = st.cache_resource(max_entries=2, show_spinner=False)(load_sheets)


def upload_orders(stored: Season) -> None:
    uploads = st.session_state.get("uploads", 0)
    file = st.file_uploader(
        tr("Order file: CSV or a workbook"),
        FILE_TYPES,
        key=f"orders-{uploads}",
        max_upload_size=MOST_MEGABYTES,
    )
    if file is None:
        return
    with say.refusals():
        if answered := read_with_answers(file.getvalue(), file.file_id, stored):
            preview(*answered, stored, file.file_id)


def read_with_answers(content: bytes, key: str, stored: Season) -> tuple[Reading, Choices] | None:
    """Asks whatever the file leaves open. None until it can be read with no problem."""
    if (sheet := _pick_sheet(content, key)) is None:
        return None
    key, found = f"{key}-{sheet.name}", find_layout(sheet)
    remembered = recall_choices(access.database(), found.signature)
    summary, questions = st.container(), st.container()
    choices = Choices(roles=_corrections(found, remembered, key), same_as=remembered.same_as)
    interview = Interview(lambda given: read_sheet(sheet, given, stored.orders), choices, key)
    with questions:
        interview.hold(remembered.answers)
    reading = interview.reading

    # A question on the page stands for its finding.
    problems = [p for p in reading.findings.in_order() if p != reading.date_problem]
    findings = Findings(
        *(
            [each for each in found if not each.question]
            for found in (problems, reading.findings.warnings)
        )
    )
    is_read = interview.is_complete and not reading.findings.problems
    with summary:
        if is_read:
            _reconcile(reading)
        elif not findings.problems:
            say.info(tr("The file alone does not settle this. Nothing has been stored yet."))
        show_findings(findings)
    with questions:
        texts = reconciliation.used_columns_text, reconciliation.ignored_columns_text
        say.caption(" ".join(text(reading.layout) for text in texts))
    return (reading, interview.lasting(remembered.answers)) if is_read else None


def _reconcile(reading: Reading) -> None:
    say.info(reconciliation.reconciliation_text(reading))
    planned = [order for order in reading.orders if order.is_planned]
    say.text(f"{book_text(planned)} {reconciliation.machines_text(reading)}")
    columns = [tr("Row"), tr("Order"), tr("Pairs"), tr("To make"), tr("Delivered"), tr("Not made")]
    with st.container(horizontal=True):
        for title, tallies in reconciliation.groups(reading).items():
            rows = [[str(t.row), t.order, sum(t[3:]), *t[3:]] for t in tallies]
            with st.popover(title):
                widgets.table(Table(columns, rows), width=620)


def show_findings(findings: Findings) -> None:
    if problems := findings.problems:
        say.error(
            plural(
                "{n} problem stops the import. Nothing has been stored.",
                "{n} problems stop the import. Nothing has been stored.",
                len(problems),
            )
        )
        _findings_table(problems)
    if warnings := findings.warnings:
        say.warning(plural("{n} thing to check.", "{n} things to check.", len(warnings)))
        _findings_table(warnings)


def _findings_table(findings: list[Finding]) -> None:
    columns = [tr("Row"), tr("Column"), tr("Value"), tr("What to do")]
    widgets.table(
        Table(columns, [[str(f.row or ""), f.column, f.value, f.message] for f in findings])
    )


def _pick_sheet(content: bytes, key: str) -> Sheet | None:
    sheets = cached_sheets(content)
    if sheets and (doubted := sheets[0].doubted_encoding):
        label, place = tr("Text encoding"), _CODE_PAGES.index(doubted)
        sheets = cached_sheets(content, st.selectbox(label, _CODE_PAGES, place, width=200))
    likely = order_sheets(sheets)
    if len(sheets) < 2:
        return likely[0]
    by_name = {sheet.name: sheet for sheet in sheets}
    label = tr("Sheet") if len(likely) == 1 else tr("Several sheets have orders. Which one?")
    index = list(by_name).index(likely[0].name) if len(likely) == 1 else None
    name = st.selectbox(label, by_name, index, key=f"sheet-{key}", width=320, placeholder="")
    return None if name is None else by_name[name]


def _corrections(found: Layout, remembered: Choices, key: str) -> dict[int, Role]:
    names = {"": tr("Automatic")} | {str(role): name for role, name in role_names().items()}
    roles = {remembered.roles.get(column.place, column.role) for column in found.columns}
    incomplete = not {Role.ORDER, Role.DUE} <= roles
    samples = found.body[0].cells if found.body else []
    corrections = {}
    with st.expander(tr("Correct the columns"), incomplete), st.container(horizontal=True):
        for column in found.columns:
            sample = text_of(samples[column.place]) if column.place < len(samples) else ""
            if role := st.selectbox(
                say.plain(column.name),
                names,
                list(names).index(remembered.roles.get(column.place, "")),
                format_func=names.__getitem__,
                key=f"role-{key}-{column.place}",
                help=say.plain(tr("First row: {value}", value=sample)) if sample else None,
                width=175,
            ):
                corrections[column.place] = Role(role)
    return corrections

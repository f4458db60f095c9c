"""The import screen: what was understood, what is wrong, and what would change."""

from dataclasses import replace

import streamlit as st

from shoesched.domain.language import list_text, plural, tr
from shoesched.importing.cells import Sheet, text_of
from shoesched.importing.dates import order_text
from shoesched.importing.findings import Finding, Findings
from shoesched.importing.headers import Role
from shoesched.importing.layout import Layout, find_layout
from shoesched.importing.orders import Choices, Reading, order_sheets, read_sheet
from shoesched.importing.sheets import load_sheets
from shoesched.reporting.imports import book_text
from shoesched.reporting.tables import Table
from shoesched.season.book import recall_choices
from shoesched.season.state import Season
from shoesched.ui import access, say, widgets
from shoesched.ui.views.orders.preview import preview

FILE_TYPES = ["csv", "tsv", "txt", "xlsx", "xlsm", "xls", "ods"]
_CODE_PAGES = ["cp1252", "cp1250", "cp1251", "cp1253", "cp1254", "cp1257", "cp850", "mac_roman"]

cached_sheets = st.cache_resource(max_entries=2, show_spinner=False)(load_sheets)


def upload_orders(stored: Season) -> None:
    uploads = st.session_state.get("uploads", 0)
    file = st.file_uploader(
        tr("Order file: CSV or a workbook"), FILE_TYPES, key=f"orders-{uploads}"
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
    roles = _mapping(found, remembered, key)
    choices = Choices(roles=roles, same_as=remembered.same_as)
    reading = first = read_sheet(sheet, choices, stored.orders)
    with questions:
        answers, all_answered = _ask(first, choices, key)
    if answers != choices:
        reading = read_sheet(sheet, answers, stored.orders)

    # The question about dates is on the page, and stands for its problem.
    asked = [reading.date_problem]
    problems = [problem for problem in reading.findings.in_order() if problem not in asked]
    with summary:
        show_findings(Findings(problems, reading.findings.warnings))
        if not reading.findings.problems:
            say.info(book_text(reading.orders))
        if ignored := [column.name for column in reading.layout.of(Role.IGNORED) if column.heading]:
            say.caption(tr("Ignored columns: {columns}.", columns=list_text(ignored, most=20)))
    return (reading, answers) if all_answered and not reading.findings.problems else None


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


def _mapping(found: Layout, remembered: Choices, key: str) -> dict[int, Role]:
    names = _role_names()
    usual = {c.place: remembered.roles.get(c.place, c.role) for c in found.columns}
    incomplete = not {Role.ORDER, Role.DUE} <= set(usual.values())
    samples = found.body[0].cells if found.body else []
    roles = {}
    with st.expander(tr("Correct the columns"), incomplete), st.container(horizontal=True):
        for column in found.columns:
            sample = text_of(samples[column.place]) if column.place < len(samples) else ""
            role = st.selectbox(
                say.plain(column.name),
                names,
                list(names).index(usual[column.place]),
                format_func=names.__getitem__,
                key=f"role-{key}-{column.place}",
                help=say.plain(tr("First row: {value}", value=sample)) if sample else None,
                width=175,
            )
            if role != column.role:
                roles[column.place] = Role(role)
    return roles


def _role_names() -> dict[Role, str]:
    return {
        Role.ORDER: tr("Order"),
        Role.CUSTOMER: tr("Customer"),
        Role.MODEL: tr("Model"),
        Role.COLOUR: tr("Colour"),
        Role.SOLE: tr("Sole colour"),
        Role.CONTOUR: tr("Contour colour"),
        Role.DUE: tr("Due"),
        Role.UPPERS: tr("Uppers arrive"),
        Role.ACTIVE: tr("Active"),
        Role.PAIRS: tr("Pairs of this size"),
        Role.SIZE: tr("The row's size"),
        Role.QUANTITY: tr("The row's pairs"),
        Role.TOTAL: tr("Total, to check"),
        Role.IGNORED: tr("Ignore"),
    }


def _ask(reading: Reading, choices: Choices, key: str) -> tuple[Choices, bool]:
    """The answers so far, and whether every question has one."""
    dates, same_as, answered = None, dict(choices.same_as), True
    if options := reading.date_options:
        example = reading.date_problem.value if reading.date_problem else ""
        dates = st.radio(
            say.plain(tr("Which date is {example}?", example=example)),
            options,
            None,
            format_func=lambda order: tr(
                "{day} ({order})", day=options[order], order=order_text(order)
            ),
            key=f"dates-{key}",
        )
    for name, usual in reading.near_misses:
        if name not in choices.same_as:
            labels = {True: tr("Yes, the same"), False: tr("No, different")}
            question = say.plain(tr("Is {name} the same as {usual}?", name=name, usual=usual))
            same = st.radio(
                question,
                labels,
                None,
                labels.__getitem__,
                key=f"same-{key}-{name}",
                horizontal=True,
            )
            answered &= same is not None
            same_as |= {name: usual} if same else {}
    adding = reading.has_duplicates and st.checkbox(
        tr("Add duplicate rows together"), key=f"add-{key}"
    )
    return replace(choices, dates=dates, same_as=same_as, add_duplicates=adding), answered

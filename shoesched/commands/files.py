"""The files that commands are given."""

import sys
from argparse import Namespace
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import replace
from pathlib import Path

from shoesched.domain.errors import InputError
from shoesched.domain.language import list_text, tr
from shoesched.domain.names import name_key
from shoesched.domain.orders import Order, compounds_of
from shoesched.domain.problem import Problem
from shoesched.domain.settings import Settings
from shoesched.domain.system import reason_text
from shoesched.domain.today import today
from shoesched.importing import reconciliation
from shoesched.importing.cells import Sheet
from shoesched.importing.findings import Findings
from shoesched.importing.limits import MOST_BYTES
from shoesched.importing.orders import pick_sheet, read_sheet
from shoesched.importing.reading import Choices, Reading
from shoesched.importing.settings_file import read_settings
from shoesched.importing.sheets import load_sheets

_MOST_WARNINGS = 50


def warn(message: str) -> None:
    print(tr("Warning: {message}", message=message), file=sys.stderr)


@contextmanager
def naming(path: Path) -> Iterator[None]:
    """Puts the file's name on whatever goes wrong with it."""
    try:
        yield
    except OSError as error:
        raise InputError(f"{path}: {reason_text(error)}") from None
    except InputError as error:
        raise InputError(f"{path}: {error}") from None


def write_file(path: Path, content: Callable[[], bytes], inputs: Iterable[Path | None]) -> None:
    with naming(path):
        if path.resolve() in {each.resolve() for each in inputs if each}:
            raise InputError(tr("This is one of the input files. Write to another name."))
        path.write_bytes(content())


def put_out(text: str, options: Namespace, inputs: Iterable[Path | None]) -> None:
    """`--output` is for PowerShell, whose `>` garbles accents."""
    if options.output:
        write_file(options.output, text.encode, inputs)
    else:
        sys.stdout.write(text)


def sheets_in(path: Path, options: Namespace) -> list[Sheet]:
    with naming(path), path.open("rb") as file:
        return load_sheets(file.read(MOST_BYTES + 1), options.encoding)


def sheet_in(path: Path, options: Namespace) -> Sheet:
    sheets = sheets_in(path, options)
    with naming(path):
        return pick_sheet(sheets, options.sheet)


def read_file(
    path: Path, sheet: Sheet, options: Namespace, remembered: Choices, stored: Sequence[Order] = ()
) -> Reading:
    """A command cannot ask, so names that nearly match stay apart, with a warning."""
    answers = dict(options.answer)
    choices = replace(
        remembered,
        dates=options.dates,
        add_duplicates=options.add_duplicates,
        answers={**remembered.answers, **answers},
    )
    reading = read_sheet(sheet, choices, stored)
    report(path, reading.findings)
    for name, usual in reading.near_misses:
        warn(tr("{name} and {usual} are kept apart. Is one a typo?", name=name, usual=usual))
    if unused := [key for key in reading.unused_answers if key in answers]:
        warn(tr("{file} raises no question named {keys}.", file=path.name, keys=list_text(unused)))
    if ignored := reconciliation.ignored_columns_text(reading.layout):
        warn(ignored)
    return reading


def reconcile(reading: Reading) -> None:
    print(reconciliation.reconciliation_text(reading), file=sys.stderr)
    print(reconciliation.machines_text(reading), file=sys.stderr)
    print(reconciliation.used_columns_text(reading.layout), file=sys.stderr)


def report(path: Path, findings: Findings) -> None:
    for warning in findings.warnings[:_MOST_WARNINGS]:
        warn(str(warning))
    if (more := len(findings.warnings) - _MOST_WARNINGS) > 0:
        warn(tr("{n} more", n=more))
    with naming(path):
        findings.refuse_if_any()


def orders_in(path: Path, options: Namespace, stored: Sequence[Order] = ()) -> list[Order]:
    return read_file(path, sheet_in(path, options), options, Choices(), stored).orders


def settings_in(path: Path | None, orders: Sequence[Order]) -> Settings:
    if path is None:
        return Settings()
    with naming(path):
        settings = read_settings(path.read_bytes())
    warn_of_unknown_models(settings.models, orders)
    used = set(map(name_key, compounds_of(orders)))
    for machine in (
        (settings.machine, *map(settings.machine_for, settings.models)) if orders else ()
    ):
        for away in (away for away in machine.compounds_away if name_key(away.colour) not in used):
            warn(tr("No order has the compound {name}. Check its spelling.", name=away.colour))
    return settings


def warn_of_unknown_models(models: Iterable[str], orders: Sequence[Order]) -> None:
    ordered = {name_key(order.model) for order in orders}
    for model in sorted(models):
        if orders and name_key(model) not in ordered:
            warn(tr("The settings name the model {model}, which has no orders.", model=model))


def problems_in(settings: Settings, orders: Sequence[Order]) -> list[Problem]:
    """They keep the file's start, even if that has passed."""
    if not (problems := settings.problems(orders)):
        warn(tr("There is nothing to plan: no active order has any pairs."))
    elif (start := min(problem.start for problem in problems).date()) < today():
        warn(
            tr(
                "The plan starts on {start}, which has passed. Its dates, shifts and promises "
                "count on days that are gone.",
                start=start,
            )
        )
    return problems

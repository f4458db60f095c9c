"""Commands that run the stored season."""

from argparse import Namespace

from shoesched.commands.files import naming, report, sheet_in, warn
from shoesched.commands.searching import in_turn
from shoesched.commands.stored import database_in
from shoesched.domain.errors import InputError
from shoesched.domain.language import list_text, plural, tr
from shoesched.domain.names import model_text
from shoesched.exporting.plan_json import plan_document, plans_json
from shoesched.exporting.status_json import status_json
from shoesched.exporting.text import outlook_text, plan_text
from shoesched.importing.logs import read_days, read_shipments
from shoesched.reporting.running import unrecorded_text
from shoesched.reporting.steering import pin_warnings
from shoesched.season.days import gaps_of
from shoesched.season.outlook import outlook
from shoesched.season.publishing import publish_proposals
from shoesched.season.recording import FutureDayError, doubt_about, record_days
from shoesched.season.replanning import propose, usual_restart
from shoesched.season.shipping import ship_rows
from shoesched.season.state import Season, load_season


def record(options: Namespace) -> None:
    sheet, season = sheet_in(options.file, options), _season(options)
    orders = season.ledger.orders + season.ledger.removed
    with naming(options.file):
        entries, findings = read_days(sheet, orders, options.dates)
    report(options.file, findings)
    try:
        record_days(database_in(options), entries, options.future)
    except FutureDayError as error:
        raise InputError(f"{error} {tr('Give --future to record it all the same.')}") from None
    if doubt := doubt_about(season, entries):
        warn(doubt)
    good = sum(entry.good for entry in entries)
    print(plural("{n} good pair recorded.", "{n} good pairs recorded.", good))


def ship(options: Namespace) -> None:
    sheet, season = sheet_in(options.file, options), _season(options)
    with naming(options.file):
        orders = season.ledger.orders + season.ledger.removed
        rows, findings = read_shipments(sheet, orders, options.dates)
    report(options.file, findings)
    with naming(options.file):
        pairs, repeated, doubled = ship_rows(database_in(options), rows)
    print(plural("{n} pair shipped.", "{n} pairs shipped.", pairs))
    if repeated:
        print(plural("{n} pair was already entered.", "{n} pairs were already entered.", repeated))
    if doubled:
        warn(
            tr(
                "{orders}: these add to the pairs that an import showed gone that day.",
                orders=list_text(doubled),
            )
        )
    if pairs and (last := max(row.day for row in rows)) > season.today:
        warn(str(FutureDayError(last)))


def replan(options: Namespace) -> None:
    season = _season(options)
    if not season.problems:
        warn(tr("Everything is made. There is nothing left to plan."))
    for model in season.problems:
        if gaps := gaps_of(season, model):
            warn(f"{model_text(model)}: {unrecorded_text(gaps)}")
    proposals = [
        propose(season, usual_restart(season, problem.model), limits, watch)
        for problem, limits, watch in in_turn(list(season.problems.values()), options)
    ]
    if options.publish and proposals:
        publish_proposals(database_in(options), proposals)
    plans = [proposal.plan for proposal in proposals]
    for flagged in (text for plan in plans for text in pin_warnings(plan)):
        warn(flagged)
    if options.json:
        print(plans_json(map(plan_document, plans)))
    elif plans:
        forecasts = (season.forecast(plan.problem.model, plan) for plan in plans)
        print("\n\n\n".join(plan_text(each, season.settings.policy) for each in forecasts))
        published = tr("Published. The floor sheets follow the new plan.")
        unsaved = tr("Nothing was stored. Give --publish to publish it.")
        print(f"\n{published if options.publish else unsaved}")


def status(options: Namespace) -> None:
    found = outlook(_season(options))
    if options.json:
        print(status_json(found))
    elif found.models:
        print(outlook_text(found))
    else:
        print(tr("There is nothing to plan: no active order has any pairs."))


def _season(options: Namespace) -> Season:
    """A mistyped --db must not read as a season with nothing late."""
    if not (database := database_in(options)).path.exists():
        raise InputError(tr("There is no database at {path}.", path=database.path))
    return load_season(database)

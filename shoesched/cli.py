"""The command line. Commands load lazily, so that `--help` answers at once."""

import argparse
import errno
import io
import os
import sys
from collections.abc import Callable, Iterator, Sequence
from contextlib import nullcontext
from importlib import import_module
from itertools import pairwise
from pathlib import Path

from shoesched.domain.errors import InputError
from shoesched.domain.policy import GOAL_NAMES, MOST_ADDED_MOULDS


class _MethodNames:
    """The table of methods, loaded only when a name is checked or listed."""

    def __iter__(self) -> Iterator[str]:
        from shoesched.planning.methods import METHODS

        return iter(METHODS)


def main(arguments: Sequence[str] | None = None) -> int:
    options = _parse(list(sys.argv[1:] if arguments is None else arguments))
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(encoding="utf-8", newline="\n")  # the clean form, on Windows too
    module, function = options.run.split(".")
    try:
        import_module("shoesched.domain.language").speak(options.language)
        getattr(import_module(f"shoesched.commands.{module}"), function)(options)
        sys.stdout.flush()
    except InputError as error:
        print(f"shoesched: {error}", file=sys.stderr)
        return 2
    except ImportError as error:
        print(
            f"shoesched: {import_module('shoesched.domain.system').unloaded_text(error)}",
            file=sys.stderr,
        )
        return 2
    except KeyboardInterrupt:
        return 130
    except OSError as error:  # a broken pipe, as in `shoesched export | head`
        if error.errno != (errno.EINVAL if os.name == "nt" else errno.EPIPE):
            raise
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
    return 0


def _parse(arguments: list[str]) -> argparse.Namespace:
    is_french = "--language=fr" in arguments or ("--language", "fr") in pairwise(arguments)
    with import_module("shoesched.commands.french").refusals() if is_french else nullcontext():
        return _parser().parse_args(arguments)


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        prog="shoesched", description="Plan a boot factory's injection machine."
    )
    commands = parser.add_subparsers(required=True, metavar="COMMAND")

    def command(
        name: str, run: str, summary: str, *parts: Callable[[argparse.ArgumentParser], None]
    ) -> argparse.ArgumentParser:
        # No abbreviations: a flag added later would break a script that relied on one.
        sub = commands.add_parser(name, help=summary, description=summary, allow_abbrev=False)
        sub.set_defaults(run=run)
        sub.add_argument("--language", choices=("en", "fr"), default="en", help="of the output")
        for part in parts:
            part(sub)
        return sub

    app = command("app", "app.serve", "open the app in a browser", _database)
    app.add_argument("--port", type=_between(int, 1, 65535), metavar="N", help="default: 8501")

    app.add_argument("--share", action="store_true", help="serve the office network, with sign-in")
    app.add_argument("--address", metavar="IP", help="with --share; default: every interface")

    plan = command("plan", "planning.plan", "plan an order file", _orders, _settings, _search)
    summary = "%(choices)s; default: %(default)s"
    plan.add_argument(
        "--method", choices=_MethodNames(), default="best", metavar="NAME", help=summary
    )
    plan.add_argument("--goal", choices=GOAL_NAMES, help="of `best`; overrides policy.goal")
    plan.add_argument("--add-shifts", action="store_true", help="add shifts to be on time")
    summary = "buy up to N more moulds for each model"
    plan.add_argument(
        "--add-moulds", type=_between(int, 0, MOST_ADDED_MOULDS), metavar="N", help=summary
    )
    plan.add_argument("--json", action="store_true", help="print the plan JSON")

    for flag, summary in (
        ("--produced", "good pairs already made: model, colour, size, pairs"),
        ("--xlsx", "write the plan as a workbook"),
        ("--pdf", "write the floor sheets"),
        ("--summary-pdf", "write the director's summary"),
    ):
        plan.add_argument(flag, type=Path, metavar="FILE", help=summary)

    summary = "find the earliest dates for new orders"
    promise = command("promise", "promising.promise_dates", summary, _orders, _settings, _search)
    promise.add_argument("new_orders", type=Path, metavar="NEW_ORDERS", help="the orders asked for")
    promise.add_argument("--json", action="store_true", help="print the plan JSON")
    promise.set_defaults(seconds=3.0)

    summary = "show the methods, or variants of the settings, side by side"
    compare = command("compare", "comparing.compare", summary, _orders, _settings, _search)
    summary = "settings to lay over the others; may be repeated"
    compare.add_argument(
        "--with",
        dest="variants",
        type=Path,
        action="append",
        default=[],
        metavar="FILE",
        help=summary,
    )
    compare.add_argument("--json", action="store_true", help="print the plan JSON")
    compare.add_argument("--xlsx", type=Path, metavar="FILE", help="write it as a workbook")
    command("clean", "book.clean", "print an order file in the clean form", _orders, _output)
    add = command(
        "import", "stored.add", "add to, and update, the stored orders", _orders, _database
    )
    summary = "all that was ordered (the default), or what is still to ship"
    add.add_argument("--quantities", choices=("ordered", "open"), help=summary)
    add.add_argument("--erase-uppers", action="store_true", help="let a blank cell erase the date")
    setup = command("setup", "stored.setup", "store a settings file", _database)
    setup.add_argument(
        "settings", type=Path, metavar="SETTINGS", help="machine and calendar (TOML)"
    )

    record = command("record", "running.record", "store what was made", _reading, _database)
    record.add_argument("file", type=Path, metavar="FILE", help="day,model,colour,size,good,scrap")
    record.add_argument("--future", action="store_true", help="accept days that have not come")
    ship = command("ship", "running.ship", "store what was shipped", _reading, _database)
    ship.add_argument("file", type=Path, metavar="FILE", help="day,order,model,colour,size,pairs")
    replan = command(
        "replan", "running.replan", "plan what is left, from today", _search, _database
    )
    replan.add_argument("--publish", action="store_true", help="give the plan to the floor")
    replan.add_argument("--json", action="store_true", help="print the plan JSON")
    status = command("status", "running.status", "show the season's forecast", _database)
    status.add_argument("--json", action="store_true", help="print the status JSON")

    command(
        "export", "stored.export", "print the stored orders in the clean form", _database, _output
    )
    for name, summary in (("backup", "copy the database"), ("restore", "bring a backup back")):
        command(name, f"stored.{name}", summary, _database).add_argument(
            "file", type=Path, metavar="FILE"
        )
    password = command("password", "app.password", "set a password for --share", _database)
    password.add_argument("role", choices=("planner", "director"))
    return parser


def _orders(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("orders", type=Path, metavar="ORDERS", help="the order file")
    _reading(parser)
    summary = "settle a question, as its refusal shows; may be repeated"
    parser.add_argument(
        "--answer", type=_answer, action="append", default=[], metavar="KEY=VALUE", help=summary
    )
    parser.add_argument("--add-duplicates", action="store_true", help="add repeated rows together")


def _said(message: str) -> str:
    return str(vars(argparse)["_"](message))  # as argparse's own messages are


def _answer(text: str) -> tuple[str, str]:
    key, _, value = text.rpartition("=")
    if not key:
        raise argparse.ArgumentTypeError(_said("write it as KEY=VALUE"))
    return key, value


def _reading(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--dates", choices=("dmy", "mdy", "ymd"), help="if the file leaves it open")
    parser.add_argument("--sheet", metavar="NAME", help="if a workbook has several")
    parser.add_argument(
        "--encoding", metavar="NAME", help="if a text file's accents come out wrong"
    )


def _output(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--output", type=Path, metavar="FILE", help="write it there, in UTF-8")


def _settings(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--settings", type=Path, metavar="FILE", help="machine and calendar (TOML)")


def _search(parser: argparse.ArgumentParser) -> None:
    for flag, kind, default, summary in (
        (
            "--seconds",
            _between(float, 0, 86_400),
            10.0,
            "time to search, in all; default: %(default)g",
        ),
        ("--seed", _between(int, 0, 2**63), 0, "default: 0"),
        ("--iterations", _between(int, 1, 2**40), None, "moves to try, for a repeatable search"),
    ):
        parser.add_argument(flag, type=kind, default=default, metavar="N", help=summary)


def _database(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--db", type=Path, metavar="FILE", help="default: SHOESCHED_DB, or your data folder"
    )


def _between(kind: Callable[[str], float], least: float, most: float) -> Callable[[str], float]:
    def number(text: str) -> float:
        if not least <= kind(text) <= most:
            raise argparse.ArgumentTypeError(_said("must be from %s to %s") % (least, most))
        return kind(text)

    return number

"""Methods, or variants of the settings, side by side. It needs no database."""

from argparse import Namespace
from collections.abc import Sequence
from typing import NamedTuple

from shoesched.commands.files import (
    naming,
    orders_in,
    problems_in,
    settings_in,
    warn_of_unknown_models,
    write_file,
)
from shoesched.commands.pins import refuse_bad_pins, refuse_broken_pins
from shoesched.commands.searching import in_turn
from shoesched.domain.changes import NewValue
from shoesched.domain.errors import InputError
from shoesched.domain.language import tr
from shoesched.domain.orders import Order
from shoesched.domain.plan import Plan
from shoesched.domain.settings import Settings
from shoesched.exporting.plan_json import plan_document, plans_json
from shoesched.exporting.text import comparison_text, variants_text
from shoesched.importing.settings_file import read_values
from shoesched.planning.analysis.forecast import forecast_of
from shoesched.planning.methods import BEST, METHODS, plan_title
from shoesched.reporting.changes import changes_text
from shoesched.reporting.comparison import Contender

_BASE = "base"


class _Variant(NamedTuple):
    name: str
    changes: list[NewValue]
    settings: Settings


def compare(options: Namespace) -> None:
    orders = orders_in(options.orders, options)
    variants = _variants(options, settings_in(options.settings, orders), orders)
    asked = [(v, problem) for v in variants for problem in problems_in(v.settings, orders)]
    for variant in variants:
        refuse_bad_pins([problem for each, problem in asked if each is variant])
    methods = [METHODS[BEST]] if options.variants else METHODS.values()
    found: dict[str, list[tuple[_Variant, Plan]]] = {problem.model: [] for _, problem in asked}
    turns = in_turn([problem for _, problem in asked], options)
    for (problem, limits, watch), (variant, _) in zip(turns, asked, strict=True):
        for method in methods:
            known = [plan for _, plan in found[problem.model]]
            found[problem.model].append((variant, method.plan(problem, limits, watch, known)))

    contenders = [[_contender(*each, own[0][1], options) for each in own] for own in found.values()]
    refuse_broken_pins([plan for own in found.values() for _, plan in own if plan.method == BEST])
    if options.xlsx:
        from shoesched.exporting.workbook import comparison_bytes

        inputs = [options.orders, options.settings, *options.variants]
        write_file(options.xlsx, lambda: comparison_bytes(contenders), inputs)
    if options.json:
        planned = (each for own in found.values() for each in own)
        print(plans_json(plan_document(plan) | {"scenario": v.name} for v, plan in planned))
    elif options.variants:
        print("\n\n\n".join(map(variants_text, contenders)))
    else:
        print("\n\n\n".join(comparison_text([plan for _, plan in own]) for own in found.values()))


def _variants(options: Namespace, base: Settings, orders: Sequence[Order]) -> list[_Variant]:
    variants = [_Variant(_BASE, [], base)]
    for path in options.variants:
        with naming(path):
            if any(path.stem == variant.name for variant in variants):
                raise InputError(
                    tr("Another scenario is named {name}. Rename this file.", name=path.stem)
                )
            values = read_values(path.read_bytes())
            for arms in [setting for setting in values if setting.key == "arms"]:
                pace = arms._replace(key="pairs_per_hour")  # it does not follow, so say so
                values.setdefault(pace, base.changed(values).value(pace))
            changes = [NewValue(*each) for each in values.items()]
            variants.append(_Variant(path.stem, changes, base.changed(values)))
        warn_of_unknown_models({s.model for s in values if s.model is not None}, orders)
    return variants


def _contender(variant: _Variant, plan: Plan, base: Plan, options: Namespace) -> Contender:
    name = variant.name if options.variants else plan_title(plan)
    return Contender(name, changes_text(variant.changes), forecast_of(plan), base.problem.calendar)

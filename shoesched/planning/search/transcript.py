"""From a list of visits to the steps that the evaluator takes."""

from collections import Counter

from shoesched.domain.moulds import Mounted
from shoesched.domain.steps import ColourChange, MouldChange, Run, Schedule, Step, Wait
from shoesched.planning.retime import with_waits
from shoesched.planning.search.anneal import load
from shoesched.planning.search.chain import current_visits, new_chain
from shoesched.planning.search.instance import Array, Instance, Numbering
from shoesched.planning.search.machine import COLOUR, MOULD, PINNED, new_scratch
from shoesched.planning.search.seeds import as_notes
from shoesched.planning.search.state import start_state


def transcribe(instance: Instance, numbering: Numbering, visits: Array) -> Schedule:
    chain = new_chain(instance, start_state(instance, numbering), len(visits) + 2, 0, 0)
    room = 1
    while True:  # the first pass only counts the events
        chain = chain._replace(scratch=new_scratch(instance, room))
        load(instance, chain, visits)
        if (events := int(chain.scratch.counters[0]["events"])) <= room:
            break
        room = events
    steps = _steps(instance, numbering, chain.scratch.events[:events].tolist())
    notes = as_notes(current_visits(chain), numbering)
    return with_waits(numbering.problem, Schedule(tuple(steps), visits=notes))


def _steps(
    instance: Instance, numbering: Numbering, events: list[tuple[int, int, int]]
) -> list[Step]:
    machine = numbering.problem.machine
    made = {colour: Counter[str]() for colour in numbering.colours}
    colour, mounted = machine.colour, list(machine.mounted)
    steps: list[Step] = []
    for kind, value, arm in events:
        if kind == COLOUR:
            if numbering.colours[value] != colour:
                colour = numbering.colours[value]
                steps.append(ColourChange(colour))
        elif kind == MOULD:
            mounted[arm] = numbering.moulds[value].size
            steps.append(MouldChange(arm + 1, numbering.moulds[value].size))
        elif kind == PINNED:
            steps.append(Wait(0, pin=numbering.problem.pins[value].day))
        elif colour:
            wanted = dict(zip(numbering.sizes, instance.pairs_through[arm].tolist(), strict=True))
            lacking = {s: wanted[s] - made[colour][s] for s in mounted if s and s in wanted}
            run = Run(
                value, {s: min(value * mounted.count(s), n) for s, n in lacking.items() if n > 0}
            )
            made[colour].update(run.pairs)
            steps[-1:] = _joined(steps[-1], run, tuple(mounted)) if steps else [run]
    return steps


def _joined(previous: Step, run: Run, mounted: Mounted) -> list[Step]:
    """One run, unless a stop comes between them or an arm idles and then starts again."""
    if not isinstance(previous, Run) or any(
        previous.pairs.get(s) != previous.turns * mounted.count(s) for s in run.pairs
    ):
        return [previous, run]
    pairs = {size: n + run.pairs.get(size, 0) for size, n in previous.pairs.items()}
    return [Run(previous.turns + run.turns, pairs)]

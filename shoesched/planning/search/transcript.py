"""From a list of visits to the steps that the evaluator takes."""

from collections import Counter

from shoesched.domain.steps import ColourChange, MouldChange, Run, Schedule, Step
from shoesched.planning.retime import with_waits
from shoesched.planning.search.chain import current_visits, load, new_chain
from shoesched.planning.search.instance import Array, Instance, Numbering
from shoesched.planning.search.machine import COLOUR, MOULD, new_scratch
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
    steps = _steps(numbering, chain.scratch.events[:events].tolist())
    notes = as_notes(current_visits(chain), numbering)
    return with_waits(numbering.problem, Schedule(tuple(steps), visits=notes))


def _steps(numbering: Numbering, events: list[tuple[int, int, int]]) -> list[Step]:
    machine = numbering.problem.machine
    owed = {colour: Counter(pairs) for colour, pairs in numbering.problem.demand.items()}
    colour, mounted = machine.colour, list(machine.mounted)
    steps: list[Step] = []
    for kind, value, arm in events:
        if kind == COLOUR:
            if numbering.colours[value] != colour:
                colour = numbering.colours[value]
                steps.append(ColourChange(colour))
        elif kind == MOULD:
            mounted[arm] = numbering.sizes[value]
            steps.append(MouldChange(arm + 1, numbering.sizes[value]))
        elif colour:
            turns, left = value, owed[colour]
            if steps and isinstance(previous := steps[-1], Run):  # no stop between: one run
                steps.pop()
                turns += previous.turns
                left.update(previous.pairs)
            pairs = {size: min(turns, left[size]) for size in mounted if size and left[size]}
            left.subtract(pairs)
            steps.append(Run(turns, pairs))
    return steps

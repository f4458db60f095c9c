"""What the chains aim at as the search goes on. Each yields the share done after every round."""

from collections.abc import Iterator

from shoesched.planning.search.population import Population

MOVE_HOURS = 0.02  # machine hours that it is worth to keep an order an hour nearer its time
_STEADY_LATE_HOURS, _STEADY_HOURS_HOT = 10.0, 3.0
_DAYS_HOT, _DAYS_COLD = 1.5, 0.12
_HOURS_HOT, _HOURS_COLD = 1.0, 0.05
_POLISH_HOURS_HOT = 0.3
POLISH_FROM = 0.92
_OVERRUN_DAYS_HOT, _OVERRUN_DAYS_COLD = 0.4, 0.03
_OVERRUN_AIM_HOURS = 8.0
_RISK_HOT, _RISK_COLD, _REWEIGH_EVERY = 2.0, 0.05, 0.04
_RISK_LATE_WEIGHT, _RISK_HOUR_WEIGHT = 2.0, 0.04
_STOCK_HOT, _STOCK_COLD = 3.0, 0.08
_STOCK_LATE_WEIGHT, _STOCK_HOUR_WEIGHT = 100.0, 0.02


def least_late_then_shortest(
    population: Population, seconds: float, spared: float = 0
) -> Iterator[float]:
    """It ends early, so as to leave the share `spared` of the time that the hours get."""
    aim = population.aim
    aim["smoothing"] = 0.8
    population.start_from_seeds()
    hours_from = None
    for share in population.rounds(seconds):
        on_time = population.score.lateness == 0
        if hours_from is None and (on_time or share >= POLISH_FROM):
            hours_from = share
            aim["smoothing"] = 0.8 if on_time else 0
            population.restart_from_best()
        if hours_from is None:
            aim["temperature"] = _between(_DAYS_HOT, _DAYS_COLD, share / POLISH_FROM)
            aim["late_weight"], aim["hour_weight"] = 1, 0.02
        else:
            part = (share - hours_from) / (1 - hours_from) / (1 - spared)
            if part > 1:
                return
            hot = _HOURS_HOT if hours_from < POLISH_FROM else _POLISH_HOURS_HOT
            aim["temperature"] = _between(hot, _HOURS_COLD, part)
            # A little lateness may be passed through early on, on the way to a shorter plan.
            aim["late_weight"], aim["hour_weight"] = 1 + 10 * part**4 if on_time else 20, 1
        yield share


def least_risk(population: Population, seconds: float) -> Iterator[float]:
    """Risks span many orders of magnitude, so their weight follows the best so far: an hour lost
    where it matters most always costs the same."""
    aim = population.aim
    aim["late_weight"], aim["hour_weight"], aim["smoothing"] = (
        _RISK_LATE_WEIGHT,
        _RISK_HOUR_WEIGHT,
        0.8,
    )
    aim["risk_penalty"] = 1
    population.start_from_seeds()
    weighed = -1.0
    for share in population.rounds(seconds):
        if share >= weighed + _REWEIGH_EVERY and (urgency := population.urgency()) > 1e-9:
            aim["risk_penalty"] *= aim["day_hours"] / (urgency * aim["late_weight"])
            population.rescore_best()
            weighed = share
        aim["temperature"] = _between(_RISK_HOT, _RISK_COLD, share)
        yield share


def least_stock(population: Population, seconds: float) -> Iterator[float]:
    aim = population.aim
    aim["stock_weight"], aim["hour_weight"], aim["smoothing"] = 1, _STOCK_HOUR_WEIGHT, 0.8
    aim["late_weight"] = _STOCK_LATE_WEIGHT
    population.hold_back()
    population.start_from_seeds()
    for share in population.rounds(seconds):
        aim["temperature"] = _between(_STOCK_HOT, _STOCK_COLD, share)
        yield share


def least_overrun(population: Population, seconds: float) -> Iterator[float]:
    """A worst case gives no slope to follow. So this aims to be on time with a little less
    added time than the best so far needs."""
    aim = population.aim
    aim["by_overrun"], aim["smoothing"] = True, 1
    aim["late_weight"], aim["hour_weight"] = 1, 0.01
    population.start_from_seeds()
    for share in population.rounds(seconds):
        aim["temperature"] = _between(_OVERRUN_DAYS_HOT, _OVERRUN_DAYS_COLD, share)
        aim["grace_hours"] = max(0.0, population.score.overrun_hours - _OVERRUN_AIM_HOURS)
        population.rescore()
        yield share


def steady(population: Population, seconds: float, risk_hours: float) -> Iterator[float]:
    """Least late, then shortest, with charges for risk and for moving an order from its time."""
    aim = population.aim
    aim["late_weight"], aim["hour_weight"], aim["smoothing"] = _STEADY_LATE_HOURS, 1, 0.8
    aim["move_penalty"] = MOVE_HOURS / _STEADY_LATE_HOURS
    aim["risk_penalty"] = risk_hours / _STEADY_LATE_HOURS
    population.start_from_seeds()
    for share in population.rounds(seconds):
        aim["temperature"] = _between(_STEADY_HOURS_HOT, _HOURS_COLD, share)
        yield share


def on_target(population: Population, seconds: float) -> Iterator[float]:
    """Ends as soon as nothing is late."""
    aim = population.aim
    aim["late_weight"], aim["hour_weight"], aim["smoothing"] = 1, 0.02, 0.8
    population.start_from_seeds()
    for share in population.rounds(seconds):
        if population.score.lateness == 0:
            return
        aim["temperature"] = _between(_DAYS_HOT / 2, _DAYS_COLD, share)
        yield share


def _between(hot: float, cold: float, share: float) -> float:
    return float(hot * (cold / hot) ** min(1.0, share))

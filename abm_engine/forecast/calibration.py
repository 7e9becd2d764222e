"""Moving chosen parameters until the base scenario meets targets.

The totals are simulated on fixed random numbers, so they are a repeatable function of the parameters. Damped
Gauss-Newton steps reduce the relative misses, with slopes from one run for each parameter.
"""

import dataclasses
import math
from dataclasses import dataclass
from pathlib import Path

import numpy as np
import pandas as pd

from ..documents import Place
from ..kernels.jit import Floats
from ..model.system import System
from ..problems import InputError, Problems, suggest
from ..schemas import validate
from ..yaml_reading import read_document
from .definition import ParameterChange, Run, Scenario
from .run_file import steps_using
from .session import Progress, Session
from .summary import Key, collect_totals, ratio, standard_error
from .sums import ALL
from .targets import TargetSpec, TargetsSpec

_ROUNDS = 30
_TELLING = (0.01, 0.1)  # the relative change in a target that a probe for a slope should make
_RESIZINGS = 14


@dataclass(frozen=True)
class Calibration:
    moved: dict[System, dict[int, float]]  # new values, by slot
    targets: pd.DataFrame
    run: Run


@dataclass(frozen=True)
class _Lever:
    system: System
    slot: int
    place: Place


def calibrate_run(run: Run, targets_file: Path, problems: Problems, progress: Progress) -> Calibration:
    document = read_document(targets_file)
    spec = validate(TargetsSpec, document.data, document.top)
    levers = _levers(run, spec, document.top / "move", problems)
    groupings = (target.group.partition("=")[0] for target in spec.targets if target.group != ALL)
    base = dataclasses.replace(run.base, group_by=tuple(dict.fromkeys(groupings)))
    with Session(dataclasses.replace(run, emissions=None), problems, progress) as session:
        session.prepare([base])
        search = _Search(session, base, levers, spec.targets, document.top / "targets")
        before = search.reached
        for done in range(_ROUNDS):
            progress("Calibrating", done, None)
            if (np.abs(search.misses(search.reached)) <= 0.25).all() or not search.improve():
                break
    search.require_met()
    table = pd.DataFrame(search.keys, columns=["table", "measure", "group"]).assign(
        statistic=[target.statistic for target in spec.targets],
        target=search.figures,
        before=before,
        after=search.reached,
        mc_se=search.errors,
    )
    moved: dict[System, dict[int, float]] = {}
    for lever, value in zip(levers, search.position, strict=True):
        moved.setdefault(lever.system, {})[lever.slot] = float(value)
    return Calibration(moved, table, run)


def _levers(run: Run, spec: TargetsSpec, place: Place, problems: Problems) -> list[_Lever]:
    levers: dict[tuple[System, int], _Lever] = {}
    for position, move in enumerate(spec.move):
        with problems.gathering():
            for step in steps_using(move.model, run.steps, [run.base], place / position / "model"):
                if use := run.base.models[step]:
                    slot = use.system.slot_named(move.parameter, place / position / "parameter")
                    levers.setdefault((use.system, slot), _Lever(use.system, slot, place / position))
    return list(levers.values())


class _Search:
    """A position holds each lever's value."""

    def __init__(
        self, session: Session, base: Scenario, levers: list[_Lever], targets: list[TargetSpec], place: Place
    ) -> None:
        self.session, self.base, self.levers, self.targets, self.place = session, base, levers, targets, place
        self.figures = np.array([target.figure for target in targets])
        self.allowed = np.abs(self.figures) * [target.tolerance for target in targets]
        known = collect_totals(session.simulate_again([base], session.run.draws)).keys
        problems = Problems()
        self.keys: list[Key] = []
        for position, target in enumerate(targets):
            with problems.gathering():
                self.keys.append(_key_of(target, known, place / position))
        problems.raise_if_any()
        self.position = np.array([lever.system.values[lever.slot] for lever in levers])
        self.probes = np.full(len(levers), 0.05)  # 0 for a lever that moves no target
        self.reached, self.errors = self.simulate(self.position)

    def simulate(self, position: Floats) -> tuple[Floats, Floats]:
        """The targets' statistics and their standard errors; NaN where the model is invalid."""
        try:
            totals = collect_totals(
                self.session.simulate_again([self._scenario(position)], self.session.run.draws)
            )
        except InputError:
            return np.full(len(self.keys), np.nan), np.full(len(self.keys), np.nan)
        covered = dict(zip(totals.keys, totals.covered[self.base.name], strict=True))
        pairs = zip(self.targets, self.keys, strict=True)
        divisors = np.array(
            [1.0 if target.statistic == "total" else covered.get(key, 0.0) for target, key in pairs]
        )
        by_draw = ratio(totals.on(self.keys, self.base.name), divisors)
        return by_draw.mean(axis=0), standard_error(by_draw)

    def _scenario(self, position: Floats) -> Scenario:
        changes: dict[System, tuple[ParameterChange, ...]] = {}
        for lever, value in zip(self.levers, position, strict=True):
            change = ParameterChange(lever.slot, "set", value, lever.place)
            changes[lever.system] = (*changes.get(lever.system, ()), change)
        models = (
            use and dataclasses.replace(use, changes=changes.get(use.system, ())) for use in self.base.models
        )
        return dataclasses.replace(self.base, models=tuple(models))

    def misses(self, reached: Floats) -> Floats:
        """In units of the miss allowed."""
        return (reached - self.figures) / self.allowed

    def _loss(self, reached: Floats) -> float:
        return float(np.nan_to_num(np.sum(self.misses(reached) ** 2), nan=np.inf))

    def _response(self, lever: int) -> Floats:
        """The change in the misses for one probe, which is resized until it is telling but small."""
        probe, response = self.probes[lever], np.zeros(len(self.targets))
        size = abs(probe)
        too_small, too_large = 0.0, math.inf
        for _ in range(_RESIZINGS if probe else 0):
            largest = math.inf  # as it stays if both directions make an invalid model
            for move in (math.copysign(size, probe), -math.copysign(size, probe)):
                reached, _ = self.simulate(self.position + move * np.eye(len(self.levers))[lever])
                if not np.isnan(reached).any():
                    scale = np.maximum(np.abs(self.figures), np.abs(self.reached))
                    largest = float(np.abs((reached - self.reached) / scale).max())
                    if largest:
                        self.probes[lever], response = move, self.misses(reached) - self.misses(self.reached)
                        break
            if _TELLING[0] <= largest <= _TELLING[1]:
                break
            too_small, too_large = (size, too_large) if largest < _TELLING[0] else (too_small, size)
            bracketed = too_small > 0 and too_large < math.inf
            size = math.sqrt(too_small * too_large) if bracketed else size * (4 if too_small else 1 / 4)
        self.probes[lever] *= response.any()
        return response

    def improve(self) -> bool:
        """Take one step, measured in probes, if any comes nearer."""
        slopes = np.column_stack([self._response(lever) for lever in range(len(self.levers))])
        normal, gradient = slopes.T @ slopes, slopes.T @ self.misses(self.reached)
        for damping, reach in ((1e-6, 30), (1e-6, 8), (1e-2, 2), (1.0, 1), (10.0, 1)):
            step = -np.linalg.solve(
                normal + damping * np.diag(np.diag(normal)) + 1e-9 * np.eye(len(normal)), gradient
            )
            longest = np.abs(step).max() / reach
            # A lever with little effect left asks for a huge step, and must not hold the others back.
            step = step / max(1.0, longest) if longest < 20 else np.clip(step, -reach, reach)
            reached, errors = self.simulate(self.position + step * self.probes)
            if self._loss(reached) < self._loss(self.reached) - 0.01:
                self.position, self.reached, self.errors = self.position + step * self.probes, reached, errors
                return True
        return False

    def require_met(self) -> None:
        misses = np.abs(self.misses(self.reached))
        unmet = [position for position in np.argsort(-misses).tolist() if not misses[position] <= 1]
        if unmet:
            raise InputError(
                *(
                    f"{self.place / n}: "
                    f"the target for {' '.join(self.keys[n][:2])} ({self.keys[n][2]}) cannot be "
                    f"reached with these parameters: it is {self.figures[n]:.6g}, "
                    f"and the nearest was {self.reached[n]:.6g}"
                    for n in unmet
                )
            )


def _key_of(target: TargetSpec, known: list[Key], place: Place) -> Key:
    for part, (key, wanted) in enumerate(
        (("table", target.table), ("measure", target.measure), ("group", target.group))
    ):
        options = dict.fromkeys(line[part] for line in known)
        if wanted is not None and wanted not in options:
            raise (place / key).error(f"the run has no {key} '{wanted}'{suggest(wanted, options)}")
        known = [line for line in known if wanted in (None, line[part])]
    if len(known) > 1:
        raise place.error(
            f"{' and '.join(line[0] for line in known)} each have '{target.measure}'; give the `table`"
        )
    return known[0]

"""Moving chosen parameters until the base scenario meets targets.

The totals are simulated on fixed random numbers, so they are a repeatable function of the parameters. Damped
Gauss-Newton steps reduce the relative misses, with slopes from one run for each parameter.
"""

import dataclasses
from dataclasses import dataclass
from pathlib import Path
from typing import Self

import numpy as np
import pandas as pd
import pydantic

from ..documents import Place, Schema, read_document, validate
from ..kernels.jit import Floats
from ..model.loading import Format
from ..model.system import System
from ..problems import InputError, Problems, suggest
from .definition import ParameterChange, Run, Scenario
from .run_file import steps_using
from .session import Progress, Session
from .summary import Key, collect_totals, ratio, standard_error
from .sums import ALL

_ROUNDS = 30
_PROBE = 0.05  # the step for a slope, in units of a parameter's scale
_LONGEST_STEP = 1.0


class MoveSpec(Schema):
    model: str
    parameter: str


class TargetSpec(Schema):
    measure: str
    table: str | None = pydantic.Field(None, description="Needed only if several tables have the measure")
    group: str = pydantic.Field(ALL, description="As in the summary, such as region=north")
    total: float | None = None
    mean: float | None = None
    share: float | None = pydantic.Field(None, ge=0, le=1)
    tolerance: float = pydantic.Field(0.002, gt=0, description="The miss allowed, as a share of the target")

    @pydantic.model_validator(mode="after")
    def _one_figure(self) -> Self:
        if len(self.model_fields_set & {"total", "mean", "share"}) != 1:
            raise ValueError("a target has one of `total`, `mean` and `share`")
        if self.figure == 0:
            raise ValueError("a target of 0 cannot be reached by moving a constant")
        return self

    @property
    def statistic(self) -> str:
        return next(key for key in ("total", "mean", "share") if key in self.model_fields_set)

    @property
    def figure(self) -> float:
        return float(getattr(self, self.statistic))


class TargetsSpec(Schema):
    format: Format = 1
    description: str = ""
    move: list[MoveSpec] = pydantic.Field(min_length=1, max_length=200)
    targets: list[TargetSpec] = pydantic.Field(min_length=1)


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

    @property
    def scale(self) -> float:
        """A change that matters: 1 for a constant, and else judged from the parameter's own size."""
        parameter = self.system.parameters[self.slot]
        own_size = max(abs(self.system.values[self.slot]), 4 * (parameter.written.se or 0))
        return 1.0 if parameter.name.endswith(".constant") or not own_size else float(own_size)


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
    for lever, value in zip(levers, search.values(search.position), strict=True):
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
    """Positions are moves from the estimates, in units of each lever's scale."""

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
        self.position = np.zeros(len(levers))
        self.reached, self.errors = self.simulate(self.position)

    def values(self, position: Floats) -> Floats:
        return np.array(
            [v.system.values[v.slot] + v.scale * move for v, move in zip(self.levers, position, strict=True)]
        )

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
        for lever, value in zip(self.levers, self.values(position), strict=True):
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

    def improve(self) -> bool:
        """Take one step, if any comes nearer."""
        slopes = np.zeros((len(self.targets), len(self.levers)))
        for k, probe in enumerate(_PROBE * np.eye(len(self.levers))):
            for sign in (1, -1):  # backwards only where forwards makes an invalid model
                reached, _ = self.simulate(self.position + sign * probe)
                if not np.isnan(reached).any():
                    slopes[:, k] = (self.misses(reached) - self.misses(self.reached)) / (sign * _PROBE)
                    break
        for damping in (1e-6, 1e-3, 1e-1, 1.0, 10.0):
            normal = slopes.T @ slopes
            ridge = damping * np.diag(np.diag(normal)) + 1e-9 * np.eye(len(normal))
            step = -np.linalg.solve(normal + ridge, slopes.T @ self.misses(self.reached))
            longest = np.abs(step).max() / _LONGEST_STEP
            # A lever with little effect left asks for a huge step, and must not hold the others back.
            step = step / max(1.0, longest) if longest < 5 else np.clip(step, -_LONGEST_STEP, _LONGEST_STEP)
            reached, errors = self.simulate(self.position + step)
            if self._loss(reached) < self._loss(self.reached) - 0.01:
                self.position, self.reached, self.errors = self.position + step, reached, errors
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

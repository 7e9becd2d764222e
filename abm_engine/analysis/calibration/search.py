"""Moving chosen parameters until the base scenario meets targets.

The totals are simulated on common random numbers, so they are a repeatable function of the parameters. The
sum of squared residuals is reduced by the Levenberg-Marquardt method (Marquardt 1963, SIAM Journal on Applied
Mathematics 11, 431-441), with damping in proportion to the diagonal of the normal equations. The Jacobian
comes from forward differences. A simulated total is a step function, so each difference step is resized
until it changes some target by a few percent.
"""

import dataclasses
import math
from dataclasses import dataclass
from pathlib import Path

import numpy as np
import pandas as pd

from ...documents.document import Place
from ...documents.schemas import validate
from ...documents.yaml_reading import read_document
from ...engine.session import Progress, Session
from ...engine.sums import ALL
from ...kernels.jit import Floats
from ...model.system import System
from ...problems import InputError, Problems, suggest
from ...results.summary import Key, collect_totals, ratio, standard_error
from ...runfile.definition import ParameterChange, Run, Scenario
from ...runfile.known_figure import split_group
from ...runfile.scenario_reading import steps_using
from .targets import TargetSpec, TargetsSpec

_MAX_ITERATIONS = 30
_CONVERGED_RESIDUAL = 0.25  # in tolerances
_MIN_DECREASE = 0.01  # of the sum of squared residuals, for a step to be accepted
_FIRST_DIFFERENCE_STEP = 0.05
_MIN_RESPONSE, _MAX_RESPONSE = 0.01, 0.1  # the relative change in a target that a difference step should make
_RESIZE_FACTOR = 4
_MAX_RESIZINGS = 14
# The damping and the step bound, in difference steps, of each trial in an iteration.
_TRIALS = ((1e-6, 30), (1e-6, 8), (1e-2, 2), (1.0, 1), (10.0, 1))
_RIDGE = 1e-9  # keeps the normal equations solvable when a parameter moves no target
_MAX_SCALING = 20  # a step this many times its bound is clipped, and not scaled down as a whole


@dataclass(frozen=True)
class Calibration:
    """The result of calibrating a run: the new values, and the targets before and after."""

    moved: dict[System, dict[int, float]]  # new values, by slot
    targets: pd.DataFrame
    run: Run
    problems: Problems  # where writing the run file says what became of its scenarios


@dataclass(frozen=True)
class CalibratedParameter:
    """A parameter that the search moves, and its place in the targets file."""

    system: System
    slot: int
    place: Place


def calibrate_run(run: Run, targets_file: Path, problems: Problems, progress: Progress) -> Calibration:
    """The calibration that meets a targets file. Raises InputError for each target that is not met."""
    document = read_document(targets_file, problems)
    spec = validate(TargetsSpec, document.data, document.top)
    parameters = _parameters_to_move(run, spec, document.top / "move", problems)
    groupings = (split_group(own.group, run.base.group_by)[0] for own in spec.targets if own.group != ALL)
    base = dataclasses.replace(run.base, group_by=tuple(dict.fromkeys(groupings)))
    with Session(dataclasses.replace(run, emissions=None), problems, progress) as session:
        session.prepare([base])
        search = _LevenbergMarquardt(session, base, parameters, spec.targets, document.top / "targets")
        before = search.reached
        for done in range(_MAX_ITERATIONS):
            progress("Calibrating", done, None)
            is_met = (np.abs(search.residuals(search.reached)) <= _CONVERGED_RESIDUAL).all()
            if is_met or not search.iterate():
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
    for parameter, value in zip(parameters, search.values, strict=True):
        moved.setdefault(parameter.system, {})[parameter.slot] = float(value)
    return Calibration(moved, table, run, problems)


def _parameters_to_move(
    run: Run, spec: TargetsSpec, place: Place, problems: Problems
) -> list[CalibratedParameter]:
    parameters: dict[tuple[System, int], CalibratedParameter] = {}
    for position, move in enumerate(spec.move):
        with problems.gathering():
            for step in steps_using(move.model, run.steps, [run.base], place / position / "model"):
                if use := run.base.models[step]:
                    slot = use.system.slot_named(move.parameter, place / position / "parameter")
                    parameters.setdefault(
                        (use.system, slot), CalibratedParameter(use.system, slot, place / position)
                    )
    return list(parameters.values())


class _LevenbergMarquardt:
    """The state of the search: the parameters' `values`, and the statistics `reached` with them."""

    def __init__(
        self,
        session: Session,
        base: Scenario,
        parameters: list[CalibratedParameter],
        targets: list[TargetSpec],
        place: Place,
    ) -> None:
        self.session, self.base, self.parameters = session, base, parameters
        self.targets, self.place = targets, place
        self.figures = np.array([target.figure for target in targets])
        self.tolerances = np.abs(self.figures) * [target.tolerance for target in targets]
        known = collect_totals(session.simulate_again([base], session.run.draws)).keys
        problems = Problems()
        self.keys: list[Key] = []
        for position, target in enumerate(targets):
            with problems.gathering():
                self.keys.append(_key_of(target, known, place / position))
        problems.raise_if_any()
        self.values = np.array([parameter.system.values[parameter.slot] for parameter in parameters])
        # A step becomes 0 for a parameter that moves no target.
        self.difference_steps = np.full(len(parameters), _FIRST_DIFFERENCE_STEP)
        self.reached, self.errors = self.simulate(self.values)

    def simulate(self, values: Floats) -> tuple[Floats, Floats]:
        """The targets' statistics and their standard errors; NaN where the model is invalid."""
        try:
            totals = collect_totals(
                self.session.simulate_again([self._scenario(values)], self.session.run.draws)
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

    def _scenario(self, values: Floats) -> Scenario:
        changes: dict[System, tuple[ParameterChange, ...]] = {}
        for parameter, value in zip(self.parameters, values, strict=True):
            change = ParameterChange(parameter.slot, "set", value, parameter.place)
            changes[parameter.system] = (*changes.get(parameter.system, ()), change)
        models = (
            use and dataclasses.replace(use, changes=changes.get(use.system, ())) for use in self.base.models
        )
        return dataclasses.replace(self.base, models=tuple(models))

    def residuals(self, reached: Floats) -> Floats:
        """The distance of each statistic from its target, in tolerances; (targets,)."""
        return (reached - self.figures) / self.tolerances

    def _sum_of_squares(self, reached: Floats) -> float:
        return float(np.nan_to_num(np.sum(self.residuals(reached) ** 2), nan=np.inf))

    def _jacobian_column(self, parameter: int) -> Floats:
        """The change in the residuals for a parameter's difference step, after resizing it; (targets,)."""
        last_step, response = self.difference_steps[parameter], np.zeros(len(self.targets))
        size = abs(last_step)
        too_small, too_large = 0.0, math.inf
        for _ in range(_MAX_RESIZINGS if last_step else 0):
            largest = math.inf  # as it stays if both directions make an invalid model
            for move in (math.copysign(size, last_step), -math.copysign(size, last_step)):
                reached, _ = self.simulate(self.values + move * np.eye(len(self.parameters))[parameter])
                if not np.isnan(reached).any():
                    scale = np.maximum(np.abs(self.figures), np.abs(self.reached))
                    largest = float(np.abs((reached - self.reached) / scale).max())
                    if largest:
                        self.difference_steps[parameter] = move
                        response = self.residuals(reached) - self.residuals(self.reached)
                        break
            if _MIN_RESPONSE <= largest <= _MAX_RESPONSE:
                break
            too_small, too_large = (size, too_large) if largest < _MIN_RESPONSE else (too_small, size)
            bracketed = too_small > 0 and too_large < math.inf
            size = (
                math.sqrt(too_small * too_large)
                if bracketed
                else size * (_RESIZE_FACTOR if too_small else 1 / _RESIZE_FACTOR)
            )
        self.difference_steps[parameter] *= response.any()
        return response

    def iterate(self) -> bool:
        """Take the first trial step that reduces the sum of squares, and return whether there was one."""
        jacobian = np.column_stack(
            [self._jacobian_column(parameter) for parameter in range(len(self.parameters))]
        )
        normal, gradient = jacobian.T @ jacobian, jacobian.T @ self.residuals(self.reached)
        for damping, bound in _TRIALS:
            step = -np.linalg.solve(
                normal + damping * np.diag(np.diag(normal)) + _RIDGE * np.eye(len(normal)), gradient
            )
            longest = np.abs(step).max() / bound
            # A parameter with little effect left asks for a huge step, and must not hold the others back.
            step = step / max(1.0, longest) if longest < _MAX_SCALING else np.clip(step, -bound, bound)
            values = self.values + step * self.difference_steps
            reached, errors = self.simulate(values)
            if self._sum_of_squares(reached) < self._sum_of_squares(self.reached) - _MIN_DECREASE:
                self.values, self.reached, self.errors = values, reached, errors
                return True
        return False

    def require_met(self) -> None:
        """Raise InputError for each target that is missed by more than its tolerance."""
        residuals = np.abs(self.residuals(self.reached))
        unmet = [position for position in np.argsort(-residuals).tolist() if not residuals[position] <= 1]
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

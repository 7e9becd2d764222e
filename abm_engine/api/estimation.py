"""Estimation, as users call it."""

import functools
import os
import warnings
from collections.abc import Callable, Mapping, Sequence
from typing import Any, Literal

from threadpoolctl import ThreadpoolController

from ..documents.document import Document
from ..documents.schemas import validate
from ..engine.single_model import region_of
from ..estimation.comparison import likelihood_ratio_test
from ..estimation.fitting import FitOptions, fit, independent_version
from ..estimation.long_data import LongColumns
from ..estimation.observations import Observations, SampleDefinition
from ..estimation.prediction import assess_fit
from ..estimation.workload import check_parameter_count
from ..model.saving import rewritten
from ..model.system import System
from ..problems import InputError, Problems, plural
from ..runfile.region import RegionLike
from ..tables.opening import TableLike
from ..tables.options import ReadOptions
from .model import Model, system_of


class _NotGiven(int):
    """A default that shows as a number, and can be told from that number given by the caller."""


_STARTS_NOT_GIVEN = _NotGiven(1)


def estimate(
    model: Model | str | os.PathLike[str],
    data: TableLike,
    *,
    weight: str | None = None,
    cluster: str | None = None,
    panel: str | None = None,
    where: str | None = None,
    long: str | Sequence[str] | None = None,
    columns: Mapping[str, str] | None = None,
    likelihood: Literal["full", "pairwise"] = "full",
    independent: bool = False,
    starts: int = _STARTS_NOT_GIVEN,
    mixing_draws: int | None = None,
    seed: int = 1,
    max_iterations: int = 500,
    read: Mapping[str, Any] | None = None,
    region: RegionLike | None = None,
    progress: Callable[[str], object] | None = None,
) -> Model:
    """Fit the numbers written `free` or `{value: v}` by maximum likelihood, and give the fitted model.

    A fit that did not converge warns, has `fit["converged"]` false with the cause in `fit["failure"]`, and
    has no standard errors. A mistake in the model or the data raises `InputError` before the search starts.
    A fit that will take over half an hour says so with a `RuntimeWarning`, soon after it begins.

    Args:
        model: A model, the path of a model file, or the name of a shipped bundle.
        data: A pandas or Arrow table, or a file, with the model's variables and the columns that its
            outcomes write. An outcome does not apply to a row in which its columns are empty.
        weight: A column that multiplies each row's log-likelihood. Standard errors take it for a sampling
            weight, and do not depend on its scale.
        cluster: A column, such as the household, within whose values the rows may be correlated.
        panel: A column that names the person. A person's rows share their random coefficients and latent
            class, and standard errors are clustered by person unless `cluster` names larger groups.
        where: An expression of the table's columns. Only the rows where it holds are used.
        long: For data with a row for each alternative: the names of the columns that hold the choice's id,
            the alternative, and 1 if it was chosen. An alternative without a row is unavailable.
        columns: Names and their expressions, which are derived in order, as a run file's `columns` are.
        likelihood: `pairwise` is the composite likelihood over pairs of outcomes (MACML).
        independent: Fix every link between outcomes at 0, for `likelihood_ratio`.
        starts: How many searches to make. Those after the first begin at random points. Left out, it is
            one, or several for a model with latent classes.
        mixing_draws: How many draws of the random coefficients to take for each person. Left out, it is
            chosen to suit the model.
        seed: The seed of the random starting points and of those draws.
        max_iterations: The most iterations of each search.
        read: How to read the table, with a run file's keys: `encoding`, `delimiter`, `decimal`, `sheet`
            and `missing`.
        region: For a model that uses zones: a YAML file with `zones` and `skims`, such as a run file, or a
            dict with those keys, in which a table may stand in place of a path.
        progress: A function that is called with a line of text at each step; `print` will do.
    """
    if likelihood not in ("full", "pairwise"):
        raise InputError(f"`likelihood` should be full or pairwise, not '{likelihood}'")
    _require_whole(starts=(starts, 1), seed=(seed, 0), max_iterations=(max_iterations, 0))
    if mixing_draws is not None:
        _require_whole(mixing_draws=(mixing_draws, 1))
    system = independent_version(system_of(model)) if independent else system_of(model)
    check_parameter_count(system)
    observations = _observations(
        system, data, _sample_definition(weight, cluster, where, read, panel, long, columns), region
    )
    options = FitOptions(
        pairwise=likelihood == "pairwise",
        starts=0 if starts is _STARTS_NOT_GIVEN else starts,
        seed=seed,
        max_iterations=max_iterations,
        mixing_draws=mixing_draws,
    )
    # The matrices are small, and on a busy machine BLAS threads spend their time waiting for each other.
    with _thread_pools().limit(limits=1, user_api="blas"):
        fitted = Model(fit(observations, options, progress or (lambda _: None), _warn_now))
    fitted = _with_data_layout(fitted, observations.definition)
    for text in observations.problems.warnings:
        warnings.warn(text, stacklevel=2)
    if not fitted.fit["converged"]:
        warnings.warn(f"{fitted.name} DID NOT CONVERGE: {fitted.fit['failure']}", stacklevel=2)
    return fitted


def likelihood_ratio(
    general: Model | str | os.PathLike[str], restricted: Model | str | os.PathLike[str]
) -> dict[str, Any]:
    """Test a fitted model against a model that it nests, however either is written, on the same data.

    The statistic is adjusted if the general fit is pairwise, weighted or clustered.

    Returns:
        `statistic`, `degrees_of_freedom`, `p_value`, `adjusted`, `unadjusted`, `restricted_log_likelihood`,
        the names that were `tested`, and `caveats`, which are reasons to take the p-value with care.
    """
    return likelihood_ratio_test(system_of(general), system_of(restricted))


def assess(
    model: Model | str | os.PathLike[str],
    data: TableLike,
    *,
    weight: str | None = None,
    panel: str | None = None,
    where: str | None = None,
    long: str | Sequence[str] | None = None,
    columns: Mapping[str, str] | None = None,
    draws: int = 500,
    seed: int = 1,
    read: Mapping[str, Any] | None = None,
    region: RegionLike | None = None,
) -> dict[str, Any]:
    """Set a model's predictions beside observed data. The arguments are as for `estimate` and `simulate`.

    Returns:
        `observations`; the full `log_likelihood`; `probability_correct`, the average probability of a row's
        outcomes, if all are discrete; `cases`, a DataFrame of observed and predicted totals with their
        absolute percentage error; and `measures`, one of each column's weighted error and average
        probability of a correct prediction. With `long`, also `wide`: the data with one row for each choice,
        on which the model can be run.
    """
    _require_whole(draws=(draws, 1), seed=(seed, 0))
    system = system_of(model)
    system.require_runnable()
    observations = _observations(
        system, data, _sample_definition(weight, None, where, read, panel, long, columns), region
    )
    result = assess_fit(observations, draws, seed)
    if long is not None:
        result["wide"] = observations.frame()
    notes = [
        f"left out {plural(rows, 'row')} where {reason}" for reason, rows in observations.left_out.items()
    ]
    notes += [
        f"filled {plural(cells, 'missing value')} of '{name}'" for name, cells in observations.filled.items()
    ]
    notes += [f"the fit of {system.name} did not converge"] * (system.fit.get("converged") is False)
    for text in [*observations.problems.warnings, *notes]:
        warnings.warn(text, stacklevel=2)
    return result


def _observations(
    system: System, data: TableLike, definition: SampleDefinition, region: RegionLike | None
) -> Observations:
    problems = Problems()
    observations = Observations(system, data, definition, region_of(system, region, problems))
    observations.problems.warnings |= problems.warnings
    return observations


def _warn_now(text: str) -> None:
    warnings.warn(text, RuntimeWarning, stacklevel=1)


@functools.cache
def _thread_pools() -> ThreadpoolController:
    return ThreadpoolController()


def _require_whole(**arguments: tuple[Any, int]) -> None:
    for name, (given, least) in arguments.items():
        if not hasattr(given, "__index__") or given < least:
            raise InputError(f"`{name}` should be a whole number of {least} or more, not {given!r}")


def _sample_definition(
    weight: Any, cluster: Any, where: Any, read: Mapping[str, Any] | None, panel: Any, long: Any, columns: Any
) -> SampleDefinition:
    for name, given in (("weight", weight), ("cluster", cluster), ("panel", panel), ("where", where)):
        if given is not None and not (isinstance(given, str) and given):
            what = "an expression" if name == "where" else "the name of a column"
            raise InputError(f"`{name}` should be {what}, as text")
    return SampleDefinition(
        weight,
        cluster,
        where,
        validate(ReadOptions, read or {}, Document("read", {}).top),
        panel,
        None if long is None else _long_columns(long),
        _derived_columns({} if columns is None else columns),
    )


def _long_columns(given: Any) -> LongColumns:
    names = given.split(",") if isinstance(given, str) else given
    if isinstance(names, Sequence) and all(isinstance(name, str) and name.strip() for name in names):
        names = [name.strip() for name in names]
        if len(names) == len(set(names)) == len(LongColumns._fields):
            return LongColumns(*names)
    raise InputError(
        f"`long` should name three different columns, as in ID,ALTERNATIVE,CHOSEN, not {given!r}"
    )


def _derived_columns(given: Any) -> dict[str, str]:
    if isinstance(given, Mapping) and all(
        isinstance(name, str) and name and isinstance(text, str | int | float) for name, text in given.items()
    ):
        return {name: str(text) for name, text in given.items()}
    raise InputError("`columns` should be a dict from each new column's name to its expression, as text")


def _with_data_layout(fitted: Model, definition: SampleDefinition) -> Model:
    """The model with `long` and `columns` in its `fit`, since a forecast must prepare its data alike."""
    given = {"long": list(definition.long or ()), "columns": dict(definition.columns)}
    layout = {key: value for key, value in given.items() if value}
    return Model(rewritten(system_of(fitted), {}, fit=fitted.fit | layout)) if layout else fitted

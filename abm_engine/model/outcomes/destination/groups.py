"""Units grouped by a destination's inputs, so that each group's row of utilities is computed once."""

from collections.abc import Collection, Iterator, Mapping, Sequence
from dataclasses import dataclass

import numpy as np

from ....kernels.distinct import number_distinct
from ....kernels.jit import Integers
from ...values import Labels, Value, as_labels, as_numbers, exact_text
from .terms import Input

_CELLS_AT_ONCE = 300_000  # groups times zones: enough to hide Python's share


@dataclass(frozen=True)
class Groups:
    """Distinct combinations of inputs. Group g has the units members[starts[g]:starts[g + 1]]."""

    inputs: dict[Input, Value]  # each (groups,)
    starts: Integers
    members: Integers
    of_units: Integers  # the group of each unit

    @classmethod
    def of(cls, inputs: Mapping[Input, Value], size: int, sorted_by: int | None = None) -> "Groups":
        """The groups of `size` units, sorted by the first input, then the second, and so on.

        `sorted_by` limits the number of inputs that they are sorted by.
        """
        numbers, leaders = distinct(inputs.values(), size)
        keys = [_key(own[leaders]) for own in list(inputs.values())[:sorted_by]]
        order = np.lexsort(keys[::-1]) if keys else np.arange(leaders.size)
        ranks = np.empty_like(order)
        ranks[order] = np.arange(order.size)
        groups, leaders = ranks[numbers], leaders[order]
        members = np.sort(groups * size + np.arange(size)) % max(size, 1)  # far faster than a stable argsort
        starts = np.append(0, np.cumsum(np.bincount(groups)))
        return cls({key: own[leaders] for key, own in inputs.items()}, starts, members, groups)

    def __len__(self) -> int:
        return self.starts.size - 1


def _key(column: Value) -> Integers:
    return column.codes if isinstance(column, Labels) else as_numbers(column).view(np.int64)


def distinct(columns: Collection[Value], size: int) -> tuple[Integers, Integers]:
    """A number for each row that equal rows share, counted as they are met, and each number's first row."""
    keys = np.array([_key(own) for own in columns], dtype=np.int64).reshape(len(columns), size)
    numbers, leaders = np.empty(size, dtype=np.int64), np.empty(size, dtype=np.int64)
    table = np.zeros(2 << int(size).bit_length(), dtype=np.int64)
    count = number_distinct(keys.view(np.uint64), np.zeros(size, dtype=np.uint64), table, numbers, leaders)
    return numbers, leaders[:count]


def chunks(groups: int, zones: int) -> Iterator[slice]:
    """Runs of groups whose rows of utilities are worked out together."""
    return runs_of_groups(groups, max(1, _CELLS_AT_ONCE // zones))


def runs_of_groups(groups: int, length: int) -> Iterator[slice]:
    """The groups in runs of a length, of which the last may fall short."""
    return (slice(first, min(first + length, groups)) for first in range(0, groups, length))


def concatenated(columns: Sequence[Value]) -> Value:
    """Flat columns end to end. Levels are sorted, so that they do not depend on the order of the columns."""
    if not any(isinstance(column, Labels) for column in columns):
        return np.concatenate([as_numbers(column) for column in columns])
    labels = [as_labels(column, exact_text) for column in columns]
    levels = type(labels[0].levels)(sorted({level for own in labels for level in own.levels}))
    return Labels(np.concatenate([own.codes_in(levels) for own in labels]), levels)

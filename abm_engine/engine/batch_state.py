"""What the evaluation of one batch remembers, for the whole batch and for the present draws."""

import copy
import itertools
from abc import ABC, abstractmethod
from collections.abc import Mapping
from typing import Any, Self

import numpy as np

from ..kernels.jit import Flags
from ..model.values import Value
from ..plan.graph import Column, Node, Rows, Step
from .allocator import keep_freed_memory
from .batch import Batch, LoadedTable
from .findings import Finding, InvalidRows
from .layout import Layout
from .region.data import RegionData


class BatchState(ABC):
    """A batch's tables and caches, and the questions that steps and checks may ask of its evaluation.

    `batch_cache` holds what is the same in every draw, and `draw_cache` what `begin` discards.
    """

    def __init__(
        self, batch: Batch, seed: int, region: RegionData | None = None, keeps_blocks: bool = False
    ) -> None:
        keep_freed_memory()
        self.seed, self.region, self.keeps_blocks = seed, region, keeps_blocks
        self.sections = batch.sections
        self.loaded = {name: LoadedTable(part) for name, part in batch.tables.items()}
        self.widest = max(1, *(table.size for table in self.loaded.values()))  # rows in a draw, so far
        self.batch_cache: dict[Any, Any] = {}
        self.observations: dict[Step, Any] = {}  # by the base's step; they outlast the caches
        self.findings: list[Finding] = []
        self._kept_nodes: Mapping[Node, None] = {}
        self._kept = {"batch": 0}  # how many entries at the start of each cache are known to be kept
        self.begin(range(0))

    def begin(self, draws: range, more_follow: bool = False) -> None:
        """Move on to other draws. With none, the batch is only checked."""
        self.draws, self.checking, self.more_follow = draws, len(draws) == 0, more_follow
        self.draw_cache: dict[Any, Any] = {}
        self._kept["draw"] = 0

    def at_first_draw(self) -> Self:
        """A state that simulates the same rows in the first draw alone, whatever draws this one is at."""
        if self.draws == range(1):
            return self
        other = copy.copy(self)
        other.batch_cache, other._kept = {}, {"batch": 0}
        other.begin(range(1))
        return other

    def forget_all_but(self, nodes: Mapping[Node, None], batch_cache_too: bool) -> None:
        """Free what was computed for other nodes. Keys are nodes, or tuples that hold nodes."""
        if nodes is not self._kept_nodes:
            self._kept_nodes, self._kept = nodes, {"draw": 0, "batch": 0}
        caches = {"draw": self.draw_cache} | ({"batch": self.batch_cache} if batch_cache_too else {})
        for name, cache in caches.items():
            for key in list(itertools.islice(reversed(cache), len(cache) - self._kept[name])):
                parts = key if isinstance(key, tuple) else (key,)
                if any(isinstance(part, Node) and part not in nodes for part in parts):
                    del cache[key]
            self._kept[name] = len(cache)

    def report(self, *findings: Finding) -> None:
        """Gather findings while checking, and stop at them while simulating."""
        if findings and not self.checking:
            raise InvalidRows(findings)
        self.findings += findings

    def varies(self, column: Column) -> bool:
        """Whether a column has a value for each cell, as against one for each row."""
        return column.drawn or (column.rows.count is not None and not self.checking)

    def cache_for(self, node: Column | Step) -> dict[Any, Any]:
        """The cache that a node's result belongs in."""
        passes = node.rows.count is not None or (isinstance(node, Column) and node.drawn)
        return self.draw_cache if passes else self.batch_cache

    def flags(self, condition: Column) -> Flags:
        """Where a checked condition holds."""
        return np.asarray(self.value(condition), dtype=np.bool_)

    @abstractmethod
    def layout(self, rows: Rows) -> Layout:
        """The layout of a table's cells in the present draws."""

    @abstractmethod
    def step(self, step: Step) -> Any:
        """The `StepResult` of a step in the present draws."""

    @abstractmethod
    def observed_rows(self, step: Step) -> Any:
        """The `ObservedRows` of the base's step. Raises `InvalidRows` if the base cannot give them."""

    @abstractmethod
    def value(self, column: Column) -> Value:
        """A column's values over rows, or over cells if it varies between draws."""

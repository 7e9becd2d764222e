"""Zones, and the values that expressions look up by zone or by pair of zones."""

import functools
import re
from abc import ABC, abstractmethod
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

import numpy as np

from ..kernels.jit import Flags, Floats
from ..kernels.matrix_rows import MatrixRows
from ..kernels.zone_positions import Positions, find_positions, read_pairs
from ..problems import listing
from .values import Labels, Value, as_labels, is_missing, show, spread, spread_array

_WHOLE_ID = re.compile(r"0|-?[1-9][0-9]{0,14}")  # float64 holds it, and spells it back the same
_DENSE_SPAN = 2_000_000  # ids that span no more than this are found in a table, and others by bisection


class UnknownKey(Exception):
    """An id in square brackets is not a zone or period. `where` marks the cells of `value` that hold one."""

    def __init__(self, value: Value, where: Flags, cause: str) -> None:
        self.value, self.where, self.cause = value, where, cause

    def __str__(self) -> str:
        first = np.unravel_index(self.where.argmax(), self.where.shape)
        return f"{show(self.value, tuple(map(int, first)))}, in square brackets, {self.cause}"


class Zones:
    """The ids of a region's zones, in ascending order. Every zonal array has this order.

    A column of zones holds numbers if every id is a whole number, and else labels whose levels are the ids.
    """

    def __init__(self, ids: Sequence[str], label: str) -> None:
        is_whole = all(map(_WHOLE_ID.fullmatch, ids))
        self.label = label
        self.ids = tuple(sorted(ids, key=int) if is_whole else sorted(ids))
        self.levels = None if is_whole else self.ids
        self._numbers = np.array(self.ids if is_whole else (), dtype=np.float64)
        self.every = self.at(np.arange(len(ids), dtype=np.int32))  # lookups know it by its identity

    def __len__(self) -> int:
        return len(self.ids)

    def at(self, positions: Positions) -> Value:
        """The column of zones that has these positions; missing where they are negative."""
        if self.levels:
            return Labels(np.maximum(positions, np.int32(-1)), self.levels)
        return np.asarray(np.append(self._numbers, [np.nan, np.nan]).take(positions))

    def positions(self, value: Value) -> Positions:
        """The position of each id among the zones: -1 where it is missing, -2 where it is not a zone."""
        if self.levels or isinstance(value, Labels):
            return np.asarray(as_labels(value).codes_in(self.ids))
        ids = np.asarray(value, dtype=np.float64)
        if self._by_offset is not None:
            found = np.empty(ids.shape, dtype=np.int32)
            flat = np.require(ids.reshape(-1), requirements=["C", "W"])  # one layout, so one compilation
            find_positions(flat, self._numbers[0], self._by_offset, found.reshape(-1))
            return found
        found = np.searchsorted(self._numbers[:-1], ids).astype(np.int32)
        is_zone = self._numbers[found] == ids
        return np.asarray(found if is_zone.all() else np.where(is_zone, found, np.isnan(ids) - 2), np.int32)

    @functools.cached_property
    def _by_offset(self) -> Positions | None:
        offsets = (self._numbers - self._numbers[0]).astype(np.int64)
        if offsets[-1] > _DENSE_SPAN:
            return None
        table = np.full(offsets[-1] + 1, -2, dtype=np.int32)
        table[offsets] = np.arange(offsets.size)
        return table

    @property
    def not_a_zone(self) -> str:
        """The end of a message about an id that is none of these."""
        return f"is not a zone of {self.label}"

    def known_positions(self, value: Value) -> Positions:
        """As `positions`, but an id that is not a zone raises `UnknownKey`."""
        positions = self.positions(value)
        if positions.size and positions.min() < -1:
            raise UnknownKey(value, positions < -1, self.not_a_zone)
        return positions


class Zonal(ABC):
    """What a name before square brackets stands for."""

    def __init__(self, name: str, zones: Zones) -> None:
        self.name, self.zones = name, zones

    @abstractmethod
    def look_up(self, keys: Sequence[Value]) -> Value:
        """The value for the keys in the brackets, which broadcast together. A missing key gives missing."""


class ZoneColumn(Zonal):
    """A value for each zone, such as its jobs or its county."""

    def __init__(self, name: str, zones: Zones, values: Value) -> None:
        super().__init__(name, zones)
        self.values = spread(values, (len(zones),))

    def look_up(self, keys: Sequence[Value]) -> Value:
        if keys[0] is self.zones.every:
            return self.values
        positions = self.zones.known_positions(keys[0])
        if isinstance(self.values, Labels):
            return Labels(np.append(self.values.codes, np.int32(-1)).take(positions), self.values.levels)
        return np.asarray(np.append(self.values, np.nan).take(positions))


class PairLookup(Zonal):
    """A name that takes an origin and a destination, and perhaps a level that picks among several skims."""

    @abstractmethod
    def _picked(self, keys: Sequence[Value]) -> tuple[list[Floats], Positions]:
        """The matrices, and the one that the keys after the two zones pick; -1 where they are missing."""

    def _positions(self, key: Value, levels: Positions) -> Positions:
        """The positions of zones. An id need not be a zone where the level is missing."""
        positions = self.zones.positions(key)
        if positions.size and positions.min() < -1 and (unknown := (positions < -1) & (levels >= 0)).any():
            key = key if key.shape == unknown.shape else spread(key, unknown.shape)
            raise UnknownKey(key, unknown, self.zones.not_a_zone)
        return positions

    def look_up(self, keys: Sequence[Value]) -> Value:
        matrices, levels = self._picked(keys[2:])
        for own, other, axis in ((keys[0], keys[1], 0), (keys[1], keys[0], 1)):
            if other is self.zones.every and own.shape[1:] == (1,) and levels.size == 1 and levels >= 0:
                positions = self.zones.known_positions(own)[:, 0]
                whole = matrices[levels.item()].take(positions, axis=axis)
                whole = np.ascontiguousarray(whole.T) if axis else whole
                whole[positions < 0] = np.nan
                return whole
        found = [levels, *(self._positions(key, levels) for key in keys[:2])]
        values = np.empty(np.broadcast_shapes(*(own.shape for own in found)))
        levels, origins, destinations = (spread_array(own, values.shape).reshape(-1) for own in found)
        addresses = np.array([matrix.ctypes.data for matrix in matrices], dtype=np.int64)
        read_pairs(addresses, len(self.zones), levels, origins, destinations, values.reshape(-1))
        return values

    def rows_from(self, origins: Value, *level: Value) -> MatrixRows:
        """The values from each origin to every zone, left where they lie. The keys broadcast together."""
        matrices, levels = self._picked(level)
        positions, levels = np.broadcast_arrays(self._positions(origins, levels), levels)
        positions, levels = positions.reshape(-1), levels.reshape(-1)
        owners = (*matrices, np.full(len(self.zones), np.nan))
        firsts = np.array([own.ctypes.data for own in owners], dtype=np.int64)
        addresses = firsts[levels] + positions.astype(np.int64) * owners[-1].nbytes
        return MatrixRows(np.where((positions < 0) | (levels < 0), firsts[-1], addresses), owners)


class Skim(PairLookup):
    """A number for each pair of zones, (origins, destinations), with NaN where there is no path.

    One that is held in a file is mapped, so that all the workers on a machine share one copy in memory.
    """

    def __init__(self, name: str, zones: Zones, held: Floats | Path) -> None:
        super().__init__(name, zones)
        self._held = held

    def __reduce__(self) -> tuple[Any, ...]:
        return Skim, (self.name, self.zones, self._held)

    @functools.cached_property
    def matrix(self) -> Floats:
        """The whole matrix. Not to be written to."""
        held = np.load(self._held, mmap_mode="r") if isinstance(self._held, Path) else self._held
        assert held.shape == (len(self.zones),) * 2  # kernels find its cells by their addresses
        return np.ascontiguousarray(held, dtype=np.float64)

    def release(self) -> None:
        """Stop mapping the file, since Windows cannot delete it otherwise."""
        self.__dict__.pop("matrix", None)

    def _picked(self, keys: Sequence[Value]) -> tuple[list[Floats], Positions]:
        return [self.matrix], np.zeros((), dtype=np.int32)


class SkimsByPeriod(PairLookup):
    """The skims `name__<level>`, of which the third key in the brackets picks one."""

    def __init__(self, name: str, zones: Zones, skims: Mapping[str, Skim]) -> None:
        super().__init__(name, zones)
        self.skims = skims

    def _picked(self, keys: Sequence[Value]) -> tuple[list[Floats], Positions]:
        periods = np.asarray(as_labels(keys[0]).codes_in(tuple(self.skims)))
        if (periods < -1).any():
            cause = f"names none of the skims {listing(f'{self.name}__{level}' for level in self.skims)}"
            raise UnknownKey(keys[0], periods < -1, cause)
        return [skim.matrix for skim in self.skims.values()], periods


@dataclass(frozen=True)
class Region:
    """What a model is given of a region: the zones, its zonal variables by name, and its shadow prices."""

    zones: Zones
    zonal: Mapping[str, Zonal]
    shadow_prices: Mapping[str, Floats] = field(default_factory=dict)  # by outcome, each (zones,)


def describe_gap(zonal: Zonal, keys: Sequence[Value], shape: tuple[int, ...], cell: tuple[int, ...]) -> str:
    """Words such as `miles[3, 7] is missing` if a lookup has no value in one cell; else nothing."""
    own = [as_labels(spread(key, shape)[(*cell, None)]) for key in keys]
    if any(is_missing(key).any() for key in own) or not is_missing(zonal.look_up(own)).any():
        return ""
    return f"{zonal.name}[{', '.join(key.levels[key.codes[0]] for key in own)}] is missing"

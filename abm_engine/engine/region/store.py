"""Where skims are kept while a run lasts: each once, in a file that every worker maps."""

from collections.abc import Callable, Hashable, Iterable
from pathlib import Path

import numpy as np

from ...kernels.jit import Floats
from ...model.zonal import Skim, Zones


class SkimStore:
    """The skims of all a run's scenarios, by a key that says how each was made."""

    def __init__(self, new_file: Callable[[], Path] | None) -> None:
        """Without `new_file`, skims are held in this process's memory."""
        self._new_file = new_file
        self._zones: dict[tuple[str, ...], Zones] = {}
        self.skims: dict[Hashable, Skim] = {}

    def interned(self, zones: Zones) -> Zones:
        """The one object for these ids, so that scenarios with other zone files can share skims."""
        return self._zones.setdefault(zones.ids, zones)

    def add(self, key: Hashable, name: str, zones: Zones, blocks: Iterable[Floats]) -> Skim:
        """Keep a skim that is given as blocks of rows."""
        held: Floats | Path
        if self._new_file is None:
            held = np.concatenate(list(blocks))
        else:
            # Written and not filled through a map, so that a full disk is an error and not a crash.
            with (held := self._new_file()).open("wb") as file:
                header = {
                    "descr": np.dtype(np.float64).str,
                    "fortran_order": False,
                    "shape": (len(zones),) * 2,
                }
                np.lib.format.write_array_header_1_0(file, header)
                for block in blocks:
                    file.write(np.ascontiguousarray(block, dtype=np.float64).data)
        self.skims[key] = Skim(name, zones, held)
        return self.skims[key]

    def close(self) -> None:
        """Stop mapping the files, which frees memory and lets them be deleted. A later use maps one anew."""
        for skim in self.skims.values():
            skim.release()

"""The distinct combinations of some keys, found by hashing."""

import numpy as np

from .jit import Integers, Keys, kernel
from .random.streams import mix


@kernel
def number_distinct(keys: Keys, hashes: Keys, table: Integers, numbers: Integers, leaders: Integers) -> int:
    """Number the distinct columns of `keys` (keys, units) as they are met, and return their count.

    numbers (units,) gets each unit's number, and leaders (units,) begins with each number's first unit.
    hashes (units,) and table are zeros to work in. The table's size is a power of two above `units`.
    """
    for key in range(keys.shape[0]):
        for unit in range(hashes.size):
            hashes[unit] = mix(hashes[unit] ^ keys[key, unit])
    count, last = 0, table.size - 1
    for unit in range(hashes.size):
        slot = np.int64(hashes[unit]) & last
        while True:
            if table[slot] == 0:
                leaders[count] = unit
                count += 1
                table[slot] = count
                break
            leader, is_same = leaders[table[slot] - 1], True
            for key in range(keys.shape[0]):
                is_same &= keys[key, unit] == keys[key, leader]
            if is_same:
                break
            slot = (slot + 1) & last
        numbers[unit] = table[slot] - 1
    return count

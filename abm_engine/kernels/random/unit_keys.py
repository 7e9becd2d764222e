"""The random key of a unit, which is a hash of its id's text. Stored forecasts depend on it."""

import numpy as np
from numpy.typing import NDArray

from ..jit import Integers, Keys, inlined, kernel
from .streams import mix

_POWERS_OF_TEN = np.array([10**power for power in range(19)], dtype=np.int64)
_WORD = 10**8  # the numbers whose digits fit in one word of text lie below this


@kernel
def hash_text(text: NDArray[np.uint8], offsets: Integers, keys: Keys) -> None:
    """Hash the UTF-8 bytes text[offsets[i]:offsets[i + 1]] into keys[i]; offsets (n + 1,), keys (n,)."""
    for unit in range(keys.size):
        start, stop = offsets[unit], offsets[unit + 1]
        key = mix(keys[unit] ^ np.uint64(stop - start))
        for first in range(start, stop, 8):
            word = np.uint64(0)
            for position in range(first, min(first + 8, stop)):
                word = (word << np.uint64(8)) | np.uint64(text[position])
            key = mix(key ^ word)
        keys[unit] = key


@inlined
def _eight_digits(number: int) -> np.uint64:
    """The text of a number below 10⁸, with leading zeros, as the bytes of an integer."""
    # Halves, quarters and then single digits are split off side by side, each by a product and a shift.
    upper = number * 109_951_163 >> 40
    word = (upper << 32) | (number - upper * 10_000)
    upper = (word * 10_486 >> 20) & 0x0000007F0000007F
    word = (upper << 16) | (word - upper * 100)
    upper = (word * 103 >> 10) & 0x000F000F000F000F
    return np.uint64((upper << 8) | (word - upper * 10) | 0x3030303030303030)


@inlined
def _with_last_word(key: np.uint64, number: int, digits: int) -> np.uint64:
    unused = np.uint64(64 - 8 * digits)
    return mix(key ^ (_eight_digits(number) << unused >> unused))


@kernel
def hash_whole_numbers(numbers: Integers, keys: Keys) -> None:
    """`hash_text` of the decimal digits of `numbers` (n,), none of them negative, without making the text."""
    are_short = True
    for unit in range(keys.size):
        are_short &= numbers[unit] < _WORD
    if are_short:  # this loop has no branch, and so vectorises
        for unit in range(keys.size):
            number, digits = numbers[unit], 1
            for power in (10, 100, 1000, 10**4, 10**5, 10**6, 10**7):
                digits += number >= power
            keys[unit] = _with_last_word(mix(keys[unit] ^ np.uint64(digits)), number, digits)
        return
    for unit in range(keys.size):
        number, left = numbers[unit], 1
        while left < _POWERS_OF_TEN.size and number >= _POWERS_OF_TEN[left]:
            left += 1
        key = mix(keys[unit] ^ np.uint64(left))
        while left > 8:
            left -= 8
            first, number = divmod(number, _POWERS_OF_TEN[left])
            key = mix(key ^ _eight_digits(first))
        keys[unit] = _with_last_word(key, number, left)

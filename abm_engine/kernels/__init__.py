"""Private: numba kernels on plain arrays. They trust their input; callers check it."""

"""The linear algebra of the search for the tangent point of minimax tilting.

Both samplers solve a = c + (LL′ − I) m(a) by damped Newton steps, each with its own c and m.
"""

from ..jit import Floats, kernel


@kernel
def fill_coupling(lower: Floats, out: Floats) -> None:
    """Fill `out` (n, n) with LL′ − I, where L is the lower triangle of `lower` (n, n)."""
    for row in range(out.shape[0]):
        for column in range(out.shape[0]):
            out[row, column] = -1.0 if row == column else 0.0
            for inner in range(min(row, column) + 1):
                out[row, column] += lower[row, inner] * lower[column, inner]


@kernel
def take_newton_step(
    coupling: Floats, curvature: Floats, residual: Floats, jacobian: Floats, step: Floats, point: Floats
) -> None:
    """Solve (I + coupling · diag(curvature)) step = residual, and take the step from `point`.

    `curvature` is −m′. `coupling` and the work space `jacobian` are (n, n), and the rest (n,).
    """
    size = point.size
    for row in range(size):
        step[row] = residual[row]
        for column in range(size):
            jacobian[row, column] = coupling[row, column] * curvature[column] + (
                1.0 if row == column else 0.0
            )
    # A positive definite matrix with its columns scaled, so elimination needs no pivoting.
    for pivot in range(size):
        for row in range(size):
            if row != pivot:
                ratio = jacobian[row, pivot] / jacobian[pivot, pivot]
                step[row] -= ratio * step[pivot]
                for column in range(pivot, size):
                    jacobian[row, column] -= ratio * jacobian[pivot, column]
    for row in range(size):
        step[row] /= jacobian[row, row]
        point[row] -= step[row]

"""Writes the binary fixtures beside this file with other programs' writers. Needs SciPy."""
from pathlib import Path

import numpy as np
import scipy.io
import scipy.sparse

HERE = Path(__file__).parent
A = np.array([[-3.0, 2], [0, -4]])
B = np.array([[1.0], [2]])
C = np.array([[5.0, -6]])

scipy.io.savemat(
    HERE / "untidy.mat",
    {
        "notes": "measured on the bench",
        "settings": {"gain": 2, "names": np.array(["in", "out"], dtype=object)},
        "A": scipy.sparse.csc_matrix(A),
        "B": B.astype(np.uint8),
        "C": C.astype(np.int16),
        "R": np.full((2, 2, 2), np.nan),
    },
    do_compression=True,
)
scipy.io.savemat(
    HERE / "complex.mat",
    {"A": scipy.sparse.csc_matrix(A + 1j * np.eye(2)), "B": B.astype(np.complex64), "C": 1j * C, "D": np.float32(0.5)},
)
scipy.io.savemat(HERE / "cell.mat", {"A": np.array([A, "x"], dtype=object), "B": B, "C": C})

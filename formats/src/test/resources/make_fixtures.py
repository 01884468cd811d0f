"""Writes the binary fixtures beside this file with other programs' writers. Needs SciPy, h5py and Octave with its control package."""
import struct
import subprocess
from pathlib import Path

import h5py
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

MODEL = {"A": A, "B": B, "C": C}
scipy.io.savemat(HERE / "nested.mat", {"a": 1.0, "runs": {"title": "x", "sys": MODEL}}, do_compression=True)
scipy.io.savemat(HERE / "sparse-v4.mat", {**MODEL, "A": scipy.sparse.csc_matrix(A), "t": "x"}, format="4")
np.savez_compressed(
    HERE / "numpy.npz",
    A=A.astype(">f4"), B=B.ravel().astype(np.uint8), C=C.astype(complex), D=0, extra=np.array([{}], dtype=object),
)
np.savez(HERE / "pickled.npz", A=np.array([A, None], dtype=object), B=B, C=C)

# Two ports; entry (i, j) of residue k is 100k + 10i + j.
RESIDUES = np.fromfunction(lambda k, i, j: 100 * k + 10 * i + j, (3, 2, 2))
np.savez(HERE / "residues.npz", poles=[-1, -2, -3], residues=RESIDUES)
scipy.io.savemat(HERE / "residues.mat", {"poles": [-1, -2, -3], "residues": RESIDUES.transpose(1, 2, 0)})
scipy.io.savemat(HERE / "residues-ambiguous.mat", {"poles": [-1, -2], "residues": RESIDUES[:2]})


def part(kind, data):
    return struct.pack(">II", kind, len(data)) + data + bytes(-len(data) % 8)


def big_endian_array(name, kind, shape, *data):
    flags, dimensions = part(6, struct.pack(">II", kind, 0)), part(5, struct.pack(">ii", *shape)) if shape else b""
    return part(14, flags + dimensions + part(1, name.encode()) + b"".join(data))


def big_endian(name, *arrays):
    (HERE / name).write_bytes(b"MATLAB 5.0 MAT-file".ljust(116) + bytes(8) + b"\1\0MI" + b"".join(arrays))


# SciPy writes neither big-endian files nor MATLAB's objects.
big_endian("big-endian.mat", *(big_endian_array(k, 6, v.shape, part(9, v.astype(">f8").tobytes("F"))) for k, v in MODEL.items()))
big_endian("ss-object.mat", big_endian_array("sys", 17, None, part(1, b"MCOS"), part(1, b"ss")))
(HERE / "big-endian-v4.mat").write_bytes(
    b"".join(struct.pack(">5i", 1000, *v.shape, 0, 2) + k.encode() + b"\0" + v.astype(">f8").tobytes("F") for k, v in MODEL.items())
)


def marked(node, kind):
    node.attrs["MATLAB_class"] = np.bytes_(kind)
    return node


def dense(group, name, value):
    value = np.atleast_2d(value).T + 0.0
    if np.iscomplexobj(value):
        value = np.ascontiguousarray(value).view([("real", "<f8"), ("imag", "<f8")])
    return marked(group.create_dataset(name, data=value, compression="gzip"), "double")


def hdf5(name, fill, version=b"7.3"):
    """In the layout of MATLAB's version 7.3."""
    with h5py.File(HERE / name, "w", userblock_size=512) as file:
        fill(file)
    with open(HERE / name, "r+b") as file:
        file.write((b"MATLAB %s MAT-file" % version).ljust(116) + bytes(8) + b"\0\2IM")


def struct_v73(file):
    sys = marked(file.create_group("sys"), "struct")
    sparse, columns = marked(sys.create_group("A"), "double"), scipy.sparse.csc_matrix(A)
    sparse.attrs["MATLAB_sparse"] = np.uint64(2)
    sparse.update(data=columns.data, ir=columns.indices.astype(np.uint64), jc=columns.indptr.astype(np.uint64))
    dense(sys, "B", B)
    dense(sys, "C", C + 0j)
    marked(sys.create_dataset("D", data=np.zeros(2, np.uint64)), "double").attrs["MATLAB_empty"] = np.uint8(1)


def fractions_v73(file):
    cells = [[dense(file.require_group("#refs#"), f"r{i}{j}", [i + 1j, j]).ref for i in range(2)] for j in range(2)]
    marked(file.create_dataset("num", data=cells, dtype=h5py.ref_dtype), "cell")
    dense(file, "den", [1, 2])


hdf5("struct-v73.mat", struct_v73)
hdf5("fractions-v73.mat", fractions_v73)

np.save(HERE / "matrix.npy", A)
np.savez(HERE / "dt-none.npz", **MODEL, dt=None)
np.savez(HERE / "dt-object.npz", **MODEL, dt=np.array(0.1, dtype=object))
ENTRIES = np.array([1, 2, 3, 4])
np.savez_compressed(
    HERE / "scikit-rf.npz",
    poles=[-1 + 5j, -2],
    residues=np.column_stack([(1 + 1j) * ENTRIES, 10 * ENTRIES]),
    proportionals=np.zeros(4),
    constants=ENTRIES + 4.0,
)


def struct_array_v73(file):
    sys = marked(file.create_group("sys"), "struct")
    for name in "ABC":
        values = [[dense(file.require_group("#refs#"), f"{name}{k}", -1 - k).ref for k in range(2)]]
        sys.create_dataset(name, data=values, dtype=h5py.ref_dtype)


hdf5("struct-array-v73.mat", struct_array_v73)
hdf5("hdf5-v70.mat", lambda file: [dense(file, *variable) for variable in MODEL.items()], b"7.0")

OCTAVE = """
save_header_format_string('# Created by Octave');
k = 3; f = @(x) x + k; c = {1, 'two'};
sys.A = sparse([-3 2; 0 -4]); sys.B = int8([1; 2]); sys.C = single([5 -6]); sys.D = false; sys.note = "a\\nb";
save -text octave-struct.txt f c sys
A = eye(3) * (1 + 2i); B = eye(3)(:, [2 3 1]); C = sparse([1i 0 0; 0 2 0; 0 0 3]); D = [1 2 3; 4 5 6; 7 8 9i];
save -text octave-types.txt A B C D
num = {[1i 0], [1i 1]; [1+1i 0], [1+1i 1]}; den = 1:2;
save -text fractions.txt num den
save -v7 fractions.mat num den
A = sparse(true(2));
save -v6 logical.mat A
pkg load control
A = [-3 2; 0 -4]; B = [1; 2]; C = [5 -6];
plain = ss(A, B, C, 0); descriptor = dss(A, B, C, 0, diag([2 3])); gain = tf(5);
sampled = tf({[1 2], 3}, {[1 4 5], [1 1]}, 0.1);
save -v7 objects-octave.mat plain descriptor sampled gain
save -text objects-octave.txt plain descriptor sampled gain
sys = ss(A, B, C, 0, 0.5);
save -v7 workspace.mat A B C sys sampled
"""
subprocess.run(["octave", "--quiet", "--eval", OCTAVE], cwd=HERE, check=True)

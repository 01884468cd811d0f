"""Writes objects.mat and objects-v73.mat, with ss, tf and zpk objects laid out as MATLAB does. Needs h5py."""
import itertools
import struct
import zlib
from pathlib import Path

import h5py
import numpy as np

HERE = Path(__file__).parent
words, classes, objects, cells = [], [], [], []


def number(items, item):
    if item not in items:
        items.append(item)
    return items.index(item) + 1


def reference(class_number, *object_numbers):
    return np.array([[0xDD000000, 2, len(object_numbers), 1, *object_numbers, class_number]], np.uint32).T


def new(class_name, **properties):
    """Stores an object. A list is a cell array of one row, and a dict is a struct."""
    block = [len(properties)]
    for name, value in properties.items():
        block += [number(words, name), 1, len(cells)]
        cells.append(value)
    objects.append((number(classes, number(words, class_name)), block + [0] * (len(block) % 2)))
    return reference(objects[-1][0], len(objects))


def system(class_name, input_delay=0.0, **parts):
    delay = {"Input": input_delay, "Output": 0.0, "Internal" if class_name == "ss" else "IO": 0.0}
    return class_name, new(class_name, IOSize_=np.ones((1, 2)), Data_=new(class_name + "data", Delay=delay, **parts))


def row(*entries):
    return np.array([entries]) + 0.0


MODEL = dict(a=np.array([[-3.0, 2], [0, -4]]), b=row(1, 2).T, c=row(5, -6), d=0.0, Ts=0.0)
variables = {
    "plain": system("ss", **MODEL, e=np.zeros((0, 0))),
    "descriptor": system("ss", **MODEL, e=np.diag([2.0, 3])),
    "delayed": system("ss", 0.5, **MODEL),
    "sampled": system("tf", num=[row(0, 1, 2), row(0, 3)], den=[row(1, 4, 5), row(1, 1)], Ts=0.1),
    "factored": system("zpk", z=[-1.0], p=[row(-2 + 1j, -2 - 1j).T], k=3.0, Ts=0.0),
    "measured": system("frd", Ts=0.0),
    "several": ("ss", new("ss", Data_=reference(1, 1, 3))),
}


def integers(values):
    return np.array(values, "<u4").tobytes()


names = "".join(word + "\0" for word in words).encode()
tables = [
    names + bytes(-len(names) % 8),
    integers([[0] * 4] + [[0, name, 0, 0] for name in classes]),
    bytes(8),
    integers([[0] * 6] + [[kind, 0, 0, 0, k + 1, k + 1] for k, (kind, _) in enumerate(objects)]),
    bytes(8) + b"".join(integers(block) for _, block in objects),
    bytes(8),
    b"",
    b"",
]
index = integers([4, len(words), *(40 + end for end in itertools.accumulate(map(len, tables)))]) + b"".join(tables)
defaults = [{"Scaled": 0.0}] * (len(classes) + 1)
store = [np.frombuffer(index, np.uint8)[:, None], np.zeros((0, 0)), *cells, defaults]


def part(kind, data):
    return struct.pack("<2i", kind, len(data)) + data + bytes(-len(data) % 8)


def element(class_code, shape, name, data):
    dimensions = part(5, integers(shape)) if shape else b""
    return part(14, part(6, integers([class_code, 0])) + dimensions + part(1, name.encode()) + data)


def level5(value, name="", column=False):
    if isinstance(value, bytes):
        return value
    if isinstance(value, list):
        return element(1, (len(value), 1) if column else (1, len(value)), name, b"".join(map(level5, value)))
    if isinstance(value, dict):
        fields = part(5, integers([32])) + part(1, b"".join(field.encode().ljust(32, b"\0") for field in value))
        return element(2, (1, 1), name, fields + b"".join(map(level5, value.values())))
    value = np.atleast_2d(value)
    if np.iscomplexobj(value):
        return element(0x806, value.shape, name, part(9, value.real.tobytes("F")) + part(9, value.imag.tobytes("F")))
    class_code, kind = {"float64": (6, 9), "uint8": (9, 2), "uint32": (13, 6)}[value.dtype.name]
    return element(class_code, value.shape, name, part(kind, value.tobytes("F")))


def opaque(name, class_name, content):
    return element(17, None, name, part(1, b"MCOS") + part(1, class_name.encode()) + content)


def packed(data):
    data = zlib.compress(data)
    return struct.pack("<2i", 15, len(data)) + data


body = b"".join(packed(opaque(name, kind, level5(column))) for name, (kind, column) in variables.items())
subsystem = b"\0\1IM" + bytes(4) + level5({"MCOS": opaque("", "FileWrapper__", level5(store, column=True))})
header = b"MATLAB 5.0 MAT-file".ljust(116) + struct.pack("<q", 128 + len(body)) + b"\0\1IM"
(HERE / "objects.mat").write_bytes(header + body + level5(np.frombuffer(subsystem, np.uint8)))

counter = itertools.count()


def hdf5(group, name, value, class_name=None):
    if isinstance(value, dict):
        node, kind = group.create_group(name), "struct"
        for field, content in value.items():
            hdf5(node, field, content)
    elif isinstance(value, list):
        addresses = [[hdf5(group.file["#refs#"], str(next(counter)), cell).ref] for cell in value]
        node, kind = group.create_dataset(name, data=addresses, dtype=h5py.ref_dtype), "cell"
    else:
        value = np.ascontiguousarray(np.atleast_2d(value).T)
        kind = value.dtype.name if value.dtype.kind == "u" else "double"
        if np.iscomplexobj(value):
            value = value.view([("real", "<f8"), ("imag", "<f8")])
        node = group.create_dataset(name, data=value if value.size else np.zeros(2, np.uint64))
        if not value.size:
            node.attrs["MATLAB_empty"] = np.uint8(1)
    node.attrs["MATLAB_class"] = np.bytes_(class_name or kind)
    return node


with h5py.File(HERE / "objects-v73.mat", "w", userblock_size=512) as file:
    file.create_group("#refs#")
    hdf5(file.create_group("#subsystem#"), "MCOS", store, "FileWrapper__")
    for name, (kind, column) in variables.items():
        hdf5(file, name, column, kind).attrs["MATLAB_object_decode"] = np.int32(3)
with open(HERE / "objects-v73.mat", "r+b") as file:
    file.write(b"MATLAB 7.3 MAT-file".ljust(116) + bytes(8) + b"\0\2IM")

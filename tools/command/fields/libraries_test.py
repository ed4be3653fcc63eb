"""Usage: libraries_test.py REPROVE [ROUNDS]. Each format's own library is the judge of our reader.

A random model is written twice, in two encodings, and the library reads both back. Then one thing in
it is changed. If the library sees no difference reprove must pass, and if it sees one it must not.
"""

import contextlib
import copy
import io
import os
import sys
import unittest
import warnings

import h5py
import meshio
import netCDF4
import numpy as np
from vtkmodules import vtkCommonCore, vtkCommonDataModel, vtkIOLegacy, vtkIOXML
from vtkmodules.util import numpy_support

from fields_test import Fields

ROUNDS = int(sys.argv.pop(1)) if len(sys.argv) > 1 and sys.argv[1].isdigit() else 5
INTEGERS = "i1 u1 i2 u2 i4 u4 i8 u8".split()
warnings.simplefilter("ignore")


def pick(random, *choices):
    return choices[random.integers(len(choices))]


def numbers(random, shape, kind="f8"):
    kind = np.dtype(kind)
    if kind.names or kind.subdtype:
        values = np.zeros(shape, kind)
        for name in kind.names:
            values[name] = numbers(random, values[name].shape, kind[name].base)
        return values
    if kind.kind in "SU":
        return np.asarray(np.char.add("w", random.integers(0, 99, shape).astype("U2"))).astype(kind)
    values = random.integers(0, 2, shape) if kind.kind == "b" else random.integers(1, 100, shape)
    if kind.kind == "c":
        values = values + 1j * random.integers(1, 9, shape)
    return np.asarray(values / 4 if kind.kind in "fc" else values).astype(kind)


def some_shape(random, least=0):
    return tuple(random.integers(2, 5, random.integers(least, 4)))


def changed(value, random):
    """With one number or text in it altered."""
    if isinstance(value, str):
        return pick(random, value + "x", value.swapcase() if value != value.swapcase() else "x")
    value = np.array(value)
    part = value
    while part.dtype.names:
        part = part[pick(random, *part.dtype.names)]
    at = tuple(random.integers(0, part.shape))
    if part.dtype.kind == "O":
        part[at] = changed(part[at], random)
    elif part.dtype.kind in "SUV":
        part[at] = b"z" * part.dtype.itemsize if part.dtype.kind == "V" else "z"
    else:
        part[at] = ~part[at] if part.dtype.kind == "b" else part[at] + np.ones((), part.dtype)
    return value


def changes(model, random):
    """For each entry, a copy of the model with it altered, and one with it lost, renamed or turned."""
    for name, value in model.items():
        yield name, {**model, name: changed(value, random)}
        rest = {other: own for other, own in model.items() if other != name}
        if name.startswith("!"):  # the file's structure, which cannot be lacking
            continue
        ways = [rest, {**rest, name + "2": value}]
        if isinstance(value, np.ndarray) and value.ndim > 1:
            ways.append({**model, name: value.T.copy()})
        if not name.endswith("units"):  # one file may lack those
            yield name, pick(random, *ways)


def plain(value):
    """As lists, in which only the values count and not how they are stored."""
    if isinstance(value, np.ma.MaskedArray):
        return value.shape, value.tolist()
    if isinstance(value, (np.ndarray, np.void)) and value.dtype.names:
        return {name: plain(value[name]) for name in value.dtype.names}
    if isinstance(value, np.ndarray) and value.dtype.kind == "O":
        return value.shape, [plain(one) for one in value.ravel()]
    if isinstance(value, (np.ndarray, np.generic)):
        return value.shape, value.tolist(), value.dtype.kind in "mM" and value.dtype.name
    return value


class Judged:
    """A subclass gives make(random), write(model, random, folder) and read(file)."""

    def written(self, model, random, folder):
        os.makedirs(folder)
        return self.write(copy.deepcopy(model), random, folder)

    def test_reprove_sees_what_the_library_sees(self):
        differences = 0
        for seed in range(ROUNDS):
            random = np.random.default_rng(seed)
            model = self.make(random)
            first = self.written(model, random, f"{seed}/first")
            seen = self.read(first)
            for i in range(4):
                again = self.written(model, random, f"{seed}/again{i}")
                self.assertEqual(self.read(again), seen)
                self.passes(f"{first} {again}")
            for i, (name, other) in enumerate(changes(model, random)):
                try:
                    second = self.written(other, random, f"{seed}/{i}")
                    if self.read(second) == seen:
                        continue
                except (ValueError, KeyError, IndexError, TypeError, AssertionError):
                    continue  # the library does not take that model
                differences += 1
                run = self.start(f"compare {first} {second}")
                self.assertIn(run.returncode, (1, 2), f"seed {seed}, {name}\n{run.stdout}")
        print(f"{type(self).__name__}: {differences} differences", file=sys.stderr)
        self.assertGreater(differences, 8 * ROUNDS)


class Numpy(Judged, Fields):
    def make(self, random):
        record = [("n", "i2"), (("Position", "p"), "f4", (2, 2)), ("in", [("z", "c8"), ("s", "S3")])]
        kinds = ["f2", "f4", "f8", "g", "c8", "c16", "?", "S4", "U4", "m8[s]", *INTEGERS, record]
        model = {f"a{i}": numbers(random, some_shape(random), kind) for i, kind in enumerate(kinds)}
        return {**model, "raw": numbers(random, 3, "S4").view("V4"),
                "objects": np.array(["a", "b"], object)}

    def write(self, model, random, folder):
        for name, value in model.items():
            kind = value.dtype.newbyteorder(pick(random, "<", ">"))
            keeps_type = value.dtype.kind == "O" or value.dtype.char == "g"
            model[name] = np.array(value, None if keeps_type else kind, order=pick(random, "C", "F"))
        pick(random, np.savez, np.savez_compressed)(f"{folder}/a.npz", **model)
        return f"{folder}/a.npz"

    def read(self, file):
        return {name: plain(value) for name, value in np.load(file, allow_pickle=True).items()}


class H5py(Judged, Fields):
    def make(self, random):
        record = [("n", "i2"), ("p", "f4", (3,)), ("long", "f8", (130,)), ("z", "c16"),
                  ("in", [("s", "S3"), ("b", "?")]), ("several", [("a", "i4"), ("t", "S2")], (2,))]
        kinds = ["f2", "f4", "f8", "g", "c8", "?", "S4", pick(random, *INTEGERS), "u8", record]
        model = {f"{pick(random, '', 'g/', 'g/h/')}d{i}": numbers(random, some_shape(random), kind)
                 for i, kind in enumerate(kinds)}
        model.update({f"{pick(random, '', 'u')}@a{i}": numbers(random, some_shape(random)[:1], kind)
                      for i, kind in enumerate(["f8", "i4", "c16", "?", "S4"])})
        ragged = np.empty(3, object)
        ragged[:] = [numbers(random, n) for n in (1, 3, 2)]
        return {"u": numbers(random, (4, 6)), "g/w": numbers(random, 5), **model,
                "u@units": "m", "@status": "Converged", "words": np.array(["a", "bc"], object),
                "ragged": ragged, "opaque": numbers(random, 3, "S4").view("V4"),
                "bits": numbers(random, 4, "u1"), "!label": "gas", "!fill": np.array(3.0),
                "!target": np.array(0), "!region": np.array(1), "!group": np.array(0),
                "!soft": np.array(0), "!scale": np.array(0)}

    def write_numbers(self, file, name, value, random, folder):
        is_plain = value.dtype.kind in "iuf" and value.dtype.char != "g"
        if is_plain:
            value = value.astype(value.dtype.newbyteorder(pick(random, "<", ">")))
        way = pick(random, "plain", "chunks", "link", "virtual", "raw") if value.ndim else "plain"
        other = f"more/{name.replace('/', '_')}"
        if way in ("link", "virtual") and is_plain and name not in ("u", "g/w"):
            with h5py.File(f"{folder}/{other}.h5", "w") as far:
                far["x"] = value
            if way == "link":
                file[name] = h5py.ExternalLink(other + ".h5", "x")
                return
            layout = h5py.VirtualLayout(value.shape, value.dtype)
            layout[...] = h5py.VirtualSource(other + ".h5", "x", value.shape, value.dtype)
            file.create_virtual_dataset(name, layout)
        elif way == "raw" and is_plain:
            value.tofile(f"{folder}/{other}.bin")
            file.create_dataset(name, value.shape, value.dtype,
                                external=[(other + ".bin", 0, value.nbytes)])
        elif way == "chunks":
            file.create_dataset(name, data=value, chunks=tuple(random.integers(1, 3, value.ndim)),
                                compression=pick(random, None, "gzip", "lzf"),
                                shuffle=pick(random, False, True), fletcher32=pick(random, False, True))
        else:
            file[name] = value

    def write(self, model, random, folder):
        os.mkdir(f"{folder}/more")
        with h5py.File(f"{folder}/a.h5", "w", libver=pick(random, "earliest", "latest"),
                       userblock_size=pick(random, 0, 512, 8192),
                       track_order=pick(random, False, True)) as file:
            for name in sorted(model, key=lambda name: ("@" in name, random.random())):
                value = model[name]
                if "@" in name:
                    file["/" + name.split("@")[0]].attrs[name.split("@")[1]] = value
                elif name.startswith("bits"):
                    h5py.h5d.create(file.id, name.encode(), h5py.h5t.STD_B8LE,
                                    h5py.h5s.create_simple(value.shape)).write(
                        h5py.h5s.ALL, h5py.h5s.ALL, value, h5py.h5t.STD_B8LE)
                elif name.startswith(("words", "ragged")):
                    file.create_dataset(name, data=value,
                                        dtype=h5py.vlen_dtype(str if name[0] == "w" else float))
                elif name[0] != "!":
                    self.write_numbers(file, name, value, random, folder)
            targets = file["u"], file["g/w"]
            file.create_dataset("kind", data=[0, 1], dtype=h5py.enum_dtype({model["!label"]: 0, "b": 1}))
            file.create_dataset("part", (8,), "f8", chunks=(2,), fillvalue=model["!fill"])[:2] = 1
            file.create_dataset("refs", data=[targets[model["!target"]].ref], dtype=h5py.ref_dtype)
            file.attrs["region"] = file["u"].regionref[:int(model["!region"])]
            file.create_group("e/0")["x"], file.create_group("e/1")["x"] = 1, 2
            file["e/z"] = file[f"e/{model['!group']}"]
            file["soft"] = h5py.SoftLink(targets[model["!soft"]].name)
            file["x"] = np.arange(4.0)
            file["x"].make_scale()
            file["u"].dims[int(model["!scale"])].attach_scale(file["x"])
        return f"{folder}/a.h5"

    def read(self, file):
        def seen(value):
            if isinstance(value, h5py.RegionReference):
                return plain(top[value][value])
            if isinstance(value, np.ndarray) and value.dtype.kind == "O":
                return value.shape, [seen(one) for one in value.ravel()]
            return top[value].name if isinstance(value, h5py.Reference) else plain(value)

        def whole(item):
            attributes = {name: seen(item.attrs[name]) for name in item.attrs if name != "REFERENCE_LIST"}
            if isinstance(item, h5py.Group):
                return attributes, {name: whole(item[name]) for name in item}
            return attributes, seen(item[()]), h5py.check_enum_dtype(item.dtype)

        here = os.getcwd()
        os.chdir(os.path.dirname(file))  # where the library looks for raw files
        try:
            with h5py.File("a.h5") as top:
                return whole(top)
        finally:
            os.chdir(here)


class Netcdf(Judged, Fields):
    def make(self, random):
        self.is_classic = pick(random, False, True)
        kinds = ["f4", "f8", "i1", "i2", "i4"] + ([] if self.is_classic else ["u2", "i8", "u8"])
        model = {f"v{i}": numbers(random, (3, 4)[:random.integers(3)], kind)
                 for i, kind in enumerate(kinds)}
        model.update({"u": numbers(random, (3, 4)), "gaps": numbers(random, (3, 4)),
                      "packed": numbers(random, 3, "i2"), "letters": numbers(random, 3, "S1"),
                      "unsigned": -numbers(random, 3, "i1"), "u@units": "days since 1950-01-01",
                      "u@dt": np.array(0.5), "@status": "Converged", "!axis": "x",
                      "!gap": np.array(1), "packed@scale_factor": np.array(0.5),
                      "packed@add_offset": np.array(3.0), "unsigned@_Unsigned": "true",
                      "u@valid_range": np.array([0.0, 50.0])})
        if not self.is_classic:
            ragged = np.empty(3, object)
            ragged[:] = [numbers(random, n, "i4") for n in (1, 3, 2)]
            model.update({"g/w": numbers(random, 3), "words": np.array(["a", "bc", "d"], object),
                          "ragged": ragged, "!label": "gas",
                          "records": numbers(random, 3, [("n", "i4"), ("p", "f8", (2,))])})
        return model

    def write(self, model, random, folder):
        kind = pick(random, "NETCDF3_CLASSIC", "NETCDF3_64BIT_OFFSET", "NETCDF3_64BIT_DATA",
                    "NETCDF4_CLASSIC", "NETCDF4") if self.is_classic else "NETCDF4"
        with netCDF4.Dataset(f"{folder}/a.nc", "w", format=kind) as file:
            axes = [file.createDimension("t", pick(random, 3, None)).name,
                    file.createDimension(model["!axis"], 4).name]
            for name in sorted(model, key=lambda name: ("@" in name, random.random())):
                value = model[name]
                if "@" in name:
                    owner, key = name.split("@")
                    (file[owner] if owner else file).setncattr(key, value)
                    continue
                if name[0] == "!":
                    continue
                own = (str if name.startswith("words") else file.createVLType("i4", "list")
                       if name.startswith("ragged") else file.createCompoundType(value.dtype, "record")
                       if value.dtype.names else value.dtype)
                is_number = value.dtype.kind in "iuf"
                variable = file.createVariable(
                    name, own, axes[:value.ndim], zlib=is_number and pick(random, False, True),
                    fill_value=pick(random, None, -1.0, np.nan) if name == "gaps" else None)
                if name == "gaps":
                    value = np.ma.array(value, mask=np.arange(12).reshape(value.shape) == model["!gap"])
                if value.ndim and value.shape != (3, 4)[:value.ndim]:
                    raise ValueError("it does not fit the axes")
                variable[(slice(3),) if value.ndim else ...] = value
            if not self.is_classic:
                labels = file.createEnumType("u1", "kinds", {model["!label"]: 0, "b": 1})
                file.createVariable("kind", labels, "t")[:3] = [0, 1, 1]
        return f"{folder}/a.nc"

    def read(self, file):
        def whole(item):
            attributes = {name: plain(value) for name, value in item.__dict__.items() if name != "_FillValue"}
            if isinstance(item, netCDF4.Variable):
                return attributes, item.dimensions, plain(item[...]), getattr(item.datatype, "enum_dict", 0)
            return attributes, {name: whole(own) for name, own in {**item.variables, **item.groups}.items()}

        with netCDF4.Dataset(file) as top:
            return whole(top)


def grid_cells(random):
    """Points of a bent 3 x 2 x 2 grid, and a block of each kind of cell."""
    points = np.indices((3, 2, 2)).reshape(3, -1).T + random.integers(0, 4, (12, 3)) / 16
    return points, {"vertex": [[11]], "line": [[0, 8]], "triangle": [[0, 4, 6], [1, 5, 7]],
                    "quad": [[0, 4, 6, 2]], "tetra": [[4, 8, 6, 5]], "pyramid": [[4, 8, 10, 6, 9]],
                    "hexahedron": [[0, 4, 6, 2, 1, 5, 7, 3]]}


class Meshio(Judged, Fields):
    def make(self, random):
        points, cells = grid_cells(random)
        del cells["vertex"]  # which meshio does not read back from a mixed list
        kept = random.permutation(list(cells))[:pick(random, 1, 3, 6)]
        count = sum(len(cells[kind]) for kind in kept)
        model = {"!points": points, **{"!" + kind: np.array(cells[kind]) for kind in kept}}
        for i, kind in enumerate(["f4", "f8", "i4", "i8", "u4"]):
            shape = pick(random, (), (3,), (9,))
            model[f"p{i}"], model[f"c{i}"] = (numbers(random, (n, *shape), kind) for n in (12, count))
        return model

    def write(self, model, random, folder):
        points = model.pop("!points")
        cells = [(name[1:], value) for name, value in model.items() if name[0] == "!"]
        ends = np.cumsum([len(value) for _, value in cells])[:-1]
        mesh = meshio.Mesh(points, cells, {name: v for name, v in model.items() if name[0] == "p"},
                           {name: np.split(v, ends) for name, v in model.items() if name[0] == "c"})
        ending, write, options = pick(
            random, *[("xdmf", meshio.xdmf.write, {"data_format": way}) for way in ("XML", "HDF", "Binary")],
            ("vtu", meshio.vtu.write, {"binary": pick(random, False, True),
                                       "compression": pick(random, None, "zlib", "lzma")}),
            ("vtk", meshio.vtk.write, {"binary": pick(random, False, True),
                                       "fmt_version": pick(random, "4.2", "5.1")}))
        with contextlib.redirect_stderr(io.StringIO()):  # it warns of text files
            write(f"{folder}/a.{ending}", mesh, **options)
        return f"{folder}/a.{ending}"

    def read(self, file):
        mesh = meshio.read(file)
        return (mesh.points.tolist(), [(block.type, block.data.tolist()) for block in mesh.cells],
                {name: values.ravel().tolist() for name, values in mesh.point_data.items()},
                {name: np.concatenate(values).ravel().tolist() for name, values in mesh.cell_data.items()})


class Vtk(Judged, Fields):
    KINDS = "UnstructuredGrid", "PolyData", "ImageData", "RectilinearGrid", "StructuredGrid"
    made = 0

    def make(self, random):
        self.kind = self.KINDS[self.made % 5]
        self.made += 1
        points, _ = grid_cells(random)
        model = {"UnstructuredGrid": {"!points": points, "!cell": np.array([0, 4, 6, 2, 1, 5, 7, 3]),
                                      "!faces": np.array([[4, 8, 6], [4, 8, 5], [8, 6, 5], [6, 4, 9],
                                                          [4, 5, 9], [5, 6, 9]])},
                 "PolyData": {"!points": points, "!cell": np.array([0, 4, 6, 2]), "!line": np.array([0, 1, 9])},
                 "ImageData": {"!origin": numbers(random, 3), "!spacing": numbers(random, 3)},
                 "RectilinearGrid": {"!x": np.array([0, 2.0, 5.0])},
                 "StructuredGrid": {"!points": points}}[self.kind]
        for i, kind in enumerate(["f4", "f8", pick(random, *INTEGERS)]):
            for place, rows in ("p", 12), ("c", 2), ("f", 3):
                model[f"{place}{i}"] = numbers(random, (rows, *pick(random, (), (3,), (5,))), kind)
        return {**model, "p": numbers(random, (12, 3)), "c words": np.array(["a b", "c"], object),
                "f words": np.array(["Converged"], object), "!component": "east", "!unit": "m",
                "!hidden": np.array([0, 0])}

    def geometry(self, model):
        grid = getattr(vtkCommonDataModel, "vtk" + self.kind)()
        if "!points" in model:
            grid.SetPoints(vtkCommonCore.vtkPoints())
            grid.GetPoints().SetData(numpy_support.numpy_to_vtk(model["!points"], True))
        if "!cell" in model:
            grid.Allocate(2)
            if "!line" in model:
                grid.InsertNextCell(4, 3, model["!line"].tolist())
            grid.InsertNextCell(12 if "!faces" in model else 9, len(model["!cell"]), model["!cell"].tolist())
        else:
            grid.SetDimensions(3, 2, 2)
        if "!faces" in model:
            stream = vtkCommonCore.vtkIdList()
            for number in [6, *np.c_[[3] * 6, model["!faces"]].ravel()]:
                stream.InsertNextId(number)
            grid.InsertNextCell(42, stream)
        if "!origin" in model:
            grid.SetOrigin(model["!origin"])
            grid.SetSpacing(model["!spacing"])
        for axis in "XYZ" if "!x" in model else "":
            getattr(grid, f"Set{axis}Coordinates")(
                numpy_support.numpy_to_vtk(model["!x"] if axis == "X" else np.array([0, 1.0]), True))
        return grid

    def write(self, model, random, folder):
        grid = self.geometry(model)
        places = {"p": grid.GetPointData(), "c": grid.GetCellData(), "f": grid.GetFieldData()}
        for name, value in model.items():
            if name[0] == "!":
                continue
            if name[0] != "f" and len(value) != {"p": 12, "c": 2}[name[0]]:
                raise ValueError("it does not fit the mesh")
            if value.dtype.kind == "O":
                array = vtkCommonCore.vtkStringArray()
                for text in value:
                    array.InsertNextValue(str(text))
            else:
                array = numpy_support.numpy_to_vtk(value, True)
            array.SetName(name)
            if name == "p":
                array.SetComponentName(0, model["!component"])
                array.SetComponentName(2, "up")
                array.GetInformation().Set(array.UNITS_LABEL(), model["!unit"])
            places[name[0]].AddArray(array)
        if model["!hidden"].any():
            array = numpy_support.numpy_to_vtk(32 * model["!hidden"].astype("u1"), True)
            array.SetName("vtkGhostType")
            places["c"].AddArray(array)
        if pick(random, False, False, True):
            writer = vtkIOLegacy.vtkDataSetWriter()
            writer.SetFileType(pick(random, 1, 2))
            writer.SetFileVersion(pick(random, 42, 51))
        else:
            writer = getattr(vtkIOXML, f"vtkXML{self.kind}Writer")()
            writer.SetDataMode(pick(random, 0, 1, 2))
            writer.SetEncodeAppendedData(pick(random, 0, 1))
            writer.SetCompressorType(pick(random, 0, 1, 2, 3))
            writer.SetHeaderType(pick(random, 32, 64))
            writer.SetBlockSize(pick(random, 16, 40, 32768))
        writer.SetInputData(grid)
        writer.SetFileName(f"{folder}/a")
        writer.Write()
        return f"{folder}/a"

    def read(self, file):
        with open(file, "rb") as start:
            is_legacy = start.read(1) == b"#"
        reader = vtkIOLegacy.vtkDataSetReader() if is_legacy else getattr(vtkIOXML, f"vtkXML{self.kind}Reader")()
        reader.SetFileName(file)
        reader.Update()
        grid = reader.GetOutput()
        cells = []
        for i in range(grid.GetNumberOfCells()):
            corners = vtkCommonCore.vtkIdList()
            is_polyhedron = grid.GetCellType(i) == 42
            (grid.GetFaceStream if is_polyhedron else grid.GetCellPoints)(i, corners)
            cells.append([grid.GetCellType(i), *map(corners.GetId, range(corners.GetNumberOfIds()))])
        arrays = {}
        for data in grid.GetPointData(), grid.GetCellData(), grid.GetFieldData():
            for array in map(data.GetAbstractArray, range(data.GetNumberOfArrays())):
                values = [array.GetVariantValue(i) for i in range(array.GetNumberOfValues())]
                arrays[array.GetName()] = (
                    [one.ToString() if one.IsString() else one.ToDouble() for one in values],
                    array.GetNumberOfComponents(), array.GetComponentName(0),
                    array.GetInformation().Get(vtkCommonCore.vtkDataArray.UNITS_LABEL()))
        return [grid.GetPoint(i) for i in range(grid.GetNumberOfPoints())], cells, arrays


if __name__ == "__main__":
    unittest.main()

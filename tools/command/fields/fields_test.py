"""Usage: fields_test.py REPROVE. The files come from meshio, NumPy, h5py and netCDF4."""

import base64
import json
import lzma
import os
import re
import resource
import shutil
import struct
import subprocess
import sys
import tempfile
import unittest
import zlib
from pathlib import Path

import h5py
import meshio
import netCDF4
import numpy as np

REPROVE = os.path.abspath(sys.argv.pop(1))
random = np.random.default_rng(18)


def square(n=4):
    x, y = np.meshgrid(np.linspace(0, 1, n), np.linspace(0, 2, n))
    i = np.arange(n * n).reshape(n, n)
    quads = np.stack([i[:-1, :-1], i[:-1, 1:], i[1:, 1:], i[1:, :-1]], -1).reshape(-1, 4)
    points = np.c_[x.ravel(), y.ravel(), 0 * x.ravel()]
    fields = {"u": 1 + points[:, 0] + 3 * points[:, 1], "v": points + 1}
    return meshio.Mesh(points, [("quad", quads)], fields, {"id": [np.arange(len(quads)) + 1000]})


def part_of(mesh, cells):
    """Those cells, with their points in a new order."""
    quads = mesh.cells[0].data[cells]
    used = random.permutation(np.unique(quads))
    number = np.zeros(len(mesh.points), int)
    number[used] = np.arange(len(used))
    return meshio.Mesh(mesh.points[used], [("quad", number[quads])],
                       {name: values[used] for name, values in mesh.point_data.items()},
                       {name: [values[0][cells]] for name, values in mesh.cell_data.items()})


def write_list(name, kind, entries):
    Path(name).write_text(f'<VTKFile type="{kind}"><{kind}>{"".join(entries)}</{kind}></VTKFile>')


def write_pieces(name, mesh, count):
    cells = np.array_split(random.permutation(len(mesh.cells[0].data)), count)
    for i in range(count):
        part_of(mesh, cells[i]).write(f"{name}{i}.vtu")
    write_list(name + ".pvtu", "PUnstructuredGrid",
               [f'<Piece Source="{Path(name).name}{i}.vtu"/>' for i in range(count)])


def write_netcdf(name, u, kind="NETCDF4", **options):
    with netCDF4.Dataset(name, "w", format=kind) as file:
        file.history = name
        file.createDimension("time", None)
        file.createDimension("x", u.shape[1])
        file.createVariable("time", "f8", "time")[:] = 0.5 * np.arange(len(u))
        file.createVariable("x", "f4", "x")[:] = 0.1 * np.arange(u.shape[1])
        file.createVariable("u", "f8", ("time", "x"), **options)[:] = u


class Fields(unittest.TestCase):
    def setUp(self):
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.addCleanup(os.chdir, os.getcwd())
        os.chdir(folder.name)

    def start(self, words, **options):
        def cap():
            resource.setrlimit(resource.RLIMIT_DATA, (400 << 20, 400 << 20))

        return subprocess.run([REPROVE, *words.split()], capture_output=True, text=True,
                              preexec_fn=cap, check=False, **options)

    def run_reprove(self, status, words, *parts, **options):
        run = self.start(words, **options)
        self.assertEqual(run.returncode, status, f"{words}\n{run.stdout}{run.stderr}")
        for part in parts:
            self.assertIn(part, run.stdout + run.stderr)
        return run.stdout

    def passes(self, words, *parts):
        return self.run_reprove(0, "compare " + words, *parts)

    def fails(self, words, *parts):
        return self.run_reprove(1, "compare " + words, *parts)

    def refuses(self, words, *parts):
        return self.run_reprove(2, "compare " + words, *parts)


class Vtk(Fields):
    def setUp(self):
        super().setUp()
        self.mesh = square()
        self.mesh.write("a.vtu")

    def test_every_encoding_gives_the_same_values_and_shows_a_change(self):
        writers = [lambda m, o=o: meshio.vtu.write("b", m, **o) for o in (
            {"binary": False}, {"compression": None}, {"compression": "lzma"},
            {"header_type": "UInt64"})]
        writers += [lambda m, v=v, b=b: meshio.vtk.write("b", m, fmt_version=v, binary=b)
                    for v in ("4.2", "5.1") for b in (False, True)]
        for write in writers:
            mesh = square()
            write(mesh)
            self.passes("a.vtu b", "73 values")
            mesh.point_data["v"][5, 1] += 1e-6
            write(mesh)
            self.fails("a.vtu b", "point 5 at (0.333333333, 0.666666667, 0), component 1")

    def test_appended_data_in_either_byte_order_with_each_compressor(self):
        u = np.arange(12.0)
        np.save("u.npy", u.reshape(3, 4))
        packers = {"": None, "ZLib": zlib.compress, "LZMA": lzma.compress,
                   "LZ4": lambda block: bytes([0xF0, len(block) - 15]) + block}  # only literals
        for name, pack in packers.items():
            for order, word in ("<", "Little"), (">", "Big"):
                for encoding, encode in ("raw", bytes), ("base64", base64.b64encode):
                    data = u.astype(order + "f8").tobytes()
                    blocks = [pack(data[:64]), pack(data[64:])] if pack else [data]
                    sizes = [2, 64, 32, *map(len, blocks)] if pack else [96]
                    compressor = f'compressor="vtk{name}DataCompressor"' if pack else ""
                    Path("b.vti").write_bytes(
                        f'<VTKFile type="ImageData" byte_order="{word}Endian" {compressor}>'
                        '<ImageData><Piece Extent="0 3 0 2 0 0"><PointData><DataArray Name="u" '
                        'type="Float64" format="appended" offset="0"/></PointData></Piece>'
                        f'</ImageData><AppendedData encoding="{encoding}">_'.encode()
                        + encode(np.array(sizes, order + "u4").tobytes())
                        + encode(b"".join(blocks)) + b"\n</AppendedData></VTKFile>")
                    self.passes("u.npy b.vti", "12 values", "only b.vti has a mesh")

    def test_any_partition_passes_and_each_copy_of_a_point_counts(self):
        write_pieces("two", self.mesh, 2)
        write_pieces("five", self.mesh, 5)
        for pair in "a.vtu two.pvtu", "five.pvtu a.vtu", "two.pvtu five.pvtu":
            self.passes(pair, "matched by position")
        piece = meshio.read("five3.vtu")
        for i in range(len(piece.points)):
            piece.point_data["u"][i] += 1
            piece.write("five3.vtu")
            self.fails("a.vtu five.pvtu", "point field 'u'")
            piece.point_data["u"][i] -= 1
        os.remove("five3.vtu")
        self.fails("a.vtu five.pvtu", "five3.vtu, which it lists, is missing")

    def test_a_series_is_matched_by_time(self):
        def write(name, steps):
            write_list(name, "Collection",
                       [f'<DataSet timestep="{t}" file="{file}"/>' for t, file in steps])

        self.mesh.point_data["u"][0] = 7
        self.mesh.write("b.vtu")
        write("a.pvd", [(0, "a.vtu"), (0.5, "b.vtu")])
        write("b.pvd", [(0.5, "b.vtu"), (0, "a.vtu")])
        self.passes("a.pvd b.pvd", "146 values", "compared with itself")
        write("b.pvd", [(0, "a.vtu"), (0.5, "a.vtu")])
        self.fails("a.pvd b.pvd", "t = 0.5): expected '7', got '1'")
        write("b.pvd", [(0, "a.vtu")])
        self.fails("a.pvd b.pvd", "1 step missing from b.pvd: t = 0.5")
        self.fails("b.pvd a.pvd", "1 step only in a.pvd")
        write("b.pvd", [(0, "b.pvd")])
        self.refuses("a.pvd b.pvd", "lists itself")

    def test_a_named_block_keeps_its_values_and_its_field_data(self):
        def write(name, shifts, fluxes):
            for block, shift, flux in zip(("gas", "wall"), shifts, fluxes):
                mesh = part_of(self.mesh, random.permutation(9))
                mesh.point_data["u"] += shift
                mesh.write(f"{name}{block}.vtu")
                Path(f"{name}{block}.vtu").write_text(Path(f"{name}{block}.vtu").read_text().replace(
                    "<Piece", '<FieldData><DataArray type="Float64" Name="flux" format="ascii">'
                    f"{flux}</DataArray></FieldData><Piece"))
            Path(f"{name}.vtt").write_text(
                '<VTKFile type="Table"><Table><Piece NumberOfRows="2"><RowData><DataArray type="Float64" '
                f'Name="t" format="ascii">1 {fluxes[0]}</DataArray></RowData></Piece></Table></VTKFile>')
            write_list(name, "vtkMultiBlockDataSet", [f'<DataSet name="log" file="{name}.vtt"/>'] + [
                f'<DataSet name="{block}" file="{name}{block}.vtu"/>' for block in ("gas", "wall")])
            write_list(name + "-pieces", "PUnstructuredGrid",
                       [f'<Piece Source="{name}{block}.vtu"/>' for block in ("gas", "wall")])

        write("a", (0, 1), (5, 5))
        write("b", (0, 1), (5, 5 + 1e-12))
        for pair in "a b", "a-pieces b-pieces", "b-pieces a-pieces":
            self.passes(pair)
        write("b", (1, 0), (5, 5))
        self.fails("a b", "in gas")
        write("b", (0, 1), (5, 900))
        for pair in "a b", "a-pieces b-pieces", "b-pieces a-pieces":
            self.fails(pair, "flux/")
        write("b", (0, 1), (6, 5))
        self.fails("a b --ignore flux", "t/log")

    def test_steps_within_one_file(self):
        for name, end in ("a.vtp", 1), ("b.vtp", 6):
            Path(name).write_text(
                '<VTKFile type="PolyData"><PolyData TimeValues="0 2"><Piece NumberOfPoints="1"><Points>'
                + "".join(f'<DataArray type="Float64" TimeStep="{step}" format="ascii">{x}</DataArray>'
                          for step, x in enumerate((0, end))) + "</Points></Piece></PolyData></VTKFile>")
        self.passes("a.vtp a.vtp")
        self.fails("a.vtp b.vtp", "the meshes differ", "t = 2")
        self.fails("a.vtp a.vtu", "2 steps missing", "one without a time")

    def test_options_choose_fields_and_tolerances(self):
        self.mesh.point_data["u"] += 1e-4
        self.mesh.write("b.vtu")
        for options in ("--abs 2e-4", "--rel u=2e-4", "--rel-peak 2e-5", "--l2 u*=3e-5",
                        "--field v --field i?", "--ignore u"):
            self.passes("a.vtu b.vtu " + options)
        for options in "", "--abs v=1", "--rel-peak 1e-5", "--l2 1e-5", "--ignore *":
            self.fails("a.vtu b.vtu " + options)
        for options in "--field w", "--abs U=1", "--ignore w", "--key u":
            self.refuses("a.vtu b.vtu " + options)
        self.mesh.cell_data["id"][0][2] += 1
        self.mesh.write("b.vtu")
        self.fails("a.vtu b.vtu --rel 0.1", "integers must be equal", "cell 2 around")
        self.passes("a.vtu b.vtu --rel 0.1 --abs id=1")
        np.save("u.npy", square().point_data["u"])
        for pair in "u.npy b.vtu#u", "b.vtu#u u.npy":
            self.fails(pair, "point 0 at (0, 0, 0)")
        del self.mesh.point_data["v"]
        self.mesh.write("b.vtu")
        self.fails("a.vtu b.vtu --field v", "point field 'v' is missing")

    def test_the_differences_are_written_on_the_expected_mesh(self):
        self.mesh.point_data["u"][6] += 0.5
        part_of(self.mesh, random.permutation(9)).write("b.vtu")
        self.fails("a.vtu b.vtu --diff d.vtu")
        differences = meshio.read("d.vtu")
        np.testing.assert_array_equal(differences.points, self.mesh.points)
        np.testing.assert_array_equal(differences.cells[0].data, self.mesh.cells[0].data)
        np.testing.assert_allclose(differences.point_data["u"], 0.5 * (np.arange(16) == 6))
        self.refuses("a.vtu b.vtu --diff a.vtu", "would write over")
        write_pieces("two", square(), 2)
        for inputs in "a.vtu two.pvtu", ". .":
            self.refuses(inputs + " --junit two0.vtu", "would write over")
        self.passes("a.vtu two.pvtu")

    def test_folders_go_file_by_file_and_pieces_by_their_list(self):
        for folder, ranks in ("a", 2), ("b", 3):
            os.makedirs(folder + "/deep")
            write_pieces(folder + "/deep/out", self.mesh, ranks)
            Path(folder, "t.csv").write_text(f"n,error,seconds\n1,0.5,{ranks}\n")
            Path(folder, "run.log").write_text(f"on {ranks} ranks\n")
        self.fails("a b", "t.csv", "run.log")
        self.passes("a b --ignore seconds --ignore *.log", "2 files compared", "run.log")
        self.passes("a b --field u", "1 file compared")
        os.remove("b/t.csv")
        self.fails("a b --ignore *.log", "b/t.csv is missing")
        Path("b/deep/out0.vtu").write_text("<VTKFile")
        self.refuses("a b", "out0.vtu", "b/t.csv is missing")

    def test_a_listing_and_a_pipe(self):
        listing = self.run_reprove(0, "table a.vtu", "16 points and 9 cells")
        self.assertRegex(listing, r"v +points +float64 +16 x 3 +1 to 3")
        self.run_reprove(0, "compare a.vtu -", "73 values", input=Path("a.vtu").read_text())


class Arrays(Fields):
    def test_numpy_in_any_order_and_type(self):
        u = random.integers(0, 100, (3, 5, 4))
        np.save("a.npy", u.astype(float))
        for kind in "<f8", ">f8", ">f4", "f2", "longdouble", "u1", ">i2", "<i8":
            for order in "CF":
                np.save("b.npy", np.array(u, kind, order=order))
                self.passes("a.npy b.npy", "60 values")
        u[2, 1, 3] += 1
        np.savez_compressed("b.npz", u=np.asfortranarray(u), other=u.T)
        self.fails("a.npy b.npz#u", "at [2, 1, 3]")
        self.fails("a.npy b.npz --field other", "3 x 5 x 4", "4 x 5 x 3")
        self.refuses("a.npy b.npz", "pick one")

    def test_steps_are_those_of_floats_only_if_both_files_have_floats(self):
        np.save("a.npy", [1.0, 2.0])
        np.save("b.npy", np.nextafter(np.array([1, 2], "f4"), np.float32(3)))
        self.fails("a.npy b.npy --ulp 2")

    def test_a_scalar_fits_only_one_value_of_another_format(self):
        np.savez("a.npz", one=[1.0], three=[1.0] * 3)
        with h5py.File("b.h5", "w") as file:
            file["one"] = file["three"] = 1.0
        self.passes("a.npz b.h5 --field one")
        self.fails("a.npz b.h5", "has the shape 3 in a.npz, and scalar")

    def test_what_only_one_side_cannot_read_is_not_compared(self):
        np.savez("a.npz", u=[1.0], v=[1.0])
        np.savez("b.npz", u=[1.0], v=np.array([None]))
        for pair in "a.npz b.npz", "b.npz a.npz":
            self.refuses(pair, "ignore 'v'")

    def test_a_further_file_must_be_finite_and_a_name_must_fit_some_file(self):
        for folder in "ab":
            os.mkdir(folder)
            np.save(folder + "/u.npy", [1.0])
        self.refuses("a b --ignore w", "unknown field 'w'")
        for value, status in (2.0, 0), (np.nan, 1), (np.inf, 1):
            np.save("b/new.npy", [1.0, value])
            self.run_reprove(status, "compare a b")

    def test_large_integers_tiny_values_and_what_is_not_finite(self):
        for a, b in (([2**62], [2**62 + 1]), ([1e-300], [2e-300]), ([np.nan], [np.nan]),
                     ([1.0], [np.inf]), ([1j], [2j]), ([], []), (["é"], ["è"]),
                     (np.ones(1, "m8[s]"), np.ones(1, "m8[D]"))):
            np.savez("a.npz", huge=[1e30] * len(a), u=a)
            np.savez("b.npz", huge=[1e30] * len(a), u=b)
            for options in "", "--rel-peak 1e-3", "--l2 1e-3":
                self.fails("a.npz b.npz " + options)

    def test_records_are_compared_by_member_and_objects_never_unpickled(self):
        class Trap:
            def __reduce__(self):
                return open, ("unpickled", "w")

        records = np.ones(3, np.dtype([("n", "i2"), ("p", "f8", 2)], align=True))
        np.savez("a.npz", r=records, o=np.array([Trap()]))
        records["p"][2, 1] = 2
        with h5py.File("b.h5", "w") as file:
            file["r"] = records
        np.savez("b.npz", r=records, o=np.array([Trap()]))
        self.fails("a.npz b.npz", "'r/p/1' (at [2])", "never unpickled: 'o'")
        self.fails("a.npz b.h5", "'r/p/1' (at [2])")
        self.passes("a.npz b.h5 --field r/n --field r/p/0")
        self.assertFalse(os.path.exists("unpickled"))

    def test_hdf5_datasets_members_attributes_and_links(self):
        u = random.random((6, 7))

        def write(name, dt=0.1, z=1j, **options):
            with h5py.File(name, "w") as file:
                file.create_dataset("flow/u", data=u, **options).attrs["dt"] = dt
                file["z"], file["flag"], file["name"] = [z], [True], "run"
                file["flow/loop"] = file["flow"]
                file.attrs["history"] = name

        write("a.h5")
        write("b.h5", dtype=">f8", chunks=(6, 2), compression="gzip", shuffle=True)
        self.passes("a.h5 b.h5", "46 values", "attribute '@history'")
        write("b.h5", dt=0.2, z=2j)
        self.fails("a.h5 b.h5", "flow/u@dt", "z/i")
        self.passes("a.h5 b.h5 --ignore /flow --ignore z")
        for name, scale in ("a.h5", 0.5), ("b.h5", 0.9):
            with h5py.File(name, "a") as file:
                file["flow/u"].attrs["scale_factor"] = scale
        self.fails("a.h5 b.h5", "flow/u@scale_factor")
        np.save("u.npy", np.asfortranarray(u))
        self.passes("a.h5#flow/u u.npy")
        for name in "a.h5", "b.h5":
            with h5py.File(name, "a") as file:
                file["far"] = h5py.ExternalLink("absent.h5", "/")
        self.refuses("a.h5 b.h5", "a link to absent.h5, which is missing", "ignore 'far'")

    def test_a_link_that_leads_out_of_the_folder_is_refused_by_name(self):
        os.mkdir("run")
        with h5py.File("far.h5", "w") as file:
            file["u"] = [1.0]
        layout = h5py.VirtualLayout((1,), "f8")
        layout[:] = h5py.VirtualSource("../far.h5", "u", (1,))
        with h5py.File("run/a.h5", "w") as file:
            file["own"], file["soft"] = [1.0], h5py.SoftLink("/link/u")
            file["link"] = h5py.ExternalLink(os.path.abspath("far.h5"), "/")
            file.create_virtual_dataset("virtual", layout)
            file.create_dataset("raw", (1,), "f8", external=[("../far.h5", 0, 8)])
        self.refuses("run/a.h5 run/a.h5", "far.h5, which is outside its folder",
                     *[f"ignore '{name}'" for name in ("link", "soft", "virtual", "raw")])
        self.passes("run/a.h5 run/a.h5 --field own")

    def test_attributes_that_one_file_lacks(self):
        def write(name, **attributes):
            with h5py.File(name, "w") as file:
                file.create_dataset("u", data=[1.0]).attrs.update(attributes)

        write("a.h5")
        for attributes, status in (({"units": "m", "comment": "fine"}, 0), ({"comment": "norm NaN"}, 1),
                                   ({"status": "diverged"}, 1), ({"scale_factor": 2.0}, 1)):
            write("b.h5", **attributes)
            for pair in "a.h5 b.h5", "b.h5 a.h5":
                self.run_reprove(status, "compare " + pair)
        write("a.h5", made="2026-01-02 10:00:00", steps=["a", "b"])
        write("b.h5", made="2026-03-04 11:00:00", steps=["a", "b"])
        self.passes("a.h5 b.h5", "but for dates")
        for name, origin in ("c.h5", "1970-06-01"), ("d.h5", "2010-06-01"):
            write(name, units="days since " + origin, stamps=["2000-01-01", origin])
        self.fails("c.h5 d.h5", "u@units", "u@stamps")
        write("b.h5", made="2026-01-02 10:00:00", steps=["a"])
        self.fails("a.h5 b.h5", "u@steps")
        self.fails("b.h5 a.h5", "u@steps")

    def test_gaps_alone_never_pass_and_a_background_sets_no_scale(self):
        write_netcdf("a.nc", np.full((2, 2), np.nan), fill_value=np.nan)
        self.fails("a.nc a.nc", "'u' holds only fill values")
        with netCDF4.Dataset("a.nc", "a") as file:
            file["u"][0, 0] = 1
            file.createVariable("crs", "i4").grid_mapping_name = "latitude_longitude"
        self.passes("a.nc a.nc")
        for name, first in ("a.h5", 1), ("b.h5", 2):
            with h5py.File(name, "w") as file:
                file.create_dataset("u", (4,), "f8", fillvalue=-1e30)[0] = first
        self.fails("a.h5 b.h5 --rel-peak 1e-6")

    def test_what_libnetcdf_passes_over_is_compared(self):
        for name, z in ("a.nc", 1j), ("b.nc", 5j):
            write_netcdf(name, np.ones((2, 2)))
            with h5py.File(name, "a") as file:
                file["psi"], file["done"] = [z], [z == 1j]
        self.fails("a.nc b.nc", "psi/i", "done")

    def test_what_describes_the_numbers_is_judged(self):
        for name, labels in ("a.h5", {"gas": 0, "wall": 1}), ("b.h5", {"gas": 1, "wall": 0}):
            with h5py.File(name, "w") as file:
                file.create_dataset("kind", data=[0, 1], dtype=h5py.enum_dtype(labels))
                file["fine"] = np.ones(1, np.longdouble)
                file.create_group(name)
        self.fails("a.h5 b.h5", "'gas = 0' in a.h5", "'a.h5' is missing", "in double precision")
        square().write("a.vtu")
        for name in "inlet", "outlet":
            write_list(name, "vtkMultiBlockDataSet", [f'<DataSet name="{name}" file="a.vtu"/>'])
        self.fails("inlet outlet", "'@blocks' is 'inlet'")

    def test_netcdf_of_each_kind_with_fill_values_and_coordinates(self):
        u = np.ma.masked_greater(np.arange(12.0).reshape(3, 4), 10)
        write_netcdf("a.nc", u, zlib=True, fill_value=1e20)
        for kind in "NETCDF3_CLASSIC", "NETCDF3_64BIT_OFFSET", "NETCDF3_64BIT_DATA", "NETCDF4":
            write_netcdf("b.nc", u, kind)
            self.passes("a.nc b.nc", "1 value not compared, being a fill value")
        write_netcdf("b.nc", u + 0.5)
        self.fails("a.nc b.nc --rel-peak 1e-3")
        u[1, 2] = np.ma.masked
        write_netcdf("b.nc", u, fill_value=np.nan)
        self.fails("a.nc b.nc --abs 1e300", "time[1] = 0.5, x[2] = 0.2", "fill value")

    def test_axes_that_change_places_fail(self):
        for name, axes in ("a.nc", "xy"), ("b.nc", "yx"):
            with netCDF4.Dataset(name, "w") as file:
                file.createVariable("u", "f8", [file.createDimension(axis, 2) for axis in axes])[:] = 1
        self.fails("a.nc b.nc", "(x, y)", "(y, x)")

    def test_of_many_dimensions_the_worst_part_is_written(self):
        u = np.ones((3, 2, 4, 5))
        np.save("a.npy", u)
        u[2, 1, 0, 3] = 4
        np.save("b.npy", u)
        self.fails("a.npy b.npy --diff d.vtu")
        differences = meshio.read("d.vtu")
        np.testing.assert_array_equal(differences.points[differences.point_data["array[2]"] == 3],
                                      [[3, 0, 1]])
        self.passes("a.npy b.npy --abs array=3")
        np.savez("a.npz", dt=0.5, u=u)
        self.passes("a.npz a.npz --diff d.vtu")
        self.assertNotIn("dt", meshio.read("d.vtu").point_data)

    def test_packed_values_are_unpacked(self):
        with netCDF4.Dataset("a.nc", "w") as file:
            file.createDimension("x", 2)
            packed = file.createVariable("u", "i2", "x")
            packed.scale_factor, packed.add_offset = 0.25, 10.0
            packed[:] = [10.5, 9.0]
        np.save("b.npy", [10.5, 9.0])
        self.passes("a.nc b.npy")

    def test_exodus_in_any_numbering_and_against_vtk(self):
        mesh = square()
        mesh.cell_data.clear()
        del mesh.point_data["v"]
        mesh.write("a.vtu")
        mesh.write("a.e", "exodus")
        other = part_of(mesh, random.permutation(9))
        other.write("b.e", "exodus")
        for name, own in ("a.e", mesh), ("b.e", other):
            with netCDF4.Dataset(name, "a") as file:
                thickness = own.points[own.cells[0].data].sum(1)[:, :1]
                axes = file["connect1"].dimensions[0], file.createDimension("one", 1).name
                file.createVariable("attrib1", "f8", axes)[:] = thickness
                file["vals_nod_var1"][1], file["time_whole"][1] = 2 * file["vals_nod_var1"][0], 0.25
        self.passes("a.e b.e", "matched by position")
        with netCDF4.Dataset("b.e", "a") as file:
            file["vals_nod_var1"][1, 3] = file["attrib1"][4, 0] = 99
        self.fails("a.e b.e", "point field 'u'", "t = 0.25", "cell field 'attrib1'")
        other.write("b.e", "exodus")
        self.fails("a.e b.e", "1 step missing")
        self.passes("b.e a.vtu")

    def test_arrays_larger_than_the_cap_on_memory(self):
        shape = (9000, 8000)
        np.lib.format.open_memmap("a.npy", "w+", "f8", shape, fortran_order=True)[8999, 17] = 1
        with h5py.File("b.h5", "w") as file:
            file.create_dataset("u", shape, "f8", chunks=(500, 500))[8999, 17] = 2
        said = self.fails("a.npy b.h5", "72000000 values compared, 1 out", "at [8999, 17]")
        self.assertNotIn("too large", said)

    def test_solve_writes_what_other_programs_read(self):
        for case, cells in ("wave1d --cells 16", 15), ("wave2d --cells 4 --time 0.01", None):
            for kind in "csv", "npy", "vtu", "vtk":
                self.run_reprove(0, f"solve {case} --out u.{kind}")
            table = np.genfromtxt("u.csv", delimiter=",", names=True)
            np.testing.assert_array_equal(np.load("u.npy"), table.tolist())
            for mesh in meshio.read("u.vtu"), meshio.read("u.vtk"):
                np.testing.assert_array_equal(mesh.points[:, 0], table["x"])
                np.testing.assert_array_equal(mesh.point_data["u"].ravel(), table["u"])
                self.assertEqual(mesh.cells[0].type, "line" if cells else "quad")
            self.passes("u.vtu u.vtk")


class BadFiles(Fields):
    def test_a_file_that_is_cut_short_never_passes(self):
        u = random.random((5, 40))
        for name in "a.vtu", "a.vtk":
            square().write(name)
        np.save("a.npy", u)
        np.savez("a.npz", u=u)
        write_netcdf("a.nc", u, "NETCDF3_CLASSIC")
        write_netcdf("a.nc4", u)
        for whole in Path().glob("a.*"):
            data = whole.read_bytes()
            for size in 20, len(data) // 3, len(data) - 9:
                Path("cut").write_bytes(data[:size])
                self.refuses(f"{whole} cut", "reprove: cut: ")

    def test_a_damaged_hdf5_file_is_never_the_end_of_reprove(self):
        write_netcdf("a.nc", random.random((5, 40)), zlib=True)
        with h5py.File("a.h5", "w") as file:
            file.create_dataset("g/u", data=random.random((9, 9)), chunks=(3, 3)).attrs["unit"] = "m"
        damage = np.random.default_rng(4)
        for whole in ["a.h5", "a.nc"] * 25:
            data = np.fromfile(whole, "u1")
            data[damage.integers(8, min(len(data), 4000), 6)] = damage.integers(0, 256, 6)
            data.tofile("bad")
            run = self.start(f"compare {whole} bad")
            self.assertIn(run.returncode, (0, 1, 2))
            self.assertTrue(run.returncode < 2 or "bad: " in run.stdout + run.stderr, run.stderr)

    def test_a_size_that_is_false_or_past_a_limit_is_refused(self):
        square().write("a.vtu")
        for count in 17, 10**8, 10**12:
            text = Path("a.vtu").read_text()
            Path("b.vtu").write_text(re.sub('NumberOfPoints="16"', f'NumberOfPoints="{count}"', text))
            self.refuses("a.vtu b.vtu", "its shape needs")
        Path("b.vti").write_text('<VTKFile type="ImageData"><ImageData>'
                                 '<Piece Extent="0 9999 0 9999 0 99"/></ImageData></VTKFile>')
        self.refuses("a.vtu b.vti", "past the limit")
        with open("a.npy", "wb") as file:
            np.lib.format.write_array_header_1_0(
                file, {"descr": "<f8", "fortran_order": False, "shape": (10**9, 10**9)})
        self.refuses("a.npy a.npy", "cut short")
        with h5py.File("a.h5", "w") as file:
            file.create_dataset("u", (10**7, 10**7), "f8", chunks=(100, 100))
        self.refuses("a.h5 a.h5", "past the limit")

    def test_an_array_past_the_cap_on_memory_is_read_in_blocks_or_refused(self):
        def write(block_size, count):
            block = zlib.compress(bytes(block_size), 1)
            sizes = struct.pack(f"<{count + 3}I", count, block_size, 0, *[len(block)] * count)
            Path("a.vti").write_bytes(
                b'<VTKFile type="ImageData" compressor="vtkZLibDataCompressor"><ImageData>'
                b'<Piece Extent="0 1 0 0 0 0"><PointData><DataArray Name="u" type="Float64" '
                b'NumberOfComponents="33554432" format="appended" offset="0"/></PointData></Piece>'
                b'</ImageData><AppendedData encoding="raw">_' + sizes + block * count
                + b"</AppendedData></VTKFile>")

        write(1 << 20, 512)
        self.passes("a.vti a.vti", "67108864 values")
        write(1 << 29, 1)
        self.refuses("a.vti a.vti", "point field 'u'", "memory")


class Suites(Fields):
    def test_a_run_is_accepted_with_its_pieces_and_a_change_is_drawn(self):
        def prepare(mesh, ranks):
            shutil.rmtree("case", ignore_errors=True)
            os.mkdir("case")
            write_pieces("case/out", mesh, ranks)

        Path("s.toml").write_text('[table.t]\ncommand = ["cp", "-r", "case/.", "{scratch}"]\n'
                                  'output = "{scratch}/out.pvtu"\ntolerance = { rel_peak = 1e-6 }\n')
        mesh = square()
        prepare(mesh, 2)
        self.run_reprove(1, "check s.toml --no-cache", "s.baseline/t/out.pvtu is missing")
        self.run_reprove(0, "accept s.toml --no-cache", "Wrote 3 files")
        prepare(mesh, 3)
        self.run_reprove(0, "check s.toml --no-cache", "3 of 3 compared fields")
        self.run_reprove(0, "accept s.toml --no-cache", "nothing was written")
        mesh.point_data["u"][5] += 1e-3
        prepare(mesh, 3)
        self.run_reprove(1, "check s.toml --no-cache", "at (0.333333333, 0.666666667, 0)")
        suite = json.loads(Path("reprove-out/results.json").read_text())["suites"][0]
        self.assertEqual(suite["fields"]["baseline"]["worst"][0]["column"], "u")
        self.assertIn("Differences from the baseline", Path("reprove-out/index.html").read_text())
        self.assertEqual(len(list(Path("reprove-out").rglob("*.svg"))), 1)

    def test_an_output_may_be_larger_than_memory_and_be_cached(self):
        np.lib.format.open_memmap("made.npy", "w+", "f8", (9000, 8000))[8999, 17] = 1
        Path("s.toml").write_text('[table.t]\ncommand = ["cp", "made.npy", "{scratch}/u.npy"]\n'
                                  'output = "{scratch}/u.npy"\npublished = "made.npy"\n')
        self.run_reprove(0, "check s.toml --no-cache", "1 of 1 compared field")
        np.save("made.npy", [1.0, 2.0])
        Path("s.toml").write_text(Path("s.toml").read_text() + "cache = true\n")
        for damage, words in (False, "0 from the"), (True, "1 from the"), (False, "0 from the"):
            self.run_reprove(0, "check s.toml --cache kept", words)
            for copy in Path("kept").rglob("u.npy") if damage else ():
                np.save(copy, [1.0, 3.0])


if __name__ == "__main__":
    unittest.main()

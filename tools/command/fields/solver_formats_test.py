"""Usage: solver_formats_test.py REPROVE. One box of hexahedra, as each kind of solver writes it."""

import gzip
import itertools
import os
import shutil
import unittest
from pathlib import Path

import h5py
import meshio
import netCDF4
import numpy as np
from vtkmodules import vtkIOHDF, vtkIOXML

from fields_test import Fields, write_list

random = np.random.default_rng(32)
CORNERS = [(0, 0, 0), (1, 0, 0), (1, 1, 0), (0, 1, 0), (0, 0, 1), (1, 0, 1), (1, 1, 1), (0, 1, 1)]
SIDES = [(0, 1, 5, 4), (1, 2, 6, 5), (2, 3, 7, 6), (0, 4, 7, 3), (0, 3, 2, 1), (4, 5, 6, 7)]
CELLS = [cell[::-1] for cell in itertools.product(range(2), range(2), range(4))]
TIMES = 0.5, 1.0


def value(places, time=1.0):
    return time + np.asarray(places) @ [1, 8, 64]


class Box:
    """Some of the cells of a 4 x 2 x 2 box, in any numbering."""

    def __init__(self, cells=CELLS):
        corners = np.array(cells)[random.permutation(len(cells))][:, None] + CORNERS
        points, numbers = np.unique(corners.reshape(-1, 3), axis=0, return_inverse=True)
        order = random.permutation(len(points))
        self.points = points[order].astype(float)
        self.cells = np.argsort(order)[numbers].reshape(-1, 8)
        self.centres = self.points[self.cells].mean(1)

    def write_vtu(self, name, time=1.0, on_points=True):
        meshio.Mesh(self.points, [("hexahedron", self.cells)],
                    {"u": value(self.points, time)} if on_points else {},
                    {"p": [value(self.centres, time)]}).write(name)


def ranks(count):
    return [Box(own) for own in np.array_split(random.permutation(CELLS), count)]


def write_series(name, **options):
    for time in TIMES:
        Box().write_vtu(f"{time}.vtu", time, **options)
    write_list(name, "Collection", [f'<DataSet timestep="{t}" file="{t}.vtu"/>' for t in TIMES])


def edit(file, old, new):
    data = Path(file).read_bytes()
    assert old in data, file
    Path(file).write_bytes(data.replace(old, new, 1))


class Format(Fields):
    def gates(self, output, first, same, other):
        """Each of the three writes the output into the folder that it is given."""
        def prepare(write):
            shutil.rmtree("made", ignore_errors=True)
            os.mkdir("made")
            write("made")

        Path("s.toml").write_text('[table.t]\ncommand = ["cp", "-r", "made/.", "{scratch}"]\n'
                                  f'output = "{{scratch}}/{output}"\n')
        prepare(first)
        self.run_reprove(0, "accept s.toml --no-cache")
        prepare(same)
        self.run_reprove(0, "check s.toml --no-cache")
        prepare(other)
        self.run_reprove(1, "check s.toml --no-cache")
        self.run_reprove(0, "accept s.toml --no-cache")
        self.run_reprove(0, "check s.toml --no-cache")
        prepare(first)
        self.run_reprove(1, "check s.toml --no-cache")


def write_xdmf(folder, storage="HDF", shift=0.0):
    box = Box()
    here = os.getcwd()
    os.makedirs(folder, exist_ok=True)
    os.chdir(folder)
    with meshio.xdmf.TimeSeriesWriter("out.xdmf", storage) as series:
        series.write_points_cells(box.points, [("hexahedron", box.cells)])
        for time in TIMES:
            series.write_data(time, {"u": value(box.points, time) + shift * (time == 1)},
                              {"p": [value(box.centres, time)]})
    os.chdir(here)


class Xdmf(Format):
    def test_a_series_in_any_storage_and_numbering(self):
        write_series("a.pvd")
        for storage in "HDF", "XML", "Binary":
            write_xdmf(storage, storage)
            self.passes(f"a.pvd {storage}/out.xdmf", "122 values")
            write_xdmf("b", storage, 1e-3)
            self.fails(f"{storage}/out.xdmf b/out.xdmf", "t = 1)")

    def test_version_2_with_entities_references_slabs_and_a_lattice(self):
        box = Box()
        meshio.Mesh(box.points * [1, 2, 1], [("hexahedron", box.cells)],
                    {"u": value(box.points), "v": box.points[:, :2]}).write("a.vtu")
        points = np.indices((3, 3, 5)).reshape(3, -1)[::-1].T
        with h5py.File("heavy.h5", "w") as file:
            file["u"] = [value(points, 7), value(points)]
            file["x"], file["y"] = points[:, 0].astype(float), points[:, 1].astype(float)
        Path("b.xmf").write_text('''<?xml version="1.0"?>
            <!DOCTYPE Xdmf SYSTEM "Xdmf.dtd" [ <!ENTITY Heavy "heavy.h5"> ]>
            <Xdmf Version="2.0"><Domain>
            <DataItem Name="all" Format="HDF" Dimensions="2 45">&Heavy;:/u</DataItem>
            <Grid><Topology Type="3DCoRectMesh" Dimensions="3 3 5"/>
            <Geometry Type="ORIGIN_DXDYDZ"><DataItem Dimensions="3">0 0 0</DataItem>
            <DataItem Dimensions="3">1 2 1</DataItem></Geometry>
            <Attribute Name="u" Units="m"><DataItem ItemType="HyperSlab" Dimensions="1 45">
            <DataItem Dimensions="3 2">1 0 1 1 1 45</DataItem>
            <DataItem Reference="XML">/Xdmf/Domain/DataItem[@Name="all"]</DataItem></DataItem></Attribute>
            <Attribute Name="v"><DataItem ItemType="Function" Function="JOIN($0, $1)" Dimensions="45 2">
            <DataItem Format="HDF">&Heavy;:x</DataItem><DataItem Format="HDF">&Heavy;:y</DataItem>
            </DataItem></Attribute></Grid></Domain></Xdmf>''')
        edit("b.xmf", b"<Xdmf", b"<!-- %s --><Xdmf" % (b"licence " * 900))
        self.passes("a.vtu b.xmf", "135 values")
        for old, new, status, cause in ((b'"m"', b'"cm"', 1, "u@Units"), (b"1 0 1 1", b"0 0 1 1", 1, "'u'"),
                                        (b"1 0 1 1", b"2 0 1 1", 2, "beyond its data"),
                                        (b"JOIN($0, $1)", b"$0 + $1", 2, "is not read"),
                                        (b'"heavy.h5', b'"../heavy.h5', 2, "outside its folder"),
                                        (b'"heavy.h5', b'"gone.h5', 1, "gone.h5, which it names, is missing")):
            shutil.copy("b.xmf", "c.xmf")
            edit("c.xmf", old, new)
            self.run_reprove(status, "compare b.xmf c.xmf", cause)
        shutil.copy("b.xmf", "c.xmf")
        self.refuses("b.xmf c.xmf", "the very same files")

    def test_in_a_folder_what_the_xml_does_not_name_is_compared_too(self):
        for folder in "ab":
            write_xdmf(folder)
        self.passes("a b", "1 file compared")
        for folder, drag in ("a", 1.0), ("b", 2.0):
            with h5py.File(f"{folder}/out.h5", "a") as file:
                file["drag"] = drag
        self.fails("a b --field drag", "out.h5: drag")

    def test_as_a_suites_output(self):
        self.gates("out.xdmf", write_xdmf, lambda folder: write_xdmf(folder, "XML"),
                   lambda folder: write_xdmf(folder, shift=1))


def write_vtkhdf(name, boxes, times=(), shift=0.0):
    with h5py.File(name, "w") as file:
        top = file.create_group("VTKHDF")
        top.attrs["Version"], top.attrs["Type"] = [2 if times else 1, 0], np.bytes_("UnstructuredGrid")
        for key, share in {"NumberOfPoints": lambda box: [len(box.points)],
                           "NumberOfCells": lambda box: [len(box.cells)],
                           "NumberOfConnectivityIds": lambda box: [box.cells.size],
                           "Points": lambda box: box.points, "Connectivity": lambda box: box.cells.ravel(),
                           "Offsets": lambda box: 8 * np.arange(len(box.cells) + 1),
                           "Types": lambda box: np.full(len(box.cells), 12, "u1")}.items():
            top[key] = np.concatenate([share(box) for box in boxes])
        for key, places in ("PointData/u", "points"), ("CellData/p", "centres"):
            steps = [np.concatenate([value(getattr(box, places), time) + shift for box in boxes])
                     for time in times or [1.0]]
            top[key] = np.concatenate(steps)
            if times:
                top["Steps/" + key.replace("/", "Offsets/")] = len(steps[0]) * np.arange(len(times))
        if times:
            top["Steps/Values"], top["Steps/NumberOfParts"] = times, [len(boxes)] * len(times)
            for key in "PartOffsets", "PointOffsets", "CellOffsets", "ConnectivityIdOffsets":
                top["Steps/" + key] = [0] * len(times)


class VtkHdf(Format):
    def test_partitions_are_what_vtk_reads(self):
        write_vtkhdf("a.hdf", ranks(3))
        reader, writer = vtkIOHDF.vtkHDFReader(), vtkIOXML.vtkXMLDataSetWriter()
        reader.SetFileName("a.hdf")
        writer.SetInputConnection(reader.GetOutputPort())
        writer.SetFileName("b.vtu")
        writer.Write()
        self.passes("a.hdf b.vtu")
        with h5py.File(shutil.copy("a.hdf", "c.hdf"), "a") as file:
            file["VTKHDF/PointData/u"][-1] += 1
        self.fails("c.hdf b.vtu", "point field 'u'")

    def test_steps_and_what_lies_beside_the_mesh(self):
        write_series("a.pvd")
        for name, count in ("a.hdf", 1), ("b.hdf", 2):
            write_vtkhdf(name, ranks(count), TIMES)
            self.passes("a.pvd " + name)
            with h5py.File(name, "a") as file:
                file["solver/residual"] = count
        self.fails("a.hdf b.hdf", "solver/residual")

    def test_as_a_suites_output(self):
        self.gates("out.hdf", *[lambda folder, n=n: write_vtkhdf(f"{folder}/out.hdf", ranks(n), TIMES, n // 3)
                                for n in (1, 2, 3)])


def write_exodus(name, count, shift=0.0):
    for rank, box in enumerate(ranks(count)):
        with netCDF4.Dataset(f"{name}.{count}.{rank}" if count > 1 else name, "w") as file:
            def put(key, values):
                values = np.array(values)
                axes = [file.createDimension(f"{key}_{k}", n) for k, n in enumerate(values.shape)]
                file.createVariable(key, values.dtype, axes)[:] = values

            file.title, file.floating_point_word_size = f"out.e.{count}.{rank}", 8
            top = np.flatnonzero(box.centres[:, 2] > 1)
            for key, values in {
                    "time_whole": TIMES, "coord": box.points.T, "connect1": box.cells + 1, "eb_prop1": [1],
                    "ss_prop1": [7], "node_num_map": random.permutation(len(box.points)),
                    "n_comm_proc": [rank], "vals_glo_var": [[3.0], [4.0]],
                    "vals_nod_var1": [value(box.points, time) + shift * rank for time in TIMES],
                    "vals_elem_var1eb1": [value(box.centres, time) for time in TIMES],
                    **({"elem_ss1": top + 1, "side_ss1": [6] * len(top),
                        "vals_sset_var1ss1": [value(box.centres[top], time) for time in TIMES]}
                       if len(top) else {})}.items():
                put(key, values)
            for kind, own in ("nod", "u"), ("elem", "p"), ("glo", "e"), ("sset", "q"):
                put(f"name_{kind}_var", np.array([[own]], "S1"))
            file["connect1"].elem_type = "HEX8"


class Exodus(Format):
    def test_any_number_of_ranks_under_any_of_its_names(self):
        write_series("a.pvd")
        for folder, count in ("a", 1), ("b", 3), ("c", 9):
            os.mkdir(folder)
            write_exodus(folder + "/out.e", count)
        for pair in "a/out.e b/out.e", "b/out.e.3.1 c/out.e", "a.pvd c/out.e", "a b", "c b", "b a":
            self.passes(pair, "matched by position")
        write_exodus("b/out.e", 3, 1e-3)
        self.fails("a b", "point field 'u'")
        os.remove("c/out.e.9.4")
        self.fails("a/out.e c/out.e", "1 of its 9 ranks")
        write_exodus("b/out.e", 2)
        self.refuses("a/out.e b/out.e", "different runs")

    def test_other_numbered_files_are_no_ranks(self):
        os.mkdir("a")
        for rank in 0, 1:
            write_exodus(f"a/study.10.{rank}", 1)
            with h5py.File(f"a/state.2.{rank}", "w") as file:
                file["u"] = [1.0]
        self.passes("a a", "4 files compared")

    def test_a_result_stays_with_its_side(self):
        for name in "a.e", "b.e":
            write_exodus(name, 1)
        with netCDF4.Dataset("b.e", "a") as file:
            file["vals_sset_var1ss1"][1] = file["vals_sset_var1ss1"][1][::-1]
        self.fails("a.e b.e", "side set 7/q")
        with netCDF4.Dataset(shutil.copy("a.e", "odd.e"), "a") as file:
            file["connect1"].elem_type = "UNUSUAL"
        self.passes("odd.e odd.e")
        with netCDF4.Dataset("b.e", "a") as file:
            file["side_ss1"][0] = 5
        self.fails("a.e b.e --ignore */q", "side set 7", "the meshes differ")

    def test_as_a_suites_output(self):
        self.gates("out.e", *[lambda folder, n=n: write_exodus(folder + "/out.e", n, n // 3) for n in (1, 2, 3)])
        self.assertEqual(sorted(os.listdir("s.baseline/t")), [f"out.e.3.{rank}" for rank in range(3)])


def foam_list(values, is_binary):
    values = np.asarray(values)
    if is_binary:
        return b"%d(%s)" % (len(values), values.astype("i4" if values.dtype.kind == "i" else "f8").tobytes())
    rows = [f"({' '.join(map(repr, row))})" if values.ndim > 1 else repr(row) for row in values.tolist()]
    return f"{len(values)}\n({' '.join(rows)})".encode()


def write_foam_share(folder, box, is_binary, shift, times):
    def put(name, kind, body):
        Path(folder, name).parent.mkdir(parents=True, exist_ok=True)
        Path(folder, name).write_bytes(
            f"FoamFile {{ format {'binary' if is_binary else 'ascii'}; class {kind}; }} // {name}\n".encode() + body)

    found = {}
    for cell, corners in enumerate(box.cells):
        for side in SIDES:
            found.setdefault(frozenset(corners[list(side)]), [corners[list(side)]]).append(cell)
    groups = {"": [], "lid": [], "walls": [], "procBoundary": []}
    for face in found.values():
        centre = box.points[face[0]].mean(0)
        is_outside = np.any((centre == 0) | (centre == [4, 2, 2]))
        groups["" if len(face) == 3 else "lid" if centre[2] == 2 else "walls" if is_outside
               else "procBoundary"].append(face)
    faces = np.array([face[0] for group in groups.values() for face in group])
    ends = dict(zip(groups, np.cumsum([len(group) for group in groups.values()])))
    at = {name: slice(ends[name] - len(groups[name]), ends[name]) for name in groups}
    put("constant/polyMesh/points", "vectorField", foam_list(box.points, is_binary))
    put("constant/polyMesh/faces", "faceCompactList" if is_binary else "faceList",
        foam_list(4 * np.arange(len(faces) + 1), True) + foam_list(faces.ravel(), True) if is_binary
        else b"(%s)" % b"".join(foam_list(face, False) for face in faces))
    for name, cells in (("owner", [face[1] for group in groups.values() for face in group]),
                        ("neighbour", [face[2] for face in groups[""]])):
        put("constant/polyMesh/" + name, "labelList", foam_list(np.array(cells, int), is_binary))
    put("constant/polyMesh/boundary", "polyBoundaryMesh", ("3(%s)" % "".join(
        f"{name} {{ type {'processor' if name[0] == 'p' else 'wall'}; nFaces {len(groups[name])}; "
        f"startFace {at[name].start}; }}" for name in list(groups)[1:])).encode())
    corners = box.points[faces]
    flux = np.cross(corners[:, 1] - corners[:, 0], corners[:, 3] - corners[:, 0]) @ [1, 2, 3]

    def given(values):
        return b"nonuniform List<scalar> " + foam_list(values, is_binary)

    for time in times:
        put(f"{time:g}/p", "volScalarField",
            b'dimensions [0 2 -2 0 0 0 0]; internalField %s; boundaryField { "w.*" { type zeroGradient; } '
            b"lid { type fixedValue; value %s; } }"
            % (given(value(box.centres, time)), given(value(corners[at["lid"]].mean(1)) + shift)))
        put(f"{time:g}/phi", "surfaceScalarField",
            b"dimensions [0 3 -1 0 0 0 0]; internalField %s; boundaryField { %s }" % (given(flux[at[""]]), b"".join(
                b"%s { type calculated; value %s; }" % (name.encode(), given(flux[at[name]]))
                for name in list(groups)[1:])))
        put(f"{time:g}/uniform/time", "dictionary", b"deltaT 0.25;")


def write_foam(folder, count=1, is_binary=False, shift=0.0, times=TIMES):
    for rank, box in enumerate(ranks(count)):
        write_foam_share(f"{folder}/processor{rank}" if count > 1 else folder, box, is_binary, shift, times)
    os.makedirs(f"{folder}/system", exist_ok=True)
    Path(folder, "system/controlDict").write_text(f"writeFormat {'binary' if is_binary else 'ascii'};")


class OpenFoam(Format):
    def test_text_or_binary_whole_or_decomposed(self):
        write_series("a.pvd", on_points=False)
        write_foam("a")
        write_foam("b", 3, True)
        Path("a/1/p.gz").write_bytes(gzip.compress(Path("a/1/p").read_bytes()))
        os.remove("a/1/p")
        for pair in "a b", "b a", "a.pvd b", "a/case.foam a.pvd", "a#p b":
            self.passes(pair, "matched by position")
        write_foam("c", 2, shift=1e-3)
        self.fails("b c", "'p/boundary'", "in patch lid")
        shutil.rmtree("b/processor1/1")
        self.fails("a b", "processor1 is missing")

    def test_whatever_else_it_holds_is_judged(self):
        write_foam("a")
        Path("a/log").write_text("residual 1.5")
        Path("a/1/positions").write_bytes(b"FoamFile { class Cloud<p>; } \0\1")
        for file, old, new, status in (("1/p", b"zeroGradient", b"slip", 1), ("1/p", b"[0 2", b"[1 2", 1),
                                       ("1/uniform/time", b"0.25", b"0.5", 1), ("log", b"1.5", b"9.5", 1),
                                       ("constant/polyMesh/boundary", b"wall", b"patch", 1),
                                       ("1/positions", b"\1", b"\2", 2), ("1/p", b"16\n", b"17\n", 2),
                                       ("1/p", b"dimensions", b'#include "../../x" dimensions', 2)):
            shutil.rmtree("b", ignore_errors=True)
            shutil.copytree("a", "b")
            self.passes("a b")
            edit("b/" + file, old, new)
            self.run_reprove(status, "compare a b")

    def test_both_copies_of_a_reconstructed_time_count(self):
        write_foam("a")
        for shifts, status in ((0, 0), 0), ((1, 0), 1), ((0, 1), 1):
            for count, shift in zip((1, 2), shifts):
                write_foam("b", count, shift=shift)
            for pair in "a b", "b a":
                self.run_reprove(status, "compare " + pair)

    def test_each_region_has_its_own_mesh(self):
        for case, shift in ("a", 0), ("b", 0), ("c", 1):
            write_foam(case, times=[])
            for region in "fluid", "solid":
                write_foam(region, shift=shift * (region == "solid"), times=[1])
                for folder in "constant", "1":
                    shutil.copytree(f"{region}/{folder}", f"{case}/{folder}/{region}")
        self.passes("a b")
        self.fails("a c", "'solid/p/boundary'")

    def test_initial_values_as_a_person_writes_them(self):
        for folder, text in (("a", '#include "speed"\ninternalField uniform $speed; boundaryField { lid { type '
                                   'fixedValue; value $internalField; } ".*" { $lid; } }'),
                             ("b", "internalField uniform (1 0 0); boundaryField { " + "".join(
                                 f"{name} {{ type fixedValue; value uniform (1 0 0); }}" for name in ("lid", "walls")) + "}")):
            write_foam(folder, times=[0])
            Path(folder, "0/speed").write_text("speed (1 0 0);")
            Path(folder, "0/U").write_text("FoamFile { class volVectorField; } " + text)
        self.passes("a b")
        edit("a/0/U", b"$lid;", b"$lid; value uniform (2 0 0);")
        self.fails("a b", "U/boundary/walls")

    def test_as_a_suites_output(self):
        self.gates("case", lambda folder: write_foam(folder + "/case"),
                   lambda folder: write_foam(folder + "/case", 2, True),
                   lambda folder: write_foam(folder + "/case", 3, times=[0.5, 2]))
        self.assertFalse(os.path.exists("s.baseline/t/1"))

    def test_a_reference_case_of_the_users_is_replaced_only_on_request(self):
        write_foam("mine", times=[0.5, 7])
        write_foam("made")
        for folder in "mine", "made":
            Path(folder, "case.foam").touch()
        for baseline in "mine", "mine/case.foam":
            Path("s.toml").write_text('[table.t]\ncommand = ["cp", "-r", "made/.", "{scratch}"]\n'
                                      f'output = "{{scratch}}/case.foam"\nbaseline = "{baseline}"\n')
            self.run_reprove(2, "accept s.toml --no-cache", "was not written by reprove")
            self.assertTrue(os.path.exists("mine/7/p"))
        self.run_reprove(0, "accept s.toml --no-cache --replace", "mine/7/p")
        self.run_reprove(0, "check s.toml --no-cache")

    def test_a_run_in_place_must_write_all_but_the_mesh_and_the_start(self):
        write_foam("case", times=[0, 1, 2])
        for command, status in ("cp -r case/1 1; cp -r 1 case", 2), ("touch case/[12]/* case/[12]/*/*", 0):
            Path("s.toml").write_text(f'[table.t]\ncommand = ["sh", "-c", "{command}"]\noutput = "case"\n')
            self.run_reprove(status, "accept s.toml --no-cache", "an old file is there" if status else "Wrote")


def write_plotfile(folder, size, levels=1, kind="<f8", shift=0.0):
    def text(low, high):
        return "((%d,%d,%d) (%d,%d,%d) (0,0,0))" % (*low, *high)

    header = ["HyperCLaw-V1.1", 1, "p", 3, 1.0, levels - 1, "0 0 0", "4 2 2", "2 " * (levels - 1),
              " ".join(text((0, 0, 0), np.array([4, 2, 2]) * 2**i - 1) for i in range(levels)), "9 " * levels,
              *[f"{0.5**i} " * 3 for i in range(levels)], 0, 0]
    real = {"<f8": "(8, (64 11 52 0 1 12 0 1023)),(8, (8 7 6 5 4 3 2 1))",
            ">f4": "(8, (32 8 23 0 1 9 0 127)),(4, (1 2 3 4))"}[kind]
    for level in range(levels):
        lows = random.permutation(list(itertools.product(*[range(0, n, size) for n in (4, 2, 2)])))
        header += [f"{level} {len(lows)} 1.0", 9, *["0 1"] * 3 * len(lows), f"Level_{level}/Cell"]
        data, places = b"", []
        for low in lows:  # with one layer of ghost cells
            places.append(f"FabOnDisk: Cell_D_00000 {len(data)}")
            centres = (np.indices([size + 2] * 3).reshape(3, -1)[::-1].T + low - 0.5) * 0.5**level
            data += f"FAB ({real}){text(low - 1, low + size)} 1\n".encode()
            data += (value(centres) + shift * level).astype(kind).tobytes()
        os.makedirs(f"{folder}/Level_{level}")
        Path(folder, f"Level_{level}/Cell_D_00000").write_bytes(data)
        Path(folder, f"Level_{level}/Cell_H").write_text("\n".join(map(str, [
            1, 1, 1, 1, f"({len(lows)} 0", *[text(low, low + size - 1) for low in lows], ")", len(lows), *places])))
    Path(folder, "Header").write_text("\n".join(map(str, header)) + "\n")
    Path(folder, "job_info").write_text(folder)


class Amrex(Format):
    def test_any_boxes_level_by_level(self):
        Box().write_vtu("a.vtu", on_points=False)
        write_plotfile("one", 2, kind=">f4")
        self.passes("a.vtu one", "16 values")
        for time, status in (1, 0), (2, 1):
            Path("b.vtu").write_text(Path("a.vtu").read_text().replace(
                "<Piece", '<FieldData><DataArray type="Float32" Name="TimeValue" format="ascii">'
                f"{time}</DataArray></FieldData><Piece"))
            self.run_reprove(status, "compare b.vtu one")
        for name, size, shift in ("a/plt", 2, 0), ("b/plt", 1, 0), ("c/plt", 1, 1e-3):
            write_plotfile(name, size, 2, shift=shift)
        for pair in "a/plt b/plt", "b a":
            self.passes(pair)
        self.fails("a c", "in level 1")
        self.fails("one a/plt", "the meshes differ")
        for folder in "ab":
            Path(folder, "plt/particles").write_text(folder)
        self.refuses("a b", "ignore 'particles'")
        os.remove("b/plt/Level_1/Cell_D_00000")
        self.fails("a/plt b/plt", "is missing")

    def test_a_shard_hands_on_its_files(self):
        write_plotfile("plt", 2, 2)
        Path("s.toml").write_text('[table.t]\ncommand = ["cp", "-r", "plt", "{scratch}"]\n'
                                  'output = "{scratch}/plt"\npublished = "plt"\n')
        self.run_reprove(0, "check s.toml --no-cache --shard 1/1 --out share")
        self.run_reprove(0, "check s.toml --no-cache --merge share", "compared fields within tolerance")

    def test_as_a_suites_output(self):
        self.gates("plt", lambda folder: write_plotfile(folder + "/plt", 2, 2),
                   lambda folder: write_plotfile(folder + "/plt", 1, 2),
                   lambda folder: write_plotfile(folder + "/plt", 1))


if __name__ == "__main__":
    unittest.main()

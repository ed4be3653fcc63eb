"""Holds derived formulas to SymPy's, in each language that can be run. Usage: languages_test.py REPROVE

Julia is tested if it is on the PATH. MOOSE is not run; for smooth formulas its syntax is muParser's.
"""

import os
import shutil
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path

import sympy

REPROVE = Path(sys.argv[1]).resolve()
POINTS = [(0.3, 0.7, 0.2, 0.5), (0.9, 0.1, 0.6, 0.25), (0.45, 0.55, 0.85, 1.0)]
x, y, z, t = sympy.symbols("x y z t", real=True)

SOLUTION = {
    "rho": "1 + sin(2*x + t)*cos(y)/5 + sin(3*z)/10",
    "u": "1/2 + sin(x + 2*y)*cos(z - t)/4",
    "v": "cos(3*x)*sin(y + t)/3 + z/5",
    "w": "sin(x - z)*exp(-t)/2 + y^2/4",
    "T": "2 + cos(x + y)*sin(2*z + t)/3",
}
NAVIER_STOKES = """
[equation]
coordinates = ["x", "y", "z"]
solution = { %s }
[equation.define]
U = ["u", "v", "w"]
p = "rho*T/1.4"
E = "p/0.4 + rho*dot(U, U)/2"
mu = "0.02*T^1.5*1.38/(T + 0.38)"
tau = "mu*(2*sym(grad(U)) - 2/3*div(U)*I)"
[equation.operator]
mass = "dt(rho) + div(rho*U)"
momentum = "dt(rho*U) + div(rho*outer(U, U) + p*I - tau)"
energy = "dt(E) + div((E + p)*U - tau*U - mu/(0.4*0.72)*grad(T))"
""" % ", ".join(f'{name} = "{text}"' for name, text in SOLUTION.items())


def symbolic(text):
    return sympy.sympify(text, locals={"x": x, "y": y, "z": z, "t": t}, rational=True)


def navier_stokes_sources():
    rho, u, v, w, T = map(symbolic, SOLUTION.values())
    U, X = (u, v, w), (x, y, z)
    p = rho * T / symbolic("1.4")
    E = p / symbolic("0.4") + rho * sum(c * c for c in U) / 2
    mu = symbolic("0.02*1.38") * T ** symbolic("1.5") / (T + symbolic("0.38"))
    expansion = sum(U[i].diff(X[i]) for i in range(3))
    tau = [
        [mu * (U[i].diff(X[j]) + U[j].diff(X[i]) - (2 * expansion / 3 if i == j else 0)) for j in range(3)]
        for i in range(3)
    ]

    def balance(held, flux):
        return held.diff(t) + sum(flux(j).diff(X[j]) for j in range(3))

    sources = {
        "source_mass": balance(rho, lambda j: rho * U[j]),
        "source_energy": balance(
            E,
            lambda j: (E + p) * U[j]
            - sum(tau[j][i] * U[i] for i in range(3))
            - mu / symbolic("0.4*0.72") * T.diff(X[j]),
        ),
    }
    for i in range(3):
        sources[f"source_momentum_{X[i]}"] = balance(
            rho * U[i], lambda j, i=i: rho * U[i] * U[j] + (p if i == j else 0) - tau[i][j]
        )
    return sources


# Each operator, function and kind of number once, where a language could read it otherwise.
ODDITIES = {
    "signs": ("-x^2 - (y - z) + x*-t - (-y)^3/(z*t)", -(x**2) - (y - z) - x * t + y**3 / (z * t)),
    "powers": ("x^y^z + (x^y)^z + x^-2 + 1/2", x ** (y**z) + (x**y) ** z + x**-2 + symbolic("1/2")),
    "numbers": ("1e-30*x*1e25 + 3e22*y/7e21 + pi", x / 10**5 + 30 * y / 7 + sympy.pi),
    "choices": (
        "(x < 0.5 && y != z || t == 1 ? -x : y) + (x > y) - !(z <= 0.5) + (x ? 1 : 2)",
        sympy.Piecewise((-x, (x < 0.5) | sympy.Eq(t, 1)), (y, True))
        + sympy.Piecewise((1, x > y), (0, True))
        + sympy.Piecewise((1, z <= 0.5), (0, True)),
    ),
    "corners": (
        "abs(x - y) + min(x, y, z) + max(x, 0.5) + sign(y - x) + floor(-7*z) + ceil(3*x)",
        abs(x - y) + sympy.Min(x, y, z) + sympy.Max(x, 0.5) + sympy.sign(y - x)
        + sympy.floor(-7 * z) + sympy.ceiling(3 * x),
    ),
    "smooth": (
        "atan2(y, x - 2) + log10(1 + x) + log(1 + y) + sqrt(z) + tanh(x) + asinh(y) + acos(z/2)",
        sympy.atan2(y, x - 2) + sympy.log(1 + x, 10) + sympy.log(1 + y) + sympy.sqrt(z)
        + sympy.tanh(x) + sympy.asinh(y) + sympy.acos(z / 2),
    ),
}

MUPARSER = """#include <muParser.h>
#include <cstdio>
#include <iostream>
#include <map>
int main() {
  std::map<std::string, double> variables;
  mu::Parser parser;
  parser.SetVarFactory([](const char* name, void* all) {
    return &(*static_cast<std::map<std::string, double>*>(all))[name]; }, &variables);
  for (std::string line; std::getline(std::cin, line);) {
    parser.SetExpr(line);
    std::printf("%.17g\\n", parser.Eval());
  }
}
"""


def run(*command, folder, **more):
    done = subprocess.run(command, cwd=folder, text=True, capture_output=True, check=False, **more)
    assert done.returncode == 0, f"{command}: {done.stdout[-2000:]}{done.stderr[-2000:]}"
    return done.stdout


def in_language(language, functions, expressions, folder):
    """The value of each expression at each point."""

    def program(name, start, place, show, end=""):
        body = "".join(place % point + "".join(show % one for one in expressions) for point in POINTS)
        Path(folder, name).write_text(start + body + end)
        return name

    place = "x = %r; y = %r; z = %r; t = %r;\n"
    if language == "c":
        start = f"#include <math.h>\n#include <stdio.h>\n{functions}int main(void) {{ double x, y, z, t;\n"
        run("cc", "-std=c99", program("p.c", start, place, 'printf("%%.17g\\n", %s);\n', "}\n"), "-lm", folder=folder)
        return run("./a.out", folder=folder)
    if language == "fortran":
        start = functions + ("use manufactured\n" if functions else "") + "double precision :: x, y, z, t\n"
        name = program("p.f90", start, place.replace("%r", "%rd0"), "print '(es26.17e3)', %s\n", "end\n")
        run("gfortran", "-Werror=line-truncation", name, folder=folder)
        return run("./a.out", folder=folder)
    if language == "python":
        return run(sys.executable, program("p.py", functions or "from math import *\n", place, "print(%s)\n"), folder=folder)
    if language == "julia":
        return run("julia", "--compile=min", program("p.jl", functions, place, "println(%s)\n"), folder=folder)
    if language == "freefem":
        name = program("p.edp", functions + "real t; cout.precision(17);\n", place, "cout << %s << endl;\n")
        return run("FreeFem++", "-nw", "-ns", "-v", "0", name, folder=folder)
    if not Path(folder, "mu").exists():
        run("c++", "-o", "mu", "-x", "c++", "-", "-lmuparser", folder=folder, input=MUPARSER)
    lines = ["x=%r,y=%r,z=%r,t=%r," % point + one for point in POINTS for one in expressions]
    return run("./mu", folder=folder, input="\n".join(lines))


class Languages(unittest.TestCase):
    def check(self, equation, expected):
        names = list(expected)
        evaluate = sympy.lambdify((x, y, z, t), list(expected.values()), "mpmath", cse=True)
        wanted = [float(value) for point in POINTS for value in evaluate(*point)]
        languages = ["c", "fortran", "python", "freefem", "muparser"] + ["julia"] * bool(shutil.which("julia"))
        with tempfile.TemporaryDirectory() as folder:
            Path(folder, "e.toml").write_text(equation)
            for language, form in ((language, form) for language in languages for form in ([], ["--functions"])):
                with self.subTest(language=language, form=form):
                    text = run(REPROVE, "manufacture", "e.toml", "--language", language, *form, folder=folder)
                    if not form:
                        lines = text.replace("&\n", "&\0").split("\n")
                        given = dict(line.replace("\0", "\n").split(" = ", 1) for line in lines if line)
                        functions, expressions = "", [given[name] for name in names]
                    elif language == "muparser":
                        functions = ""
                        expressions = [next(line for line in text.split("\n") if f"{name}=" in line) for name in names]
                    else:
                        bar = "" if language == "freefem" else "_"
                        functions, expressions = text, [name.replace("_", bar) + "(x, y, z, t)" for name in names]
                    found = [float(word) for word in in_language(language, functions, expressions, folder).split()]
                    self.assertEqual(len(found), len(wanted))
                    worst = max(abs(a / b - 1) for a, b in zip(found, wanted))
                    self.assertLess(worst, 1e-12)
                    if os.environ.get("VERBOSE"):
                        print(language, *form, f"{worst:.1e}", max(map(len, expressions)))

    def test_the_compressible_navier_stokes_equations(self):
        self.check(NAVIER_STOKES, navier_stokes_sources())

    def test_what_languages_spell_in_their_own_ways(self):
        formulas = "".join(f'{name} = "{text}"\n' for name, (text, _) in ODDITIES.items())
        equation = '[equation]\ncoordinates = ["x", "y", "z"]\ndomain = { x = [0.1, 1], y = [0.1, 1], z = [0.1, 1] }\n'
        self.check(equation + "[equation.formulas]\n" + formulas, {name: value for name, (_, value) in ODDITIES.items()})


if __name__ == "__main__":
    unittest.main(argv=sys.argv[:1])

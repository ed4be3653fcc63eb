#include "reprove/tools/command/testing.hpp"

namespace reprove::cli {
namespace {

class Manufacture : public Program {
 protected:
  void SetUp() override {
    write("e.toml", R"toml([variables]
nu = 2
[equation]
coordinates = ["x"]
solution = { u = "x^{power}" }
operator = { u = "-nu*dxx(u)" }
formulas = { flux = "dx(u)" }
language = "C"
)toml");
  }

  void add_table(const std::string& keys) {
    write("e.toml", read("e.toml") + "[table.t]\n" + keys);
  }
};

TEST_F(Manufacture, PrintsEachFormulaOrWritesItsOwnFile) {
  EXPECT_EQ(reprove({"manufacture", "e.toml", "--set", "power=3", "--language", "python"}).out,
            "source_u = (-12.0*x)\nexact_u = (x**3)\nflux = (3.0*x**2)\n");
  expect_refusal({"manufacture", "e.toml"}, "e.toml:5: unknown placeholder 'power'");
  expect_refusal({"manufacture", "e.toml", "--set", "pwer=3"}, "no 'pwer'");
  expect_refusal({"manufacture", "e.toml", "--set", "power=1"}, "vanishes");
  const Strings writing{"manufacture", "e.toml", "--set", "power=3", "--write", "f.c"};
  for (int time = 0; time < 2; ++time) EXPECT_EQ(reprove(writing).exit_status, 0);
  EXPECT_THAT(read("f.c"), HasSubstr("double flux(double x) {"));
  write("f.c", "int main() {}\n");
  expect_refusal(writing, "did not write");
  edit("e.toml", "flux =", "gamma =");
  expect_refusal(writing, "cannot be called gamma");
  edit("e.toml", "[equation]", "[equation]\ndefine = { nu = 3 }");
  expect_refusal(writing, "'nu' is already a variable");
}

TEST_F(Manufacture, FormulasFillCommandsAndDecksForEachRow) {
  write("deck.in", "{source_u} {flux}\n");
  add_table(R"toml(directory = "{scratch}"
templates = { deck = "deck.in" }
command = ["sh", "-c", "cat deck >> {here}/log; echo '{exact_u}' >> {here}/log; exit 3"]
rows = { power = [2, 3] }
value = '(.+)'
parallel = false
)toml");
  const ProcessResult run = reprove({"check", "e.toml"});
  EXPECT_THAT(read("log"), AllOf(HasSubstr("(-4.0) (2.0*x)\npow(x, 2)\n"),
                                 HasSubstr("(-12.0*x) (3.0*pow(x, 2))\npow(x, 3)\n")));
  EXPECT_THAT(run.out, Not(HasSubstr("12.0")));
  edit("deck.in", "{flux}", "{flux_x}");
  expect_refusal({"check", "e.toml"}, "deck.in:1: unknown placeholder 'flux_x'");
}

TEST_F(Manufacture, ASolutionIsSuggestedButNeverTakenSilently) {
  edit("e.toml", "solution = { u = \"x^{power}\" }\n", "");
  const ProcessResult run = reprove({"manufacture", "e.toml"});
  EXPECT_THAT(run.out, HasSubstr("source_u = "));
  EXPECT_THAT(run.err, HasSubstr("solution = { u = \"2 + sin("));
  add_table("command = ['echo', '{source_u}']\nexit_status = 0\n");
  expect_refusal({"check", "e.toml"}, "needs a solution. Try solution = {");
}

}  // namespace
}  // namespace reprove::cli

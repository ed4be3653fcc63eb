#include "reprove/harness/suite_file/schema.hpp"

#include "reprove/harness/suite_file/testing.hpp"

namespace reprove::suite_file {
namespace {

using Schema = SuiteFiles;

const std::string whole = "command = ['sh', '-c', 'touch ran; cat out']\noutput = '-'\n";

TableDescription with_keys(const std::string& keys) {
  return described(parse_document(whole + keys, "s.toml"));
}

TEST_F(Schema, AMistakeInAnyTableIsFoundBeforeAnythingRuns) {
  const std::pair<const char*, const char*> mistakes[]{
      {"require = 'nosuch(e) > 0'", "unknown function 'nosuch'"},
      {"require = 'order(e +) > 0'", "in 'order(e +) > 0'"},
      {"require = 'e'", "must compare a column"},
      {"require = []", "a list with something in it"},
      {"derived = { r = 'e / (2' }", "in 'e / (2'"},
      {"order = { e = 'twice(p)' }", "unknown function 'twice'"},
      {"order = { e = { p = 1000 } }", "'p' must be a number from -100 to 100"},
      {"order = { e = {} }", "'e' is empty"},
      {"order_tolerance = -1", "must be a number from 0"},
      {"dimensions = 1.5", "must be a whole number"},
      {"mesh_abs = 'small'", "must be a number"},
      {"same_nan = 1", "must be true or false"},
      {"plot = [{ of = 'e' }, { agianst = 'n' }]", "did you mean 'against'"},
      {"plot = { log = 'z' }", "unknown log 'z'"},
      {"known_difference = [{ row = 1 }]", "needs 'reason'"},
      {"known_difference = [{ row = 1, reason = 'r' }]", "needs a published table"},
      {"tolerance = { cells = [{ column = 'e', abs = 1 }] }", "needs 'row'"},
      {"tolerance = { cells = [{ row = {}, column = 'e', abs = 1 }] }", "needs a row key"},
      {"tolerance = { printed = true }", "unknown key 'printed'"},
      {"key = [['n']]", "must be text or a number"},
      {"cells = 'n'\nstep = 'h'", "not both"},
      {"record = 'e'\ntext = true", "does not go with 'text = true'"},
      {"timed = true", "does not go with 'output'"},
      {"environment = { A = '{a}' }", "unknown placeholder 'a'"}};
  for (const auto& [keys, cause] : mistakes) {
    const std::string two_tables = fmt::format("{0}[table.second]\n{0}{1}", whole, keys);
    EXPECT_THAT([&] { run(two_tables); },
                testing::ThrowsMessage<Error>(AllOf(HasSubstr("s.toml:7: "), HasSubstr(cause))))
        << keys;
    EXPECT_FALSE(std::filesystem::exists(folder_ / "ran")) << keys;
  }
}

TEST_F(Schema, ANameThatTheOutputLacksIsAMistakeButARowThatItLacksIsAFailure) {
  write("out", "n,e\n10,0.5\n20,0.125\n");
  for (const char* keys : {"require = 'f < 1'", "key = 'f'", "ignore = 'f'", "record = 'f'",
                           "order = { f = 2 }", "step = 'f'", "plot = { of = 'f' }"}) {
    const Results results = run(whole + keys);
    EXPECT_EQ(results.exit_status(), 2) << keys;
    EXPECT_THAT(results.suites[0].errors,
                ElementsAre(AllOf(HasSubstr("s.toml:4: "), HasSubstr("'f'"))));
  }
  write("out", "n,e\n10,0.5\n");
  EXPECT_EQ(run(whole + "order = 2").exit_status(), 1);
}

TEST_F(Schema, GivesDefaultsAndTheNamesInUse) {
  EXPECT_EQ(with_keys("").timeout, 600);
  EXPECT_FALSE(with_keys("").same_nan);
  EXPECT_TRUE(with_keys("same_nan = true").same_nan);
  const TableDescription table = with_keys(R"toml(derived = { r = "a / max([b 2], 1e-3)" }
require = "decreasing(abs(c)) && a < 1"
order = { d = "e + 1" }
extrapolate = "f"
step = "g"
group = ["h"]
plot = { of = "i", against = "j", x = "a label" })toml");
  EXPECT_THAT(table.names_in_use(),
              ElementsAre("a", "b 2", "c", "d", "e", "f", "g", "h", "i", "j"));
}

}  // namespace
}  // namespace reprove::suite_file

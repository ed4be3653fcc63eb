// The readers of fields, through a file's listing and its comparison with itself.
#include <cstdint>
#include <tuple>

#include "reprove/harness/base/scanning.hpp"
#include "reprove/harness/check/picture.hpp"
#include "reprove/harness/compare/compare.hpp"
#include "reprove/harness/data/fields/listing.hpp"
#include "reprove/harness/formats/field_file.hpp"
#include "reprove/harness/formats/write.hpp"
#include "reprove/harness/fuzz/require.hpp"

using namespace reprove;
using namespace reprove::fields;

namespace {

// A few bytes may rightly describe a vast grid.
bool is_small(const Dataset& file) {
  return file.steps.size() < 100 && std::ranges::all_of(file.steps, [](const Step& step) {
           const Frame frame = step.load();
           return !frame.mesh || frame.mesh->point_count() < 10'000;
         });
}

void compare_with_itself(const Dataset& file) {
  Differences differences;
  const Comparison comparison =
      compare(file, file, {.tolerances = {{.l2 = 0}}}, {.differences = &differences});
  for (const Mismatch& mismatch : comparison.worst)
    require(contains(mismatch.cause, "finite"),
            "a file differs from itself only where a number failed");
  Strings left_out;
  const Frame shown = on_a_mesh(differences.frame, left_out);
  for (const Field& field : shown.fields)
    std::ignore = picture(*shown.mesh, field, {"x", "y", "z"});
  if (!shown.fields.empty()) std::ignore = vtu_bytes(shown);
}

}  // namespace

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  static const ScratchFolder folder;
  const std::string_view bytes(reinterpret_cast<const char*>(data), size);
  if (contains(bytes, "\x89HDF")) return -1;  // that is another library's to read
  try {
    write_file(folder / "f", bytes);
    const Dataset file = open_fields(folder / "f");
    if (!is_small(file)) return -1;
    std::ignore = list_fields(file);
    compare_with_itself(file);
  } catch (const Error&) {
    return 0;  // a refusal is no fault
  }
  return 0;
}

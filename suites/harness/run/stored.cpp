#include "reprove/harness/run/stored.hpp"

#include <algorithm>

#include "reprove/harness/base/hash.hpp"
#include "reprove/harness/base/text.hpp"
#include "reprove/harness/formats/versioned.hpp"

namespace reprove {
namespace {

constexpr std::string_view kind = "solution";
constexpr std::string_view remedy = "restore it, or recompute it with `reprove accept --tier full`";

}  // namespace

std::vector<double> read_stored_solution(const Job& job) {
  const Path& file = job.stored->file;
  if (!std::filesystem::exists(file)) throw Error("{} is missing; {}", file.string(), remedy);
  const NamedFile named = NamedFile::read(file, {});
  const Table table = own_format(named, kind) > 0 ? read_own_table(named.input()) : named.table();
  const auto says = [&](const std::string& comment) {
    return std::ranges::count(table.comments(), comment) > 0;
  };
  if (!says("job: " + job.name)) {
    throw Error("{} was not made by the job '{}'; {}", file.string(), job.name, remedy);
  }
  const std::size_t column = table.column(job.stored->array);
  std::vector<double> values;
  std::string body;
  for (std::size_t row = 0; row < table.row_count(); ++row) {
    values.push_back(table.finite_number(row, column).value);
    body.append(table.text(row, column)) += '\n';
  }
  if (!says("checksum: " + hash(body))) {
    throw Error("{} does not match its checksum; {}", file.string(), remedy);
  }
  return values;
}

std::string stored_solution_text(const Job& job, const std::vector<double>& values) {
  std::string body;
  for (const double value : values) body.append(full_precision(value)) += '\n';
  return fmt::format("{}# job: {}\n# checksum: {}\n{}\n{}", format_comment(kind), job.name,
                     hash(body), job.stored->array, body);
}

}  // namespace reprove

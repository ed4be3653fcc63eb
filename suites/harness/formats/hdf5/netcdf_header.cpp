// The header of a classic NetCDF file (CDF-1, 2 and 5), read only to see that the file bears it
// out.
#include <algorithm>
#include <array>

#include "reprove/harness/formats/hdf5/in_worker.hpp"

namespace reprove::fields {
namespace {

std::size_t padded(std::size_t size) { return product(size / 4 + (size % 4 > 0 ? 1 : 0), 4); }

class Header {
 public:
  Header(const OpenFile& file, int version) : file_(file), version_(version) {}

  void check() && {
    const std::size_t records = count();
    Extents sides;
    for (std::size_t left = list(); left > 0; --left) {
      skip_name();
      sides.push_back(count());
    }
    skip_attributes();
    std::vector<Variable> variables;
    for (std::size_t left = list(); left > 0; --left) variables.push_back(variable(sides));

    // A record holds a part of each such variable. They are padded, unless there is only one.
    const bool is_alone = std::ranges::count(variables, true, &Variable::has_records) == 1;
    std::size_t record_size = 0;
    for (const Variable& one : variables) {
      if (!one.has_records || records == 0) continue;
      require_within(record_size, one.size, file_.size());
      record_size += is_alone ? one.size : padded(one.size);
    }
    for (const Variable& one : variables) {
      if (one.has_records && records == 0) continue;
      require_within(one.start, one.size, file_.size());
      if (one.has_records)
        require_within(one.start + one.size, product(records - 1, record_size), file_.size());
    }
  }

 private:
  struct Variable {
    std::size_t start = 0;
    std::size_t size = 0;  ///< of one record, if it has them
    bool has_records = false;
  };

  std::size_t number(std::size_t size) {
    const Bytes bytes = file_.read(at_, size);
    at_ += size;
    std::size_t value = 0;
    for (const char byte : bytes.view()) value = value << 8U | static_cast<unsigned char>(byte);
    return value;
  }
  std::size_t count() { return number(version_ == 5 ? 8 : 4); }

  std::size_t list() {
    number(4);  // its tag
    return count();
  }

  void skip(std::size_t size) {
    require_within(at_, padded(size), file_.size());
    at_ += padded(size);
  }

  void skip_name() {
    const std::size_t length = count();
    if (length == 0 || length > 256) throw Error("its header has a name of {} bytes", length);
    skip(length);
  }

  std::size_t size_of_type() {
    constexpr std::array<std::size_t, 11> sizes{1, 1, 2, 4, 4, 8, 1, 2, 4, 8, 8};
    const std::size_t type = number(4);
    if (type == 0 || type > sizes.size()) throw Error("its header has the unknown type {}", type);
    return sizes.at(type - 1);
  }

  void skip_attributes() {
    for (std::size_t left = list(); left > 0; --left) {
      skip_name();
      const std::size_t size = size_of_type();
      skip(product(count(), size));
    }
  }

  Variable variable(const Extents& sides) {
    skip_name();
    Variable found{.size = 1};
    for (std::size_t left = count(); left > 0; --left) {
      const std::size_t id = count();
      if (id >= sides.size()) throw Error("its header names a dimension that it lacks");
      found.has_records = found.has_records || sides[id] == 0;
      found.size = product(found.size, std::max<std::size_t>(sides[id], 1));
    }
    skip_attributes();
    found.size = product(found.size, size_of_type());
    count();  // the size again, which may have overflowed
    found.start = number(version_ == 1 ? 4 : 8);
    return found;
  }

  const OpenFile& file_;
  int version_;
  std::size_t at_ = 4;
};

}  // namespace

void require_whole_netcdf(const OpenFile& file) {
  const Bytes start = file.read(0, 4);
  if (start.view().starts_with("CDF")) Header(file, start.view()[3]).check();
}

}  // namespace reprove::fields

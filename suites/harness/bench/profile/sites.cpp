#include "reprove/harness/bench/profile/sites.hpp"

#include <elf.h>
#include <fmt/format.h>
#include <re2/re2.h>

#include <charconv>
#include <cstring>

#include "reprove/harness/base/process.hpp"
#include "reprove/harness/base/scanning.hpp"

namespace reprove::bench {
namespace {

/// The parts of a 64-bit ELF file that are loaded.
std::vector<Elf64_Phdr> segments_of(const Path& object) {
  const std::string start = start_of(object);
  Elf64_Ehdr header{};
  if (start.size() < sizeof header || start[EI_CLASS] != ELFCLASS64) return {};
  std::memcpy(&header, start.data(), sizeof header);
  std::vector<Elf64_Phdr> segments;
  for (std::size_t i = 0; i < header.e_phnum; ++i) {
    Elf64_Phdr segment{};
    const std::size_t place = header.e_phoff + i * sizeof segment;
    if (place > start.size() - sizeof segment) break;
    std::memcpy(&segment, start.data() + place, sizeof segment);
    if (segment.p_type == PT_LOAD) segments.push_back(segment);
  }
  return segments;
}

std::uint64_t linked(std::uint64_t offset, const std::vector<Elf64_Phdr>& segments) {
  for (const Elf64_Phdr& segment : segments) {
    if (offset - segment.p_offset < segment.p_filesz)
      return offset - segment.p_offset + segment.p_vaddr;
  }
  return offset;
}

// "file:12", perhaps with a discriminator; "??:0" if it is unknown.
Place place_from(std::string_view text) {
  static const RE2 pattern(R"(([^?].*):(\d+)(?: \(.*)?)");
  Place place;
  if (!RE2::FullMatch({text.data(), text.size()}, pattern, &place.file, &place.line)) return {};
  return {Path(place.file).lexically_normal().string(), place.line};
}

std::string ask_addr2line(const std::string& object, const std::string& addresses) {
  const ScratchFolder scratch;
  write_file(scratch / "addresses", addresses);
  return run_process({.arguments = {"addr2line", "--addresses", "--functions", "--inlines",
                                    "--demangle", "--exe", object, "@addresses"},
                      .folder = scratch.path(),
                      .environment = {"DEBUGINFOD_URLS="},
                      .output_limit = 2048 * mebibyte})
      .require_success("addr2line");
}

}  // namespace

const Site& Sites::at(std::string_view object, std::uint64_t address, std::string_view symbol) {
  auto known = objects_.find(object);
  if (known == objects_.end()) known = objects_.try_emplace(std::string(object)).first;
  Site& site = known->second[address];
  if (site.empty()) site.emplace_back(symbol, Place{}, object);
  return site;
}

void Sites::find_lines(Origin origin) {
  if (find_program("addr2line").empty()) return;
  for (auto& [object, sites] : objects_) {
    const std::vector<Elf64_Phdr> segments = segments_of(object);
    if (is_of_the_system(object) || segments.empty()) continue;
    std::string addresses;
    for (const auto& [address, site] : sites)
      addresses += fmt::format(
          "{:#x}\n", origin == Origin::start_of_file ? linked(address, segments) : address);
    const std::string answer = ask_addr2line(object, addresses);
    std::string_view rest = answer;
    for (auto& [address, site] : sites) {
      Site frames;
      for (take_line(rest); !rest.empty() && !rest.starts_with("0x");) {
        const std::string_view symbol = take_line(rest);
        frames.emplace_back(symbol, place_from(take_line(rest)), object);
      }
      if (std::ranges::any_of(frames, [](const Frame& one) { return !one.place.file.empty(); }))
        site = std::move(frames);
    }
  }
}

std::uint64_t take_address(std::string_view& text) {
  std::uint64_t address = 0;
  text.remove_prefix(std::from_chars(text.begin(), text.end(), address, 16).ptr - text.begin());
  return address;
}

}  // namespace reprove::bench

// Every table of some papers, judged by whether its printed orders follow from its own errors.
#pragma once

#include "reprove/harness/analysis/printed/verdict.hpp"
#include "reprove/harness/base/files.hpp"

namespace reprove {

struct AuditedTable {
  std::size_t number = 0;  ///< as in FILE#2; 0 for lines of named values, which are no table
  std::string place;       ///< "page 4", "lines 3-9"
  int page = 0;
  std::string caption;
  Strings labels;
  printed::Print print;
  std::optional<Table> table;  ///< as the other commands read it, if they can
  printed::TableVerdict verdict;

  /// Whether it is known or likely to print orders.
  bool has_orders = false;
};

struct AuditedPaper {
  struct File {
    std::string name;
    std::string sha256;
  };

  std::string name;
  std::vector<File> files;  ///< itself, and those that it includes
  std::vector<AuditedTable> tables;
  Strings remarks;
  std::string error;  ///< why it could not be read
};

struct Audit {
  std::vector<AuditedPaper> papers;

  /// Of the tables with orders.
  [[nodiscard]] std::size_t count(printed::Verdict verdict) const;

  /// 1 if a table is inconsistent; 2 if none was checked, or a file could not be read.
  [[nodiscard]] int exit_status() const;
};

/// Throws Error.
AuditedPaper audit_bytes(std::string bytes, const std::string& name, const std::string& choice = "",
                         const TableFormat& format = {});

/// A name is FILE, or FILE#choice for just one table.
Audit audit(const Strings& names, const TableFormat& format = {});

std::string to_json(const Audit& audit);

/// The text of a suite file, to be kept in that folder, whose published table is the audit's one
/// table. Throws Error if there are several, or the suite could not read it.
std::string suite_for_table(const Audit& audit, const Path& folder);

}  // namespace reprove

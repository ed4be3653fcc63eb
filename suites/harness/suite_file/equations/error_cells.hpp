// The key `value` with `exact`: each cell is a norm of the error in a run's output.
#pragma once

#include "reprove/harness/suite_file/declaration.hpp"

namespace reprove::suite_file {

/// Every text of that key that may hold placeholders, and a placeholder for each parameter that its
/// formulas name.
Texts error_templates(const Declaration& declaration);

/// Gives the job for these bindings that is to write this file.
using JobMaker =
    std::function<Job(const Bindings&, const std::string& file, const equations::Change&)>;

/// Throws SuiteMistake.
Cell error_cell(const std::shared_ptr<const Declaration>& declaration, const Bindings& bindings,
                const JobMaker& job_for);

/// Where the errors lie on the finest grids.
Recipe<Figure> error_figure(const TableDescription& table, const TableSpec& spec);

}  // namespace reprove::suite_file

// One run with any number of outputs, each judged by its own rules.
#pragma once

#include "reprove/harness/suite_file/tests/layers.hpp"
#include "reprove/harness/suite_file/tests/setup.hpp"

namespace reprove::suite_file {

/// The test, whose parts will be its outputs.
PendingSuite outputs_suite(const TableDescription& test, const Layers& layers, Suite heading,
                           const Setup& setup, Ties ties);

}  // namespace reprove::suite_file

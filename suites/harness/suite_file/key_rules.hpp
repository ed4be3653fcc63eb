// The rules for those values of a suite file that are more than a text or a number.
#pragma once

#include "reprove/harness/suite_file/description.hpp"
#include "reprove/harness/suite_file/programs/placeholders.hpp"
#include "reprove/harness/suite_file/toml/rules.hpp"

namespace reprove::suite_file::rules {

template <class Value>
Rule<std::vector<Value>> placeholders(const Rule<Value>& rule) {
  return many(Form::map,
              checked(rule, [](const Node& node, auto&) { require_placeholder_name(node); }));
}

enum class Judged { cell, baseline, published };

Rule<Syntax> expression();
Rule<std::vector<Texts>> commands();
Rule<Texts> copies();
Rule<Texts> templates();
Rule<Sweep> sweep();
Rule<ValueDescription> value();
Rule<std::vector<KeptPart>> kept_parts();
Rule<Strings> skipped_lines();
Rule<ToleranceDescription> tolerance(Judged judged);
Rule<DifferenceDescription> known_difference();
Rule<std::vector<OrderDescription>> orders();
Rule<std::vector<Syntax>> conditions();
Rule<std::vector<PlotDescription>> plots();
Rule<std::vector<NeedDescription>> needs();
Rule<std::vector<UseDescription>> uses();
Rule<std::optional<EnsembleDescription>> ensemble();
Rule<Texts> log_patterns();
Rule<std::optional<Text>> reasons(bool by_name);

}  // namespace reprove::suite_file::rules

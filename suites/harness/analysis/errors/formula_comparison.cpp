#include "reprove/harness/analysis/errors/formula_comparison.hpp"

#include <cmath>
#include <mutex>

#include "reprove/harness/analysis/equations/derivation.hpp"
#include "reprove/harness/analysis/errors/error_field.hpp"

namespace reprove::equations {
namespace {

fields::Frame frame_of(const ErrorField& field, const std::vector<double>& values,
                       const std::string& name) {
  const std::size_t count = field.positions.size();
  std::vector<double> positions;
  for (const fields::Point& point : field.positions)
    positions.insert(positions.end(), point.begin(), point.end());
  const auto cloud = std::make_shared<fields::Mesh>();
  cloud->set_points(fields::array_of(positions, {count, 3}));
  fields::Frame frame;
  frame.mesh = cloud;
  frame.add({name,
             fields::array_of(values, field.width == 1 ? fields::Extents{count}
                                                       : fields::Extents{count, field.width}),
             fields::Place::points});
  return frame;
}

}  // namespace

Comparison compare_with_formula(const std::string& formula, const Dataset& actual,
                                const Sampling& sampling, const CompareOptions& options) {
  Equation equation;
  const Definition definition(Section::formulas, sampling.field, formula, "the formula");
  if (definition.tree.kind == Tree::Kind::list && definition.tree.arguments.size() == 2)
    equation.coordinates.names.pop_back();
  const formulas::Evaluator exact(Derivation(equation).value_of(definition).parts);
  std::vector<Instant> instants =
      naming(actual, [&] { return instants_in(actual, sampling, equation); });
  if (sampling.time) instants = {Instant(nearest_instant(instants, sampling.time))};

  std::mutex guard;  // both sides of a step are loaded at once
  std::optional<std::pair<const Instant*, ErrorField>> last;
  const auto side = [&](const std::string& source, std::vector<double> ErrorField::*values) {
    Dataset made{.source = source, .format = "points"};
    for (const Instant& instant : instants) {
      const auto time = sampling.time ? sampling.time : instant.time;
      const auto load = [&, time, values] {
        const std::scoped_lock lock(guard);
        if (!last || last->first != &instant)
          last = {&instant,
                  naming(actual, [&] { return error_field(instant, time, equation, exact); })};
        return frame_of(last->second, last->second.*values, sampling.field);
      };
      made.steps.push_back({time, load});
    }
    return made;
  };
  Comparison comparison = compare(side("the formula", &ErrorField::exact),
                                  side(actual.source, &ErrorField::values), options);
  const ErrorField& field = last.value().second;
  if (field.is_finite())
    comparison.notes.push_back(
        {Finding::Kind::remark,
         fmt::format("the error in {} is {:.6g} in l1, {:.6g} in l2 and {:.6g} in max",
                     field.description, field.norm(Norm::l1), field.norm(Norm::l2),
                     field.norm(Norm::max))});
  return comparison;
}

}  // namespace reprove::equations

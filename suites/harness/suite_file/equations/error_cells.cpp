#include "reprove/harness/suite_file/equations/error_cells.hpp"

#include <mutex>

#include "reprove/harness/base/hash.hpp"
#include "reprove/harness/check/error_probe.hpp"
#include "reprove/harness/check/picture.hpp"
#include "reprove/harness/formats/read.hpp"
#include "reprove/harness/suite_file/equations/file_equation.hpp"

namespace reprove::suite_file {
namespace {

using equations::ErrorField;

Texts formulas_of(const ValueDescription& value) {
  return value.time ? Texts{*value.exact, *value.time} : Texts{*value.exact};
}

template <class Enum, std::size_t count>
Enum named_in(const std::array<std::string_view, count>& names, Text word,
              const Bindings& bindings) {
  word.value = replace_all(lower_case(expand(word.value, bindings)), "centers", "centres");
  return static_cast<Enum>(word.one_of({names.begin(), names.end()}));
}

/// How one cell's errors are found in a run's output.
struct Meter {
  Meter(const Declaration& declaration, const Bindings& bindings, const equations::Change& change)
      : equation(declaration.program->equation().with(
            bindings, formulas_of(declaration.description.value.value()))),
        format(declaration.spec.options.format) {
    const ValueDescription& value = *declaration.description.value;
    equations::Derivation derivation(*equation, change);
    exact = std::make_shared<const formulas::Evaluator>(
        derivation.value_of(definition_of(*value.exact, bindings)).parts);
    file = value.file ? expand(value.file->value, bindings) : "-";
    sampling = {.field = expand(value.field.value_or(*value.exact).value, bindings),
                .coordinates = values_of(value.coordinates),
                .axes = values_of(value.axes)};
    if (value.time) sampling.time = derivation.number(definition_of(*value.time, bindings));
    if (value.values)
      sampling.placement =
          named_in<equations::Placement>(equations::placement_names, *value.values, bindings);
    if (value.norm) norm = named_in<equations::Norm>(equations::norm_names, *value.norm, bindings);
    has_free_mean = std::ranges::count(value.up_to_constant, sampling.field, &Text::value) > 0;
  }

  [[nodiscard]] ErrorField errors(const Output& output, const std::string& command) const try {
    const NamedOutput named = named_output(output, file);
    if (named.old_size > 0) throw named.not_this_runs();
    if (!named.fault.empty()) throw Error("{}", named.fault);
    const Dataset given =
        named.fields.empty()
            ? DataFile(named.bytes, named.name, named.choice).read({format})
            : DataFile(output.files, named.fields, named.name, named.choice).read({});
    ErrorField field = error_field(given, sampling, *equation, *exact);
    std::ignore = field.norm(norm);
    if (has_free_mean) field.remove_mean();
    return field;
  } catch (const PastLimit&) {
    throw;
  } catch (const Error& error) {
    throw Error("{}: {}", command, with_log(error.what(), output));
  }

  [[nodiscard]] ErrorSize size_of(const ErrorField& field) const {
    return {field.norm(norm), field.round_off,
            exact->reads(equations::time_input) ? field.time : std::nullopt,
            fmt::format("the {} norm of the error of {} in {}",
                        equations::norm_names.at(static_cast<std::size_t>(norm)), sampling.field,
                        field.description),
            field.layout};
  }

  std::shared_ptr<const equations::Equation> equation;
  TableFormat format;
  std::shared_ptr<const formulas::Evaluator> exact;
  std::string file;
  equations::Sampling sampling;
  equations::Norm norm = equations::Norm::l2;
  bool has_free_mean = false;
};

// The run's validation, its cell and its claims all ask, and an output may be large.
Recipe<ErrorSize> measured_once(const std::shared_ptr<const Meter>& meter, Job job) {
  struct Last {
    std::mutex guard;
    std::string output;
    ErrorSize size;
  };
  const auto size = [meter, name = job.name,
                     last = std::make_shared<Last>()](const Output& output) {
    std::string mark = hash(output.files ? output.files->path().native() : "");
    for (const auto& [key, text] : output.texts) mark = hash(mark + text);
    mark += std::to_string(output.arrays.size());
    {
      const std::scoped_lock lock(last->guard);
      if (last->output == mark) return last->size;
    }
    const ErrorSize found = meter->size_of(meter->errors(output, name));
    const std::scoped_lock lock(last->guard);
    last->output = mark;
    return last->size = found;
  };
  job.validations.emplace_back(size);
  return {{std::move(job)}, [size](const Outputs& outputs) { return size(*outputs[0]); }};
}

Bindings with_others(Bindings bindings, const Texts& others) {
  const Bindings before = bindings;
  for (const Text& other : others) {
    std::ignore = filled({{other.place}, "", "{" + other.key + "}"}, before);
    bindings[other.key] = expand(other.value, before);
  }
  return bindings;
}

Recipe<ErrorField> errors_of(const Declaration& declaration, const Bindings& bindings,
                             const JobMaker& job_for, const equations::Change& change) {
  const auto of_run = [&](const Bindings& own) {
    const auto meter = std::make_shared<const Meter>(declaration, own, change);
    const Job job = job_for(own, meter->file, change);
    return Recipe<ErrorField>{{job}, [meter, name = job.name](const Outputs& outputs) {
                                return meter->errors(*outputs[0], name);
                              }};
  };
  const Texts& minus = declaration.description.value->minus;
  if (minus.empty()) return of_run(bindings);
  auto both = gather<ErrorField>({of_run(bindings), of_run(with_others(bindings, minus))});
  if (both.jobs[0].key() == both.jobs[1].key())
    throw minus[0].error("'minus' would subtract a run from itself");
  return then(std::move(both), [](std::vector<ErrorField> fields) {
    fields[0].subtract(fields[1]);
    return std::move(fields[0]);
  });
}

}  // namespace

Texts error_templates(const Declaration& declaration) {
  const ValueDescription& value = declaration.description.value.value();
  const FileEquation& equation = declaration.program->equation();
  const Bindings first = declaration.first_bindings();
  equation.require_solution(first);
  Texts all = equation.parameters(first, formulas_of(value));
  for (const auto& text :
       {value.exact, value.file, value.field, value.norm, value.time, value.values}) {
    if (text) all.push_back(*text);
  }
  all.insert(all.end(), value.minus.begin(), value.minus.end());
  return all;
}

Cell error_cell(const std::shared_ptr<const Declaration>& declaration, const Bindings& bindings,
                const JobMaker& job_for) {
  const ValueDescription& value = declaration->description.value.value();
  const auto meter = std::make_shared<const Meter>(*declaration, bindings, equations::Change{});
  ErrorProbe probe{meter->equation, meter->sampling.field, expand(value.exact->value, bindings),
                   meter->exact};
  probe.errors = [=](const equations::Change& change) {
    return errors_of(*declaration, bindings, job_for, change);
  };
  probe.size = value.minus.empty()
                   ? measured_once(meter, job_for(bindings, meter->file, {}))
                   : derived_once(then(probe.errors({}), std::bind_front(&Meter::size_of, meter)));
  return {.recipe = then(probe.size, [](const ErrorSize& size) { return size.norm; }),
          .source = then(probe.size, [](const ErrorSize& size) { return size.source; }).derive,
          .probe = std::make_shared<const ErrorProbe>(probe)};
}

Recipe<Figure> error_figure(const TableDescription& table, const TableSpec& spec) {
  constexpr std::size_t most_panels = 6;
  std::vector<Recipe<std::optional<Plot>>> panels;
  std::set<std::string> drawn;  // columns may differ only in their norm
  for (const Study& study : Studies(table, spec.shape).all) {
    for (std::size_t column = 0; column < spec.shape.columns.size(); ++column) {
      const ErrorProbe& probe = *spec.cells[spec.shape.index(study.rows.back(), column)].probe;
      if (panels.size() == most_panels ||
          !drawn.insert(probe.size.jobs[0].key() + probe.field).second)
        continue;
      const std::string& name = spec.shape.columns[column];
      const bool is_plain = table.columns.keys.empty() || name == probe.field ||
                            table.columns.keys == Strings{"norm"};
      panels.push_back(
          then(probe.errors({}), [title = probe.field + (is_plain ? "" : ", " + name) + study.name,
                                  equation = probe.equation](const ErrorField& field) {
            return fields::picture(field, title, equation->coordinates.names);
          }));
    }
  }
  return then(gather(std::move(panels)), [](const std::vector<std::optional<Plot>>& plots) {
    Figure figure{"errors", "Where the error lies",
                  "On the finest grid. Within a pixel, and along a third coordinate, the largest "
                  "error is shown."};
    for (const std::optional<Plot>& plot : plots) {
      if (plot) figure.panels.push_back(*plot);
    }
    return figure;
  });
}

}  // namespace reprove::suite_file

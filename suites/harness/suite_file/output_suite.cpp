#include <cmath>

#include "reprove/harness/compare/revision.hpp"
#include "reprove/harness/data/fields/listing.hpp"
#include "reprove/harness/data/labels.hpp"
#include "reprove/harness/formats/exodus/ranks.hpp"
#include "reprove/harness/formats/field_file.hpp"
#include "reprove/harness/formats/pick.hpp"
#include "reprove/harness/suite_file/columns/tolerances.hpp"
#include "reprove/harness/suite_file/output_table.hpp"
#include "reprove/harness/suite_file/programs/run.hpp"

namespace reprove::suite_file {
namespace {

using SharedDeclaration = std::shared_ptr<const Declaration>;

bool is_text_file(const std::optional<Path>& name) {
  const Path file = name ? table_name(*name).file : Path();
  return is_regular_file(file) && !std::filesystem::is_empty(file) &&
         !DataFile(file).holds_fields();
}

// What no reader understands can still be held to its bytes.
Dataset read_text(const NamedOutput& named, const ReadOptions& how, bool may_be_opaque) try {
  return DataFile(named.bytes, named.name, named.choice).read(how);
} catch (const PastLimit&) {
  throw;
} catch (const Error& error) {
  if (!may_be_opaque || !named.choice.empty()) throw;
  return {.source = named.name, .fault = error.what()};
}

Recipe<Dataset> run_recipe(const SharedDeclaration& declaration, const Choices& choices) {
  const Bindings bindings = declaration->bindings(choices);
  const std::string declared = expand(declaration->description.output.value().value, bindings);
  Job job = declaration->program->job(bindings, {Wanted::from(declared, Wanted::Use::whole)});
  const auto read = [=, command = job.name](const Output& output) {
    try {
      return read_output(*declaration, declared, output);
    } catch (const PastLimit&) {
      throw;
    } catch (const Error& error) {
      throw Error("{}: {}", command, with_log(error.what(), output));
    }
  };
  if (declaration->spec.options.is_one_of_many) {  // all that is there can be judged
    job.validations.emplace_back(
        [declared](const Output& output) { require_written(output, declared); });
  } else {
    job.validations.emplace_back(read);
  }
  return {{job}, [read](const Outputs& outputs) { return read(*outputs[0]); }};
}

// Under other conventions, a cell is found by its labels.
void add_variants(const SharedDeclaration& declaration, TableSpec& spec) {
  using SharedSpec = std::shared_ptr<const TableSpec>;
  const auto runs = std::make_shared<std::map<Choices, Recipe<SharedSpec>>>();
  spec.variant = [=, shape = std::make_shared<const TableShape>(spec.shape)](
                     std::size_t row, std::size_t column, const Choices& choices) {
    if (!runs->contains(choices))
      runs->emplace(
          choices,
          derived_once(then(run_recipe(declaration, choices), [declaration](const Dataset& given) {
            return std::make_shared<const TableSpec>(output_table(*declaration, given));
          })));
    return then(runs->at(choices), [=](const SharedSpec& other) {
      const auto& rows = other->shape.rows;
      const auto is_it = [key = row_key(shape->rows[row])](const Strings& labels) {
        return row_key(labels) == key;
      };
      const std::size_t found = row < rows.size() && is_it(rows[row])
                                    ? row
                                    : std::ranges::find_if(rows, is_it) - rows.begin();
      if (found == rows.size() || other->shape.columns != shape->columns ||
          other->cells[other->shape.index(found, column)].is_blank)
        throw Error("{} has no such cell", other->output->given.source);
      return other->cells[other->shape.index(found, column)].recipe->derive({});
    });
  };
}

// A copy of fields may have several files, so it gets a folder.
void place_fields(const Declaration& declaration, Suite& suite) {
  const TableDescription& described = declaration.description;
  WholeOutput& output = suite.table.value().output.value();
  output.has_own_folder = !described.baseline;
  if (!described.baseline) {
    if (!declaration.is_part) suite.baseline->replace_extension();
    if (!is_directory(output.given.path))
      *suite.baseline /= output.given.format == "Exodus"
                             ? fields::without_rank(output.given.path.filename())
                             : output.given.path.filename();
  }
  const Bindings bindings = declaration.bindings();
  const Path written = declaration.program->output_path(
      bindings, output_file(expand(described.output.value().value, bindings)));
  for (const auto& golden : {suite.baseline, declaration.spec.published}) {
    if (golden && fields::lists_its_parts(output.given)) require_own_folder(*golden, written);
  }
}

}  // namespace

// VTK's text is taken as any other if lines are to be skipped, or if a golden file is a text.
Dataset read_output(const Declaration& declaration, const std::string& declared,
                    const Output& output) {
  const CompareOptions& options = declaration.spec.options;
  NamedOutput named = named_output(output, declared);
  if (named.old_size > 0) throw named.not_this_runs();
  const bool is_fields = !named.fields.empty();
  const bool goes_as_text =
      is_fields && (options.format.leaves_out_lines() || is_text_file(declaration.suite.baseline) ||
                    is_text_file(declaration.spec.published));
  const ReadOptions how{options.format, options.as_text || goes_as_text};
  const bool is_text =
      !is_fields ||
      (output.files && is_regular_file(*output.files / named.fields) &&
       !DataFile(output.files, named.fields, named.name, named.choice).holds_fields(how));
  if (!is_text && !named.fault.empty()) throw Error("{}", named.fault);
  if (is_fields && is_text) named.bytes = read_file(*output.files / named.fields);
  Dataset dataset = is_text
                        ? read_text(named, how, options.is_one_of_many)
                        : DataFile(output.files, named.fields, named.name, named.choice).read(how);
  if (is_text) dataset.bytes = std::make_shared<const std::string>(std::move(named.bytes));

  // These are the run's fault, and are not to be cached.
  if (dataset.holds_fields())
    std::ignore = fields::list_fields(with_only(dataset, dataset.choice, dataset.choice));
  if (!options.is_one_of_many && dataset.text && dataset.tables.empty() &&
      !has_number(dataset.text->view()))
    throw Error("{}", !dataset.fault.empty()
                          ? dataset.fault
                          : dataset.source + (trim(dataset.text->view()).empty()
                                                  ? ": the file is empty, so 0 cells"
                                                  : " has no numbers, so 0 cells"));
  return dataset;
}

Suite suite_for(const SharedDeclaration& declaration, const Dataset& given) {
  const TableDescription& described = declaration->description;
  if (described.mesh_abs && !given.holds_fields() && !declaration->spec.options.is_one_of_many)
    throw described.error("'mesh_abs' is for fields, and the output is a table or a text");
  TableSpec spec = output_table(*declaration, given);
  spec.options.as_text =
      spec.options.as_text || (given.text && fields::may_start_field_file(given.text->view()));
  spec.output->has_own_folder = given.is_opaque() && !described.baseline;
  spec.output->is_among_references = spec.options.is_one_of_many && described.baseline;
  spec.output->common_rows = described.common_rows;
  add_variants(declaration, spec);
  spec.output->spec_for = [declaration](const Dataset& earlier) {
    Sheet sheet(declaration->description, output_table(*declaration, earlier));
    add_derived_columns(*declaration, sheet);
    return std::move(sheet).finish();
  };
  Suite suite = declaration->finish(std::move(spec));
  if (given.holds_fields()) place_fields(*declaration, suite);
  return suite;
}

PendingSuite output_suite(const SharedDeclaration& declaration) {
  std::ignore = declaration->check_placeholders({declaration->description.output.value()}, {});
  return {declaration->suite,
          then(run_recipe(declaration, {}), std::bind_front(suite_for, declaration)),
          [declaration] { return names_in_golden_files(*declaration); }};
}

}  // namespace reprove::suite_file

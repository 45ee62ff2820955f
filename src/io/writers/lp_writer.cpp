// This writes a listing in CPLEX's LP format.
#include <algorithm>
#include <span>
#include <string>
#include <string_view>
#include <utility>

#include "base/output_file.hpp"
#include "base/types.hpp"
#include "io/writers/listing.hpp"
#include "model/program.hpp"

namespace sgc {
namespace {

constexpr std::size_t terms_per_line = 4;

// The products of the objective are doubled, since their brackets are halved.
void write_sum(const Listing& model, const Form& form, bool in_objective, OutputFile& file) {
  bool in_brackets = false;
  for (std::size_t k = 0; k < form.size(); ++k) {
    const auto& [i, j, value] = form[k];
    if (k > 0 && k % terms_per_line == 0) file.print("\n");
    if (form[k].linear()) {
      file.print(" {:+} {}", value, model.columns[j].name);
      continue;
    }
    if (!std::exchange(in_brackets, true)) file.print(" + [");
    file.print(" {:+} {} * {}", in_objective ? 2 * value : value, model.columns[i].name,
               model.columns[j].name);
  }
  if (in_brackets) file.print(" ]{}", in_objective ? " / 2" : "");
  if (form.empty() && !model.columns.empty()) file.print(" 0 {}", model.columns[0].name);
}

template <class Belongs>
void write_list(const Listing& model, std::string_view heading, Belongs belongs, OutputFile& file) {
  if (std::ranges::any_of(model.columns, belongs)) file.print("{}\n", heading);
  for (const Listing::Column& column : model.columns) {
    if (belongs(column)) file.print(" {}\n", column.name);
  }
}

}  // namespace

// The objective names every column, so that a reader keeps their order.
void write_cplex(const Listing& model, OutputFile& file) {
  for (const std::string& remark : model.remarks) file.print("\\ {}\n", remark);
  file.print("{}\n objective:", model.maximise ? "Maximize" : "Minimize");
  Form objective;
  for (const Listing::Column& column : model.columns)
    objective.push_back({Monomial::none, std::ssize(objective), column.cost});
  objective.insert(objective.end(), model.products.begin(), model.products.end());
  write_sum(model, objective, true, file);
  if (model.constant != 0) file.print(" {:+}", model.constant);
  file.print("\nSubject To\n");
  for (const Listing::Row& row : model.rows) {
    file.print(" {}:", row.name);
    if (row.binary >= 0) file.print(" {} = {} ->", model.columns[row.binary].name, row.value);
    write_sum(model, row.form, false, file);
    file.print(" {} {}\n", row.sense == 'E' ? "=" : row.sense == 'G' ? ">=" : "<=", row.side);
  }
  file.print("Bounds\n");
  for (const Listing::Column& column : model.columns)
    file.print(" {} <= {} <= {:+}\n", column.bounds.lower, column.name, column.bounds.upper);
  using Column = const Listing::Column&;
  write_list(
      model, "Binaries", [](Column column) { return column.is_binary(); }, file);
  write_list(
      model, "Generals", [](Column column) { return column.integer && !column.is_binary(); }, file);
  write_list(
      model, "Semi-Continuous", [](Column column) { return column.semicontinuous; }, file);
  if (!model.sets.empty()) file.print("SOS\n");
  for (std::size_t s = 0; s < model.sets.size(); ++s) {
    file.print(" set{}: S{}::\n", s + 1, model.sets[s].number);
    Index weight = 0;
    for (const Index j : model.sets[s].variables)
      file.print("  {}:{}\n", model.columns[j].name, ++weight);
  }
  file.print("End\n");
}

}  // namespace sgc

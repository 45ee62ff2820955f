// This writes a listing in the free form of MPS.
#include <algorithm>
#include <string>
#include <utility>
#include <vector>

#include "base/output_file.hpp"
#include "base/types.hpp"
#include "io/writers/listing.hpp"
#include "model/program.hpp"

namespace sgc {
namespace {

// The bound SC must have a value, and every reader takes this one for none.
constexpr double mps_infinity = 1e30;

void write_columns(const Listing& model, OutputFile& file) {
  std::vector<std::vector<std::pair<const Listing::Row*, double>>> entries(model.columns.size());
  for (const Listing::Row& row : model.rows) {
    for (const Monomial& term : row.form) {
      if (term.linear()) entries[term.j].emplace_back(&row, term.value);
    }
  }
  file.print("COLUMNS\n");
  bool integer = false;
  const auto mark = [&](bool wanted) {
    if (std::exchange(integer, wanted) != wanted)
      file.print(" marker 'MARKER' '{}'\n", wanted ? "INTORG" : "INTEND");
  };
  for (std::size_t j = 0; j < entries.size(); ++j) {
    const Listing::Column& column = model.columns[j];
    mark(column.integer);
    file.print(" {} objective {}\n", column.name, column.cost);
    for (const auto& [row, value] : entries[j])
      file.print(" {} {} {}\n", column.name, row->name, value);
  }
  mark(false);
}

void write_bounds(const Listing::Column& column, OutputFile& file) {
  const auto [lower, upper] = column.bounds;
  if (column.is_binary() && lower == 0 && upper == 1)
    return file.print(" BV bound {}\n", column.name);
  if (lower > -infinity) {
    file.print(" LO bound {} {}\n", column.name, lower);
  } else {
    file.print(" {} bound {}\n", upper < infinity ? "MI" : "FR", column.name);
  }
  if (column.semicontinuous || upper < infinity) {
    file.print(" {} bound {} {}\n", column.semicontinuous ? "SC" : "UP", column.name,
               std::min(upper, mps_infinity));
  } else if (column.integer && lower > -infinity) {
    file.print(" PL bound {}\n", column.name);
  }
}

// The objective has one triangle of Q in ½ xᵀQx, and a row has both of Q in xᵀQx.
void write_products(const Listing& model, OutputFile& file) {
  const auto write = [&](Index i, Index j, double value) {
    file.print(" {} {} {}\n", model.columns[i].name, model.columns[j].name, value);
  };
  if (!model.products.empty()) file.print("QUADOBJ\n");
  for (const auto& [i, j, value] : model.products) write(i, j, i == j ? 2 * value : value);
  for (const Listing::Row& row : model.rows) {
    if (!is_linear(row.form)) file.print("QCMATRIX {}\n", row.name);
    for (const auto& [i, j, value] : row.form) {
      if (i == Monomial::none) continue;
      write(i, j, i == j ? value : value / 2);
      if (i != j) write(j, i, value / 2);
    }
  }
}

}  // namespace

// Without the word FREE, Clp takes a line whose fields happen to be short for the fixed form.
void write_mps(const Listing& model, OutputFile& file) {
  for (const std::string& remark : model.remarks) file.print("* {}\n", remark);
  file.print("NAME sgcut FREE\n{}ROWS\n N objective\n", model.maximise ? "OBJSENSE\n MAX\n" : "");
  for (const Listing::Row& row : model.rows) file.print(" {} {}\n", row.sense, row.name);
  write_columns(model, file);
  file.print("RHS\n");
  if (model.constant != 0) file.print(" rhs objective {}\n", -model.constant);
  for (const Listing::Row& row : model.rows) {
    if (row.side != 0) file.print(" rhs {} {}\n", row.name, row.side);
  }
  file.print("BOUNDS\n");
  for (const Listing::Column& column : model.columns) write_bounds(column, file);
  if (!model.sets.empty()) file.print("SOS\n");
  for (std::size_t s = 0; s < model.sets.size(); ++s) {
    file.print(" S{} set{}\n", model.sets[s].number, s + 1);
    Index weight = 0;
    for (const Index j : model.sets[s].variables)
      file.print("    {} {}\n", model.columns[j].name, ++weight);
  }
  write_products(model, file);
  bool has_indicators = false;
  for (const Listing::Row& row : model.rows) {
    if (row.binary < 0) continue;
    if (!std::exchange(has_indicators, true)) file.print("INDICATORS\n");
    file.print(" IF {} {} {}\n", row.name, model.columns[row.binary].name, row.value);
  }
  file.print("ENDATA\n");
}

}  // namespace sgc

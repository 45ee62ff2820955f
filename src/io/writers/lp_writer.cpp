// GLPK's own writers lose digits, and its MPS writer the sense. These write every double exactly.
#include <cstddef>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "base/output_file.hpp"
#include "base/text.hpp"
#include "base/types.hpp"
#include "io/formats.hpp"
#include "methods/compact_lp.hpp"
#include "model/problem.hpp"
#include "model/range.hpp"

namespace sgc {
namespace {

// The master as both formats want it: named, in the caller's sense, with one side to each row, and
// with the constant as the cost of a column that is fixed at 1.
struct Listing {
  struct Row {
    std::string name;
    Terms terms;
    char sense;  // as in MPS
    double side;
  };

  explicit Listing(const CompactLp& master) : maximise(master.sign < 0), bounds(master.lp.bounds) {
    for (Index j = 0; j < master.lp.columns(); ++j) {
      const auto [block, row, column] = master.variables[j];
      names.push_back(block == Variable::scalar
                          ? fmt::format("x{}", row + 1)
                          : fmt::format("X{}_{}_{}", block + 1, row + 1, column + 1));
      objective.push_back({j, master.sign * master.lp.costs[j] + 0.0});
    }
    if (master.constant != 0 || master.lp.rows() == 0) {
      objective.push_back({master.lp.columns(), master.constant});
      names.emplace_back("aux1");
      bounds.push_back({1, 1});
    }
    for (const auto& [column, name, axis] : master.meanings) {
      const bool plain = axis.origin == 0 && axis.unit == 1;
      remarks.push_back(fmt::format("{} is {}{}", quote(name),
                                    plain ? "" : fmt::format("{} + {} ", axis.origin, axis.unit),
                                    names[column]));
    }
    Index cuts = 0;
    for (Index r = 0; r < master.lp.rows(); ++r) {
      constexpr const char* prefixes[] = {"row", "trace", "norm", "cut", "product"};
      const auto [kind, id] = master.sources[r];
      const Index number = kind == CompactLp::RowKind::cut
                               ? ++cuts
                               : 1 + id - (is_generated(id) ? Family::first_identifier : 0);
      add(fmt::format("{}{}", prefixes[static_cast<int>(kind)], number), master.lp.row(r),
          master.lp.ranges[r]);
    }
    // GLPK does not read a file without rows.
    if (rows.empty()) add("none", Terms(objective).last(1), {.lower = master.constant});
  }

  void add(const std::string& name, Terms terms, Range range) {
    if (range.fixed()) return rows.push_back({name, terms, 'E', range.lower});
    if (range.lower > -infinity) {
      rows.push_back({range.finite() ? name + "_lower" : name, terms, 'G', range.lower});
    }
    if (range.upper < infinity) {
      rows.push_back({range.finite() ? name + "_upper" : name, terms, 'L', range.upper});
    }
  }

  bool maximise;
  std::vector<Range> bounds;
  std::vector<std::string> names;
  std::vector<std::string> remarks;  // the only place for a user's names
  std::vector<Term> objective;
  std::vector<Row> rows;
};

void write_cplex(const Listing& lp, OutputFile& file) {
  const auto write_terms = [&](std::string_view name, Terms terms) {
    file.print(" {}:", name);
    for (std::size_t k = 0; k < terms.size(); ++k) {
      file.print("{} {:+} {}", k % 4 == 0 && k > 0 ? "\n" : "", terms[k].value,
                 lp.names[terms[k].column]);
    }
  };
  for (const std::string& remark : lp.remarks) file.print("\\ {}\n", remark);
  file.print("{}\n", lp.maximise ? "Maximize" : "Minimize");
  write_terms("objective", lp.objective);
  file.print("\nSubject To\n");
  for (const Listing::Row& row : lp.rows) {
    write_terms(row.name, row.terms);
    file.print(" {}= {}\n", row.sense == 'E' ? "" : std::string_view(row.sense == 'G' ? ">" : "<"),
               row.side);
  }
  file.print("Bounds\n");
  for (std::size_t j = 0; j < lp.names.size(); ++j) {
    file.print(" {} <= {} <= {:+}\n", lp.bounds[j].lower, lp.names[j], lp.bounds[j].upper);
  }
  file.print("End\n");
}

// Without the word FREE, Clp takes a line whose fields happen to be short for the fixed form.
void write_mps(const Listing& lp, OutputFile& file) {
  for (const std::string& remark : lp.remarks) file.print("* {}\n", remark);
  file.print("NAME sgcut FREE\n{}ROWS\n N objective\n", lp.maximise ? "OBJSENSE\n MAX\n" : "");
  std::vector<std::vector<std::pair<const Listing::Row*, double>>> columns(lp.names.size());
  for (const Listing::Row& row : lp.rows) {
    file.print(" {} {}\n", row.sense, row.name);
    for (const auto [column, value] : row.terms) columns[column].emplace_back(&row, value);
  }
  file.print("COLUMNS\n");
  for (const auto [j, cost] : lp.objective) {
    file.print(" {} objective {}\n", lp.names[j], cost);
    for (const auto& [row, value] : columns[j]) {
      file.print(" {} {} {}\n", lp.names[j], row->name, value);
    }
  }
  file.print("RHS\n");
  for (const Listing::Row& row : lp.rows) {
    if (row.side != 0) file.print(" rhs {} {}\n", row.name, row.side);
  }
  file.print("BOUNDS\n");
  for (std::size_t j = 0; j < lp.names.size(); ++j) {
    const auto [lower, upper] = lp.bounds[j];
    if (lower > -infinity) {
      file.print(" LO bound {} {}\n", lp.names[j], lower);
    } else {
      file.print(" {} bound {}\n", upper < infinity ? "MI" : "FR", lp.names[j]);
    }
    if (upper < infinity) file.print(" UP bound {} {}\n", lp.names[j], upper);
  }
  file.print("ENDATA\n");
}

}  // namespace

void write_lp(const CompactLp& master, const std::string& path) {
  const Listing listing(master);
  OutputFile file(path);
  (plain_name(path).ends_with(".mps") ? write_mps : write_cplex)(listing, file);
  file.commit();
}

}  // namespace sgc

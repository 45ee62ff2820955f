#include <string>
#include <vector>

#include "output.hpp"
#include "report.hpp"

namespace cli {
namespace {

void refuse(const std::string& cause) { throw sgcut::Error(SGC_ERROR_ARGUMENT, cause); }

sgcut::Matrix read_matrix(const std::string& path) {
  sgcut::Reader reader;
  sgcut::Matrix matrix = reader.read_matrix(path);
  for (const std::string& text : reader.notes()) note(text);
  return matrix;
}

void restrict_to_pattern(sgcut::Oracle& oracle, const std::string& path, Index order) {
  const sgcut::Matrix pattern = read_matrix(path);
  if (pattern.rows() != order) {
    refuse(fmt::format("the pattern has order {}, and the matrix {}", pattern.rows(), order));
  }
  std::vector<Index> rows;
  std::vector<Index> columns;
  for (Index j = 0; j < order; ++j) {
    for (Index i = 0; i < j; ++i) {
      if (pattern(i, j) == 0) continue;
      rows.push_back(i);
      columns.push_back(j);
    }
  }
  oracle.set_pattern(rows, columns);
}

void restrict_to_support(sgcut::Oracle& oracle, std::vector<Index> support, Index order) {
  for (Index& index : support) {
    if (index < 1 || index > order) {
      refuse(fmt::format("--support has index {}, outside 1 to {}", index, order));
    }
    --index;
  }
  oracle.set_support(support);
}

void print_words(const SeparationReport& report) {
  if (report.value == 0) {
    fmt::print("No cut: {}.\n", report.exact ? "no allowed separator is violated"
                                             : "none was found, though the search was not exact");
    return;
  }
  fmt::print("The cut <S, X> >= 0 has the value {:.8g} here, {}.\n", report.value,
             report.exact ? "the least possible" : "which may not be the least possible");
  fmt::print("  depth    {:.8g}\n  rank     {}\n  support  {} of {} indices\n  density  {:.3g}\n",
             report.depth, report.rank, report.support.size(), report.separator.rows(),
             report.density);
  if (report.support.size() > 10) return fmt::print("--json gives S.\n");
  fmt::print("S on the indices {}:\n", fmt::join(report.support, ", "));
  for (const Index i : report.support) {
    for (const Index j : report.support) fmt::print(" {:>10.6f}", report.separator(i - 1, j - 1));
    fmt::print("\n");
  }
}

}  // namespace

int separate(const SeparateArguments& arguments) {
  if (arguments.gauge == "adaptive" || arguments.rank == "adaptive") {
    refuse("adaptive needs the rounds of solve --method kelley");
  }
  sgcut::Oracle oracle(sgcut::Gauge::parse(arguments.gauge));
  oracle.set_rank_rule(arguments.rank);
  oracle.set_seed(arguments.seed);
  const sgcut::Matrix point = read_matrix(arguments.file);
  const Index order = point.rows();
  if (!arguments.support.empty()) restrict_to_support(oracle, arguments.support, order);
  if (arguments.max_support) oracle.set_max_support(*arguments.max_support);
  if (!arguments.pattern_file.empty()) restrict_to_pattern(oracle, arguments.pattern_file, order);

  const std::vector<sgcut::Cut> cuts = oracle.separate(point);
  SeparationReport report{0, 0, 0, 0, {}, oracle.is_exact(), sgcut::Matrix(order, order)};
  if (!cuts.empty()) {
    const sgcut::Cut& cut = cuts[0];
    report = {oracle.value(), cut.depth(),       cut.density(), cut.rank(),
              cut.support(),  oracle.is_exact(), cut.matrix()};
  }
  for (Index& index : report.support) ++index;
  arguments.json ? print_json(report) : print_words(report);
  return finished;
}

}  // namespace cli

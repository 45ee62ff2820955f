// Solves a problem file with SCS and prints the value: bench-scs FILE SPARSITY TOLERANCE SECONDS.
#include <scs/scs.h>

#include <iomanip>
#include <iostream>
#include <numbers>
#include <sgcut/sgcut.hpp>

namespace {

using sgcut::Index;
using Row = std::vector<std::pair<Index, double>>;

// min cᵀx with Ax + s = b and s in a product of cones. x holds the blocks' entries, in the order of
// SCS's own triangles, then the scalars, then the magnitudes that an ℓ1 bound needs.
class ConicForm {
 public:
  explicit ConicForm(const sgcut::Problem& problem) : problem_(problem), firsts_{0} {
    for (Index b = 0; b < problem.block_count(); ++b) {
      orders_.push_back(static_cast<scs_int>(problem.block_order(b)));
      firsts_.push_back(firsts_.back() + orders_[b] * (orders_[b] + 1) / 2);
    }
    c_.resize(firsts_.back() + problem.scalar_count());
    for (Index r = 0; r < problem.row_count(); ++r) {
      Row row;
      for (const auto& [at, value] : problem.row_terms(r)) {
        row.emplace_back(column(at), weight(at) * value);
      }
      add_range(row, problem.row_range(r));
    }
    for (Index k = 0; k < problem.scalar_count(); ++k) add_variable(sgcut::scalar(k));
    for (Index b = 0; b < problem.block_count(); ++b) add_block(b);
  }

  double solve(double tolerance, double seconds) {
    std::vector<std::vector<std::pair<scs_int, double>>> columns(c_.size());
    std::vector<double> b;
    for (const auto& part : {equalities_, inequalities_, cones_}) {
      for (const auto& [row, side] : part) {
        for (const auto& [j, value] : row) columns[j].emplace_back(b.size(), value);
        b.push_back(side);
      }
    }
    std::vector<scs_int> starts{0};
    std::vector<scs_int> rows;
    std::vector<double> values;
    for (const auto& column : columns) {
      for (const auto& [row, value] : column) rows.push_back(row), values.push_back(value);
      starts.push_back(static_cast<scs_int>(rows.size()));
    }
    const auto m = static_cast<scs_int>(b.size());
    const auto n = static_cast<scs_int>(c_.size());
    ScsMatrix a{values.data(), rows.data(), starts.data(), m, n};
    const ScsData data{m, n, &a, nullptr, b.data(), c_.data()};
    ScsCone cone{};
    cone.z = static_cast<scs_int>(equalities_.size());
    cone.l = static_cast<scs_int>(inequalities_.size());
    cone.s = orders_.data();
    cone.ssize = static_cast<scs_int>(orders_.size());
    ScsSettings settings{};
    scs_set_default_settings(&settings);
    settings.eps_abs = settings.eps_rel = tolerance;
    settings.time_limit_secs = seconds;
    settings.verbose = 0;
    ScsSolution solution{};
    ScsInfo info{};
    scs(&data, &cone, &settings, &solution, &info);
    return sign() * info.dobj + problem_.constant();
  }

 private:
  static double weight(sgcut::Variable at) {
    return at.block != SGC_SCALAR && at.i != at.j ? 2 : 1;
  }
  double sign() const { return problem_.sense() == sgcut::Sense::minimise ? 1 : -1; }

  Index column(sgcut::Variable at) const {
    if (at.block == SGC_SCALAR) return firsts_.back() + at.i;
    return firsts_[at.block] + at.i * orders_[at.block] - at.i * (at.i + 1) / 2 + at.j;
  }

  void add_range(Row row, sgcut::Range range) {
    if (range.lower == range.upper) return void(equalities_.emplace_back(row, range.upper));
    if (range.upper < sgcut::infinity) inequalities_.emplace_back(row, range.upper);
    for (auto& term : row) term.second = -term.second;
    if (range.lower > -sgcut::infinity) inequalities_.emplace_back(row, -range.lower);
  }

  void add_variable(sgcut::Variable at) {
    c_[column(at)] = sign() * weight(at) * problem_.cost(at);
    sgcut::Range bounds = problem_.bounds(at);
    // The only entries with bounds are those of a BoxQP, whose rows imply the upper ones.
    if (at.block != SGC_SCALAR && bounds.lower < bounds.upper) bounds.upper = sgcut::infinity;
    add_range({{column(at), 1}}, bounds);
  }

  void add_block(Index b) {
    Row budget;
    for (Index i = 0; i < orders_[b]; ++i) {
      for (Index j = i; j < orders_[b]; ++j) {
        const Index own = column({b, i, j});
        add_variable({b, i, j});
        cones_.push_back({{{own, i == j ? -1 : -std::numbers::sqrt2}}, 0});
        if (problem_.l1_bound(b) == sgcut::infinity) continue;
        budget.emplace_back(i == j ? own : std::ssize(c_), i == j ? 1 : 2);
        if (i == j) continue;
        for (const double side : {1, -1}) {
          add_range({{own, side}, {std::ssize(c_), -1}}, {.upper = 0});
        }
        c_.push_back(0);
      }
    }
    add_range(budget, {.upper = problem_.l1_bound(b)});
  }

  const sgcut::Problem& problem_;
  std::vector<Index> firsts_;
  std::vector<scs_int> orders_;
  std::vector<double> c_;
  std::vector<std::pair<Row, double>> equalities_, inequalities_, cones_;
};

}  // namespace

int main(int count, char** words) try {
  if (count != 5) throw std::runtime_error("usage: bench-scs FILE SPARSITY TOLERANCE SECONDS");
  sgcut::Reader reader;
  if (std::string(words[1]).ends_with(".csv")) reader.set_option("sparsity", words[2]);
  const sgcut::Problem problem = reader.read_problem(words[1]);
  std::cout << std::setprecision(12) << "value "
            << ConicForm(problem).solve(std::stod(words[3]), std::stod(words[4])) << '\n';
  return 0;
} catch (const std::exception& error) {
  std::cerr << error.what() << '\n';
  return 2;
}

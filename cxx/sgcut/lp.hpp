#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <vector>

#include "sgcut/solver.hpp"

namespace sgcut {

enum class RowKind : Index {
  problem = SGC_ROW_PROBLEM,
  trace = SGC_ROW_TRACE,
  l1 = SGC_ROW_L1,
  cut = SGC_ROW_CUT,
  generated = SGC_ROW_GENERATED
};

class Lp : public detail::Owner<sgc_lp, sgc_lp_free> {
 public:
  struct Column {
    Variable variable;
    double cost;
    Range bounds;
  };
  struct Row {
    RowKind kind;
    Index source;
    Range range;
  };

  using Owner::Owner;
  explicit Lp(const Solver& solver) : Owner(detail::result<sgc_lp*>(sgc_lp_create, solver.get())) {}

  Index column_count() const { return detail::checked(sgc_lp_column_count(get())); }
  Index row_count() const { return detail::checked(sgc_lp_row_count(get())); }
  Index cut_count() const { return detail::checked(sgc_lp_cut_count(get())); }

  Column column(Index index) const {
    Column found{};
    auto& [variable, cost, bounds] = found;
    detail::check(sgc_lp_column(get(), index, &variable.block, &variable.i, &variable.j, &cost,
                                &bounds.lower, &bounds.upper));
    return found;
  }
  Row row(Index index) const {
    Row found{};
    sgc_row_kind kind = 0;
    detail::check(
        sgc_lp_row(get(), index, &kind, &found.source, &found.range.lower, &found.range.upper));
    found.kind = static_cast<RowKind>(kind);
    return found;
  }
  LpRow row_terms(Index index) const {
    const auto count = static_cast<std::size_t>(detail::checked(sgc_lp_row_size(get(), index)));
    LpRow terms{std::vector<Index>(count), std::vector<double>(count)};
    detail::check(sgc_lp_row_terms(get(), index, std::ssize(terms.columns), terms.columns.data(),
                                   terms.coefficients.data()));
    return terms;
  }

  Status solve(double time_limit = infinity) {
    return static_cast<Status>(detail::result<sgc_status>(sgc_lp_solve, get(), time_limit));
  }
  std::optional<double> value() const { return detail::known(sgc_lp_value(get())); }
  std::vector<double> primal() const {
    return detail::values<double>(sgc_lp_primal, get(), column_count());
  }
  std::vector<double> duals() const {
    return detail::values<double>(sgc_lp_duals, get(), row_count());
  }
  void write(const std::string& path) const { detail::check(sgc_lp_write(get(), path.c_str())); }
};

}  // namespace sgcut

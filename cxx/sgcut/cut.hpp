#pragma once

#include <cstddef>
#include <string>
#include <vector>

#include "sgcut/common.hpp"

namespace sgcut {

struct Triplets {
  std::vector<Index> i, j;
  std::vector<double> values;
};

struct LpRow {
  std::vector<Index> columns;
  std::vector<double> coefficients;
};

class Cut : public detail::Owner<sgc_cut, sgc_cut_free> {
 public:
  using Owner::Owner;
  explicit Cut(MatrixView matrix)
      : Owner(detail::result<sgc_cut*>(sgc_cut_create, matrix.order, matrix.data, matrix.ld)) {}

  Cut sparsify(double threshold) const {
    return Cut(detail::result<sgc_cut*>(sgc_cut_sparsify, get(), threshold));
  }

  Index order() const { return detail::checked(sgc_cut_order(get())); }
  Index rank() const { return detail::checked(sgc_cut_rank(get())); }
  Index nonzero_count() const { return detail::checked(sgc_cut_nonzero_count(get())); }
  double density() const { return sgc_cut_density(get()); }
  double violation() const { return sgc_cut_violation(get()); }
  double depth() const { return sgc_cut_depth(get()); }
  double evaluate(MatrixView point) const {
    return detail::result<double>(sgc_cut_evaluate, get(), point.order, point.data, point.ld);
  }

  std::vector<Index> support() const {
    return detail::values<Index>(sgc_cut_support, get(), sgc_cut_support_size(get()));
  }

  Matrix matrix() const {
    Matrix result = detail::square(order());
    detail::check(sgc_cut_matrix(get(), order(), result.data(), order()));
    return result;
  }

  Matrix factor() const {
    Matrix result(order(), rank());
    detail::check(sgc_cut_factor(get(), order(), result.columns(), result.data(), order()));
    return result;
  }

  Triplets triplets() const {
    const auto count = static_cast<std::size_t>(nonzero_count());
    Triplets result{std::vector<Index>(count), std::vector<Index>(count),
                    std::vector<double>(count)};
    detail::check(sgc_cut_triplets(get(), std::ssize(result.i), result.i.data(), result.j.data(),
                                   result.values.data()));
    return result;
  }

  LpRow doubled_lp_row() const {
    const auto count = static_cast<std::size_t>(nonzero_count());
    LpRow row{std::vector<Index>(count), std::vector<double>(count)};
    detail::check(sgc_cut_doubled_lp_row(get(), std::ssize(row.columns), row.columns.data(),
                                         row.coefficients.data()));
    return row;
  }
};

class CutSet : public detail::Owner<sgc_cut_set, sgc_cut_set_free> {
 public:
  using Owner::Owner;
  CutSet() : Owner(detail::result<sgc_cut_set*>(sgc_cut_set_create)) {}
  static CutSet read(const std::string& path) {
    return CutSet(detail::result<sgc_cut_set*>(sgc_cut_set_read, path.c_str()));
  }

  void add(Index block, const Cut& cut) { detail::check(sgc_cut_set_add(get(), block, cut.get())); }
  Index size() const { return detail::checked(sgc_cut_set_size(get())); }
  Index block(Index index) const { return detail::checked(sgc_cut_set_block(get(), index)); }
  Cut cut(Index index) const {
    return Cut(detail::result<sgc_cut*>(sgc_cut_set_cut, get(), index));
  }
  void write(const std::string& path) const {
    detail::check(sgc_cut_set_write(get(), path.c_str()));
  }
};

}  // namespace sgcut

// The model has PSD blocks and scalars, subject to ranged sparse rows. Its objective is linear, but
// for convex products of scalars.
//
// Every variable is a column, as in an LP. A block holds its packed upper triangle, so the
// coefficient of a column off the diagonal is twice the entry of the symmetric matrix. Only the
// costs, bounds and terms that were given take memory.
#pragma once

#include <algorithm>
#include <memory>
#include <set>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "base/types.hpp"
#include "linalg/matrix.hpp"
#include "model/program.hpp"
#include "model/range.hpp"
#include "model/row_family.hpp"
#include "model/sparse_columns.hpp"

namespace sgc {

// A second-order cone is a block in the shape of an arrow: [t xᵀ; x tI] for ‖x‖ ≤ t, or [a xᵀ; x
// bI] for ‖x‖² ≤ a b. Its zeros are bounds that take no memory. Rows must hold its diagonal
// together, so that a method which knows only matrices sees the same set. The values are those of
// sgc_shape.
enum class Shape { matrix, cone, rotated_cone };

struct Block {
  Index order;
  Index first;  // This is the block's first column.
  Shape shape = Shape::matrix;
  double trace_bound = infinity;
  double l1_bound = infinity;  // This bounds Σ|Xᵢⱼ| over both triangles.
  std::vector<std::string> names{};

  Index size() const { return packed_size(order); }
  Index end() const { return first + size(); }
  bool holds(Index column) const { return column >= first && column < end(); }
  Index column(Index i, Index j) const { return first + packed_index(i, j); }
  Entry entry(Index column) const { return packed_entry(column - first); }
  View of(View columns) const { return columns.subspan(first, size()); }
  MutableView in(MutableView columns) const { return columns.subspan(first, size()); }

  bool is_cone() const { return shape != Shape::matrix; }
  // This returns the column that always has an entry's value, or −1 if that is zero.
  Index representative(Index i, Index j) const {
    if (!is_cone() || (i != j && std::min(i, j) == 0) || j + i == 0) return column(i, j);
    return i != j ? -1 : shape == Shape::cone ? first : column(1, 1);
  }

  double trace(View columns) const;

  // This calls visit(i, j, column) for each i ≤ j.
  template <class Visit>
  void for_each(Visit visit) const {
    for (Index j = 0, column = first; j < order; ++j) {
      for (Index i = 0; i <= j; ++i) visit(i, j, column++);
    }
  }
};

// A variable is entry (i, j) of a block, or scalar i.
struct Variable {
  static constexpr Index scalar = -1;

  Index block;
  Index i;
  Index j;

  // This returns how often the variable stands in its matrix.
  double multiplicity() const { return block != scalar && i != j ? 2 : 1; }
  bool diagonal() const { return block != scalar && i == j; }
};

// A run holds adjacent scalars that were added with the same bounds.
struct ScalarRun {
  Index first;  // This is the run's first column.
  Index first_scalar;
  Index count;
  Range bounds;  // These hold for the scalars that have no bounds of their own.

  Index end() const { return first + count; }
};

// A family's rows have the identifiers from `first` on, which are above those of all stored rows.
struct Family {
  static constexpr Index first_identifier = Index{1} << 32;
  static constexpr Index last_identifier = Index{1} << 53;  // A double still holds this.

  Index block;
  Index first;
  std::shared_ptr<const RowFamily> rows;

  Index end() const { return first + rows->size(); }
};

inline bool is_generated(Index row) { return row >= Family::first_identifier; }

// Every change is checked, and a change that fails leaves the problem as it was.
class Problem {
 public:
  Index add_block(Index order, Shape shape = Shape::matrix);
  // This adds a cone's block with the rows for its diagonal.
  Index add_cone(Index order, bool rotated);
  // This returns the index of the first new scalar.
  Index add_scalars(Index count, Range bounds);
  void set_bounds(Index column, Range bounds);
  // Only a search heeds whether a scalar is an integer.
  void set_integer(Index scalar, bool integer);
  void set_trace_bound(Index block, double bound);
  void set_l1_bound(Index block, double bound);
  void set_name(Index block, Index index, std::string name);

  void set_sense(Sense sense);
  void set_objective(Terms terms, double constant);
  void set_cost(Index column, double value);
  // The terms name scalars by their index. They may come in any order, and repeats are summed.
  void set_products(Form products);

  // A row keeps its identifier for good. Once removed, it reads as empty and free.
  Index add_row(Terms terms, Range range);
  void set_terms(Index row, Terms terms);
  void set_range(Index row, Range range);
  void remove_row(Index row);
  // This returns the identifier of the family's first row, or 0 if it has none or too many.
  Index add_family(Index block, std::shared_ptr<const RowFamily> rows);
  void drop_families() {
    families_.clear();
    ++revision_;
  }

  Index column(Variable variable) const;
  Variable variable(Index column) const;
  // This returns the term for a triplet, which off the diagonal stands for both positions.
  Term term(Variable variable, double value) const {
    return {column(variable), variable.multiplicity() * value};
  }

  Sense sense() const { return sense_; }
  // The core minimises sign × objective.
  double sign() const { return sense_ == Sense::minimise ? 1 : -1; }
  double constant() const { return constant_; }
  double cost(Index column) const;
  // These are the objective's products, in a program's order and over columns.
  const Form& products() const { return products_; }
  // Whatever takes only a linear objective asks this first.
  void require_linear(std::string_view user) const;
  bool has_cones() const { return std::ranges::any_of(blocks_, &Block::is_cone); }
  Range bounds(Index column) const;
  bool is_zero_of_cone(Index column) const;
  // This calls visit(column, cost) for each cost that is not zero, ascending.
  template <class Visit>
  void for_each_cost(Visit visit) const {
    for_each_cost(0, columns_, visit);
  }
  template <class Visit>
  void for_each_cost(Index first, Index last, Visit visit) const {
    costs_.for_each(first, last, [&](Index column, double value) {
      if (value != 0) visit(column, value);
    });
  }
  // This calls visit(column, bounds) for the columns in [first, last) that have had bounds set.
  template <class Visit>
  void for_each_stated_bound(Index first, Index last, Visit visit) const {
    bounds_.for_each(first, last, visit);
  }
  // This visits the stated bounds and the zeros of cones. The range must not cut a block.
  template <class Visit>
  void for_each_bound(Index first, Index last, Visit visit) const {
    for (auto block = std::ranges::lower_bound(blocks_, first, {}, &Block::first);
         block != blocks_.end() && block->first < last; ++block) {
      for (Index j = 2; block->is_cone() && j < block->order; ++j) {
        bounds_.for_each(first, block->column(1, j), visit);
        for (first = block->column(1, j); first < block->column(j, j); ++first)
          visit(first, Range{0, 0});
      }
    }
    bounds_.for_each(first, last, visit);
  }
  // These counts are at least as many as there are costs and stated bounds.
  Index cost_count() const { return costs_.size(); }
  Index bound_count() const { return bounds_.size(); }
  // This returns the objective at a point, with its constant.
  double value(View point) const;
  // This returns the Euclidean norm of the objective's coefficients.
  double cost_norm() const;
  // Whatever works on every column, such as "the search", asks these first.
  bool can_be_dense() const;
  void require_dense(std::string_view user) const;
  Vector dense_costs() const;
  std::vector<Index> scalar_columns() const;
  // This returns the scalars that must be whole, by their index.
  const std::set<Index>& integers() const { return integers_; }

  std::span<const Block> blocks() const { return blocks_; }
  const Block& block(Index block) const;
  std::span<const ScalarRun> scalar_runs() const { return runs_; }
  Index scalars() const {
    return runs_.empty() ? 0 : runs_.back().first_scalar + runs_.back().count;
  }
  Index columns() const { return columns_; }
  // This returns the block of a column, or Variable::scalar.
  Index block_of(Index column) const;

  Index rows() const { return std::ssize(rows_); }
  bool has_row(Index row) const { return row >= 0 && row < rows() && rows_[row].first >= 0; }
  void check_row(Index row) const;
  // The terms are in ascending order of column, and without zeros.
  Terms terms(Index row) const {
    return Terms(terms_).subspan(std::max<Index>(rows_[row].first, 0), rows_[row].count);
  }
  Range range(Index row) const { return rows_[row].range; }
  std::span<const Family> families() const { return families_; }
  // This counts stored and generated rows together.
  double all_rows() const {
    double count = real(rows());
    for (const Family& family : families_) count += real(family.rows->size());
    return count;
  }
  // This returns whether an identifier is that of a stored row, removed or not, or of a family's.
  bool names_row(Index row) const;
  // This gives the terms of a stored or generated row, and returns its range.
  Range expand(Index row, std::vector<Term>& terms) const;
  // The row must be a generated one.
  const Family& family_of(Index row) const {
    return std::ranges::upper_bound(families_, row, {}, &Family::first)[-1];
  }
  // This counts the terms of all stored rows together.
  Index term_count() const { return std::ssize(terms_) - discarded_; }

  // The revision grows with every change but that of a name.
  Index revision() const { return revision_; }

 private:
  struct Row {
    Index first = -1;
    Index count = 0;
    Range range;
  };

  const ScalarRun& run_of(Index column) const;
  Row store(Terms terms, Range range);
  void discard(Index count);

  Sense sense_ = Sense::minimise;
  double constant_ = 0;
  Index columns_ = 0;
  Index indices_ = 0;  // This counts the indices of all blocks.
  SparseColumns<double> costs_;
  Form products_;
  SparseColumns<Range> bounds_;
  std::vector<Block> blocks_;
  std::vector<ScalarRun> runs_;
  std::set<Index> integers_;
  std::vector<Row> rows_;
  std::vector<Term> terms_;
  std::vector<Family> families_;

  Index discarded_ = 0;  // This counts the terms that no row refers to.
  Index revision_ = 0;
};

}  // namespace sgc

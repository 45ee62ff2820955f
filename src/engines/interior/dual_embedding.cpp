#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <memory>
#include <utility>
#include <vector>

#include "base/types.hpp"
#include "cuts/oracle/cut.hpp"
#include "engines/interior/block_split.hpp"
#include "engines/interior/embedding.hpp"
#include "engines/interior/standard_form.hpp"
#include "linalg/blas.hpp"
#include "linalg/matrix.hpp"
#include "linalg/sparse_vector.hpp"
#include "model/column_map.hpp"
#include "model/problem.hpp"
#include "model/range.hpp"

namespace sgc {
namespace {

constexpr Index none = -1;

// This returns a number that is a little below the least eigenvalue of a definite matrix.
double under_spectrum(Matrix matrix) {
  if (!cholesky(matrix)) return 0;
  cholesky_inverse(matrix);
  double trace = 0;
  for (Index i = 0; i < matrix.rows(); ++i) trace += matrix(i, i);
  return 0.5 / trace;
}

class DualEmbedding final : public Embedding {
 public:
  DualEmbedding(const Lines& lines, bool splits)
      : lines_(lines), problem_(lines.problem()), pivots_(lines.lines().size(), {none, 0}) {
    dual = true;
    choose_pivots();
    std::vector<char> holds_at_zero;
    for (std::size_t k = 0; k < pivots_.size(); ++k) {
      const Line& line = lines.lines()[k];
      holds_at_zero.push_back(static_cast<char>(pivots_[k].column != none &&
                                                line.terms.size() == 1 && line.range.lower == 0));
    }
    splits_ = splits ? split_blocks(lines, holds_at_zero)
                     : std::vector<BlockSplit>(problem_.blocks().size());
  }

  bool is_split() const {
    return std::ranges::any_of(splits_,
                               [](const BlockSplit& split) { return !split.cliques.empty(); });
  }
  // The fullest matrix of the form will have at least this many rows.
  double most_rows() const {
    Vector rows(splits_.size());
    for (std::size_t b = 0; b < splits_.size(); ++b) {
      if (!problem_.blocks()[b].is_cone() && splits_[b].cliques.empty())
        rows[b] = real(problem_.blocks()[b].size());
      for (const auto& clique : splits_[b].cliques) {
        if (splits_[b].way == BlockSplit::Way::completion)
          rows[b] = std::max(rows[b], real(packed_size(std::ssize(clique))));
      }
    }
    for (const Term& pivot : pivots_) {
      if (pivot.column == none) continue;
      if (const Index b = problem_.block_of(pivot.column); splits_[b].cliques.empty()) --rows[b];
    }
    return rows.empty() ? 0 : std::ranges::max(rows);
  }

  void build() {
    number_rows();
    const Column objective = express(lines_.costs(), 1, -lines_.constant());
    constant = objective.cost;
    form.b = to_dense(objective.entries, form.rows());
    for (const auto& [i, j, value] : lines_.products())
      form.products.push_back({slots_[i].row, slots_[j].row, value});
    form.flat.reserve(pivots_.size() + lines_.scalars().size());
    for (std::size_t k = 0; k < pivots_.size(); ++k) {
      if (pivots_[k].column == none) add_sides(lines_.lines()[k].terms, lines_.lines()[k].range);
    }
    for (const auto& [column, bounds] : lines_.scalars())
      add_sides(std::array{Term{column, 1}}, bounds);
    for_each_matrix([&](Index b, const auto& indices) { add_matrix(b, indices); });
    for (std::size_t b = 0; b < splits_.size(); ++b) {
      const Block& block = problem_.blocks()[b];
      if (block.is_cone()) add_cone(block);
      if (splits_[b].way == BlockSplit::Way::completion)
        partial_blocks[block.first] = splits_[b].cliques;
    }
  }

  SparseVector values(const Pair& pair) const override {
    ColumnMap<double> values(slots_);
    auto matrix = pair.z.blocks.begin();
    for_each_matrix([&](Index b, const auto& indices) {
      const double kept = splits_[b].way == BlockSplit::Way::sum ? 1 : 0;
      for_each_entry(b, indices, [&](Index i, Index j, Index column) {
        values[column] = kept * values[column] + (*matrix)(i, j);
      });
      ++matrix;
    });
    for_each_cone_share([&](Index member, Index column, double share) {
      values[column] += std::copysign(1, share) * pair.z.flat[member];
    });
    for (const auto& [column, bounds] : lines_.scalars())
      values[column] = bounds.clamp(pair.y[slots_[column].row]);
    SparseVector listed;
    slots_.for_each(0, lines_.columns(), [&](Index column) {
      if (slots_[column].is_present) listed.push_back({column, values[column]});
    });
    return listed;
  }

  // The multiplier of a line which defines an entry makes the entry's reduced cost the form's X.
  Vector multipliers(const Pair& pair, double weight) const override {
    ColumnMap<double> left = slack_of(pair.x);
    for (const auto [column, cost] : lines_.costs()) left[column] -= weight * cost;
    Vector y(pivots_.size());
    Index sign = 0;
    Index free = 0;
    for (std::size_t k = 0; k < y.size(); ++k) {
      const Line& line = lines_.lines()[k];
      if (pivots_[k].column != none) continue;
      if (line.range.fixed()) y[k] = pair.u[free++];
      for (const double side : {1, -1}) {
        if (!line.range.fixed() && std::isfinite(line.range.side(side)))
          y[k] += side * pair.x.flat[sign++];
      }
      if (problem_.blocks().empty()) continue;
      for (const auto [column, value] : line.terms) left[column] += y[k] * value;
    }
    for (std::size_t k = 0; k < y.size(); ++k) {
      if (pivots_[k].column != none) y[k] = -left[pivots_[k].column] / pivots_[k].value;
    }
    return y;
  }

  SparseVector floors(const Pair& pair) const override {
    SparseVector floors;
    auto matrix = pair.x.blocks.begin();
    for_each_matrix([&](Index b, const auto&) {
      const Matrix& own = *matrix++;
      if (splits_[b].way != BlockSplit::Way::completion) return;
      if (floors.empty() || floors.back().index != b) floors.push_back({b, infinity});
      floors.back().value = std::min(floors.back().value, under_spectrum(own));
    });
    return floors;
  }

 private:
  struct Slot {
    Index definition = none;  // This line gives the column's value.
    Index row = none;         // A column that no line defines has this row.
    Index holder = none;      // This is the last of the form's blocks that has this entry of a sum.
    Index i = 0, j = 0;       // The entry has this place in that block.
    bool is_present = false;
  };

  // This calls visit(block, indices) for each block of the form.
  template <class Visit>
  void for_each_matrix(Visit visit) const {
    for (Index b = 0; b < std::ssize(splits_); ++b) {
      const Block& block = problem_.blocks()[b];
      if (!block.is_cone() && splits_[b].cliques.empty()) visit(b, full_support(block.order));
      for (const std::vector<Index>& clique : splits_[b].cliques) visit(b, clique);
    }
  }
  template <class Visit>
  void for_each_entry(Index b, const std::vector<Index>& indices, Visit visit) const {
    const Block& block = problem_.blocks()[b];
    for (Index j = 0; j < std::ssize(indices); ++j) {
      for (Index i = 0; i <= j; ++i) visit(i, j, block.column(indices[i], indices[j]));
    }
  }
  template <class Visit>
  void for_each_cone_share(Visit visit) const {
    auto cone = form.cones.begin();
    for (const Block& block : problem_.blocks()) {
      if (!block.is_cone()) continue;
      const Index first = cone++->first;
      for_each_share(block, [&](Index member, Index column, double share) {
        visit(first + member, column, share);
      });
    }
  }

  // An equality defines an entry of a block that stands in no other equality.
  void choose_pivots() {
    if (problem_.blocks().empty()) return;
    const auto for_each_use = [&](auto visit) {
      for (const Line& line : lines_.lines()) {
        for (const Term& term : line.range.fixed() ? Terms(line.terms) : Terms())
          visit(term.column);
      }
    };
    Index mentions = 0;
    for_each_use([&](Index) { ++mentions; });
    ColumnMap<Index> uses;
    uses.reset(lines_.columns(), mentions, for_each_use);
    for_each_use([&](Index column) { ++uses[column]; });
    for (Index k = 0; k < std::ssize(pivots_); ++k) {
      const Line& line = lines_.lines()[k];
      for (const Term& term : line.terms) {
        const bool eligible = line.range.fixed() && uses[term.column] == 1 &&
                              problem_.block_of(term.column) != Variable::scalar;
        if (eligible && std::abs(term.value) >= std::abs(pivots_[k].value) / 4) pivots_[k] = term;
      }
    }
  }

  void number_rows() {
    const auto for_each_column = [&](auto note) {
      for (const Scalar& scalar : lines_.scalars()) note(scalar.column);
      for (const Term& pivot : pivots_) {
        if (pivot.column != none) note(pivot.column);
      }
      for_each_matrix([&](Index b, const auto& indices) {
        for_each_entry(b, indices, [&](Index, Index, Index column) { note(column); });
      });
      for (const Block& block : problem_.blocks()) {
        if (block.is_cone())
          for_each_share(block, [&](Index, Index column, double) { note(column); });
      }
    };
    Index mentions = 0;
    for_each_column([&](Index) { ++mentions; });
    slots_.reset(lines_.columns(), mentions, for_each_column);
    for_each_column([&](Index column) { slots_[column].is_present = true; });
    for (Index k = 0; k < std::ssize(pivots_); ++k) {
      if (pivots_[k].column != none) slots_[pivots_[k].column].definition = k;
    }
    Index count = 0;
    slots_.for_each(0, lines_.columns(), [&](Index column) {
      if (Slot& slot = slots_[column]; slot.is_present && slot.definition == none)
        slot.row = count++;
    });
    form.b.resize(count);
  }

  // This returns sign × (terms − side), as cost − entriesᵀy.
  Column express(Terms terms, double sign, double side) const {
    Column result{-sign * side, {}};
    result.entries.reserve(terms.size());
    bool is_plain = true;
    for (const auto [column, value] : terms) {
      const Index k = slots_[column].definition;
      if (k == none) {
        result.entries.push_back({slots_[column].row, -sign * value});
        continue;
      }
      is_plain = false;
      const double factor = sign * value / pivots_[k].value;
      result.cost += factor * lines_.lines()[k].range.lower;
      for (const Term& other : lines_.lines()[k].terms) {
        if (other.column != column)
          result.entries.push_back({slots_[other.column].row, factor * other.value});
      }
    }
    if (!is_plain) consolidate(result.entries);
    return result;
  }

  // In a sum, a later clique takes a new variable's worth of a shared entry from the one before it.
  void add_matrix(Index b, const std::vector<Index>& indices) {
    const Index own = std::ssize(form.blocks);
    form.blocks.push_back({std::ssize(indices)});
    for_each_entry(b, indices, [&](Index i, Index j, Index column) {
      const double count = i == j ? 1 : 2;
      Slot& slot = slots_[column];
      ConeBlock& block = form.blocks[own];
      if (slot.holder == none) {
        const Column entry = express(std::array{Term{column, 1}}, count, 0);
        if (entry.cost != 0) block.costs.push_back(coefficient_at(0, i, j, entry.cost));
        for (const auto [row, value] : entry.entries)
          block.entries.push_back(coefficient_at(row, i, j, value));
      } else {
        block.entries.push_back(coefficient_at(form.rows(), i, j, -count));
        form.blocks[slot.holder].entries.push_back(
            coefficient_at(form.rows(), slot.i, slot.j, count));
        form.b.push_back(0);
      }
      if (splits_[b].way == BlockSplit::Way::sum)
        slot = {slot.definition, slot.row, own, i, j, true};
    });
  }

  void add_cone(const Block& block) {
    std::vector<std::vector<Term>> members(member_count(block));
    for_each_share(block, [&](Index member, Index column, double share) {
      members[member].push_back({column, share});
    });
    form.cones.push_back({std::ssize(form.flat), std::ssize(members)});
    for (const std::vector<Term>& terms : members) form.flat.push_back(express(terms, 1, 0));
  }

  void add_sides(Terms terms, Range range) {
    if (range.fixed()) return form.frees.push_back(express(terms, 1, range.lower));
    for (const double sign : {1, -1}) {
      if (std::isfinite(range.side(sign)))
        form.flat.push_back(express(terms, sign, range.side(sign)));
    }
  }

  // This returns the coefficient of each column in ⟨X, Z⟩. The cliques of a sum give only a part of
  // the problem's slack, and the rows that hold its other entries at zero complete it.
  ColumnMap<double> slack_of(const Element& x) const {
    ColumnMap<double> slack(slots_);
    auto matrix = x.blocks.begin();
    for_each_matrix([&](Index b, const auto& indices) {
      const double kept = splits_[b].way == BlockSplit::Way::sum ? 0 : 1;
      for_each_entry(b, indices, [&](Index i, Index j, Index column) {
        if (kept == 1 || slack[column] == 0) slack[column] += (i == j ? 1 : 2) * (*matrix)(i, j);
      });
      ++matrix;
    });
    for (std::size_t b = 0; b < splits_.size(); ++b) {
      if (splits_[b].way != BlockSplit::Way::sum) continue;
      const Block& block = problem_.blocks()[b];
      Matrix whole(block.order, block.order);
      block.for_each([&](Index i, Index j, Index column) {
        whole(i, j) = whole(j, i) = slack[column] / (i == j ? 1 : 2);
      });
      complete_definite(whole, splits_[b].cliques);
      block.for_each(
          [&](Index i, Index j, Index column) { slack[column] = (i == j ? 1 : 2) * whole(i, j); });
    }
    for_each_cone_share(
        [&](Index member, Index column, double share) { slack[column] += share * x.flat[member]; });
    return slack;
  }

  const Lines& lines_;
  const Problem& problem_;
  std::vector<Term> pivots_;  // Each line has a pivot, whose column may be `none`.
  std::vector<BlockSplit> splits_;
  ColumnMap<Slot> slots_;
};

}  // namespace

std::unique_ptr<Embedding> embed_as_dual(const Lines& lines, bool splits, double most_rows) {
  auto embedding = std::make_unique<DualEmbedding>(lines, splits);
  if (embedding->is_split() != splits || embedding->most_rows() > most_rows) return nullptr;
  embedding->build();
  return embedding;
}

}  // namespace sgc

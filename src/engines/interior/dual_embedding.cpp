#include <array>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <memory>
#include <vector>

#include "base/types.hpp"
#include "engines/interior/embedding.hpp"
#include "engines/interior/standard_form.hpp"
#include "linalg/kernels.hpp"
#include "linalg/matrix.hpp"
#include "linalg/sparse_vector.hpp"
#include "model/problem.hpp"
#include "model/range.hpp"

namespace sgc {
namespace {

constexpr Index none = -1;

class DualEmbedding final : public Embedding {
 public:
  explicit DualEmbedding(const Lines& lines)
      : lines_(lines),
        problem_(lines.problem()),
        definitions_(lines.columns(), none),
        rows_(lines.columns(), none),
        pivots_(lines.lines().size(), {none, 0}) {
    dual = true;
    choose_pivots();
    number_rows();
    std::vector<Term> costs;
    for (Index column = 0; column < lines.columns(); ++column) {
      if (lines.costs()[column] != 0) costs.push_back({column, lines.costs()[column]});
    }
    const Column objective = express(costs, 1, -lines.constant());
    constant = objective.cost;
    form.b = to_dense(objective.entries, form.rows());
    for (const Block& block : problem_.blocks()) add_block(block);
    for (std::size_t k = 0; k < pivots_.size(); ++k) {
      if (pivots_[k].column == none) add_sides(lines.lines()[k].terms, lines.lines()[k].range);
    }
    for (const auto& [column, bounds] : lines.scalars())
      add_sides(std::array{Term{column, 1}}, bounds);
  }

  Vector values(const Pair& pair) const override {
    Vector values(lines_.columns());
    for (std::size_t b = 0; b < form.blocks.size(); ++b)
      pack(pair.z[b], 1, problem_.blocks()[b].in(values));
    for (const auto& [column, bounds] : lines_.scalars())
      values[column] = bounds.clamp(pair.y[rows_[column]]);
    return values;
  }

  // That of a line which defines an entry makes the entry's reduced cost the form's X.
  Vector multipliers(const Pair& pair, double weight) const override {
    Vector left(lines_.columns());
    for (std::size_t b = 0; b < form.blocks.size(); ++b)
      pack(pair.x[b], 2, problem_.blocks()[b].in(left));
    add_scaled(-weight, lines_.costs(), left);
    Vector y(pivots_.size());
    Index sign = 0;
    Index free = 0;
    for (std::size_t k = 0; k < y.size(); ++k) {
      const Line& line = lines_.lines()[k];
      if (pivots_[k].column != none) continue;
      if (line.range.fixed()) y[k] = pair.u[free++];
      for (const double side : {1, -1}) {
        if (!line.range.fixed() && std::isfinite(line.range.side(side)))
          y[k] += side * pair.x.back()(sign++, 0);
      }
      for (const auto [column, value] : line.terms) left[column] += y[k] * value;
    }
    for (std::size_t k = 0; k < y.size(); ++k) {
      if (pivots_[k].column != none) y[k] = -left[pivots_[k].column] / pivots_[k].value;
    }
    return y;
  }

 private:
  // An equality defines an entry of a block that stands in no other equality.
  void choose_pivots() {
    std::vector<Index> uses(lines_.columns());
    for (const Line& line : lines_.lines()) {
      for (const Term& term : line.terms) uses[term.column] += line.range.fixed() ? 1 : 0;
    }
    for (Index k = 0; k < std::ssize(pivots_); ++k) {
      const Line& line = lines_.lines()[k];
      for (const Term& term : line.terms) {
        const bool eligible = line.range.fixed() && uses[term.column] == 1 &&
                              problem_.block_of(term.column) != Variable::scalar;
        if (eligible && std::abs(term.value) >= std::abs(pivots_[k].value) / 4) pivots_[k] = term;
      }
      if (pivots_[k].column != none) definitions_[pivots_[k].column] = k;
    }
  }

  void number_rows() {
    Index count = 0;
    for (Index column = 0; column < lines_.columns(); ++column) {
      const bool present =
          problem_.block_of(column) != Variable::scalar || lines_.scalars().contains(column);
      if (present && definitions_[column] == none) rows_[column] = count++;
    }
    form.b.resize(count);
  }

  // sign × (terms − side), as cost − entriesᵀy.
  Column express(Terms terms, double sign, double side) const {
    Column result{-sign * side, {}};
    for (const auto [column, value] : terms) {
      const Index k = definitions_[column];
      if (k == none) {
        result.entries.push_back({rows_[column], -sign * value});
        continue;
      }
      const double factor = sign * value / pivots_[k].value;
      result.cost += factor * lines_.lines()[k].range.lower;
      for (const Term& other : lines_.lines()[k].terms) {
        if (other.column != column)
          result.entries.push_back({rows_[other.column], factor * other.value});
      }
    }
    consolidate(result.entries);
    return result;
  }

  void add_block(const Block& block) {
    ConeBlock& cone = form.blocks.emplace_back(ConeBlock{block.order});
    block.for_each([&](Index i, Index j, Index column) {
      const Column entry = express(std::array{Term{column, 1}}, i == j ? 1 : 2, 0);
      const auto coefficient = [&](Index row, double value) {
        return Coefficient{static_cast<std::int32_t>(row), static_cast<std::int32_t>(i),
                           static_cast<std::int32_t>(j), value};
      };
      if (entry.cost != 0) cone.costs.push_back(coefficient(0, entry.cost));
      for (const auto [row, value] : entry.entries) cone.entries.push_back(coefficient(row, value));
    });
  }

  void add_sides(Terms terms, Range range) {
    if (range.fixed()) return form.frees.push_back(express(terms, 1, range.lower));
    for (const double sign : {1, -1}) {
      if (std::isfinite(range.side(sign)))
        form.signs.push_back(express(terms, sign, range.side(sign)));
    }
  }

  const Lines& lines_;
  const Problem& problem_;
  std::vector<Index> definitions_;  // the line of each column that has one
  std::vector<Index> rows_;         // of each other column
  std::vector<Term> pivots_;        // of each line
};

}  // namespace

std::unique_ptr<Embedding> embed_as_dual(const Lines& lines) {
  return std::make_unique<DualEmbedding>(lines);
}

}  // namespace sgc

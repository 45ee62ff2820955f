#include <array>
#include <cstddef>
#include <cstdint>
#include <map>
#include <memory>
#include <vector>

#include "base/types.hpp"
#include "engines/interior/embedding.hpp"
#include "engines/interior/lines.hpp"
#include "engines/interior/standard_form.hpp"
#include "linalg/matrix.hpp"
#include "model/problem.hpp"
#include "model/range.hpp"

namespace sgc {
namespace {

class PrimalEmbedding final : public Embedding {
 public:
  explicit PrimalEmbedding(const Lines& lines) : lines_(lines), problem_(lines.problem()) {
    constant = lines.constant();
    for (const Block& block : problem_.blocks()) {
      ConeBlock& cone = form.blocks.emplace_back(ConeBlock{block.order});
      problem_.for_each_cost(block.first, block.end(), [&](Index column, double) {
        cone.costs.push_back(coefficient(0, block, column, lines.costs()[column]));
      });
    }
    for (const auto& [column, bounds] : lines.scalars()) add_scalar(column, bounds);
    for (const Line& line : lines.lines()) {
      first_rows_.push_back(form.rows());
      if (line.range.lower > -infinity)
        add_row(line.terms, line.range.lower, line.range.fixed() ? 0 : -1);
      if (line.range.upper < infinity && !line.range.fixed())
        add_row(line.terms, line.range.upper, 1);
    }
    first_rows_.push_back(form.rows());
  }

  Vector values(const Pair& pair) const override {
    Vector values(lines_.columns());
    for (std::size_t b = 0; b < form.blocks.size(); ++b)
      pack(pair.x[b], 1, problem_.blocks()[b].in(values));
    for (const auto& [column, place] : places_) {
      values[column] = place.origin + place.sign * (place.free ? pair.u[place.index]
                                                               : pair.x.back()(place.index, 0));
    }
    return values;
  }

  Vector multipliers(const Pair& pair, double /*weight*/) const override {
    Vector y(lines_.lines().size());
    for (std::size_t k = 0; k < y.size(); ++k) {
      for (Index row = first_rows_[k]; row < first_rows_[k + 1]; ++row) y[k] += pair.y[row];
    }
    return y;
  }

 private:
  // A scalar is origin + sign × a variable of the form.
  struct Place {
    bool free;
    Index index;
    double origin;
    double sign;
  };

  static Coefficient coefficient(Index row, const Block& block, Index column, double value) {
    const auto [i, j] = block.entry(column);
    return {static_cast<std::int32_t>(row), static_cast<std::int32_t>(i),
            static_cast<std::int32_t>(j), value};
  }
  std::vector<Column>& columns_of(const Place& place) {
    return place.free ? form.frees : form.signs;
  }

  void add_scalar(Index column, Range bounds) {
    const double sign = bounds.lower == -infinity && !bounds.free() ? -1 : 1;
    Place place{bounds.free(), 0, bounds.free() ? 0 : bounds.side(sign), sign};
    place.index = std::ssize(columns_of(place));
    columns_of(place).push_back({sign * lines_.costs()[column], {}});
    constant += place.origin * lines_.costs()[column];
    places_[column] = place;
    if (bounds.finite()) add_row(std::array{Term{column, 1}}, bounds.upper, 1);
  }

  void add_row(Terms terms, double side, double slack) {
    const Index row = form.rows();
    for (const auto [column, value] : terms) {
      if (const Index b = problem_.block_of(column); b != Variable::scalar) {
        form.blocks[b].entries.push_back(coefficient(row, problem_.blocks()[b], column, value));
        continue;
      }
      const Place& place = places_.at(column);
      columns_of(place)[place.index].entries.push_back({row, place.sign * value});
      side -= value * place.origin;
    }
    if (slack != 0) form.signs.push_back({0, {{row, slack}}});
    form.b.push_back(side);
  }

  const Lines& lines_;
  const Problem& problem_;
  std::map<Index, Place> places_;
  std::vector<Index> first_rows_;  // of each line
};

}  // namespace

std::unique_ptr<Embedding> embed_as_primal(const Lines& lines) {
  return std::make_unique<PrimalEmbedding>(lines);
}

}  // namespace sgc

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <iterator>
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
      matrices_.push_back(block.is_cone() ? -1 : std::ssize(form.blocks));
      block.is_cone() ? add_cone(block) : form.blocks.push_back({block.order});
    }
    for (const auto& [column, bounds] : lines.scalars()) add_scalar(column, bounds);
    constant += add_terms(objective, lines.costs());
    for (const Line& line : lines.lines()) {
      first_rows_.push_back(form.rows());
      if (line.range.lower > -infinity)
        add_row(line.terms, line.range.lower, line.range.fixed() ? 0 : -1);
      if (line.range.upper < infinity && !line.range.fixed())
        add_row(line.terms, line.range.upper, 1);
    }
    first_rows_.push_back(form.rows());
    first_member_ = std::ssize(form.flat);
    for (SecondOrderCone& cone : form.cones) cone.first += first_member_;
    for (Column& member : members_) consolidate(member.entries);
    std::ranges::move(members_, std::back_inserter(form.flat));
  }

  SparseVector values(const Pair& pair) const override {
    SparseVector values;
    for (std::size_t b = 0; b < matrices_.size(); ++b) {
      if (matrices_[b] < 0) continue;
      problem_.blocks()[b].for_each([&](Index i, Index j, Index column) {
        values.push_back({column, pair.x.blocks[matrices_[b]](i, j)});
      });
    }
    for (const auto& [column, place] : places_) {
      const Index first = place.columns == &members_ ? first_member_ : 0;
      const Vector& variables = place.columns == &form.frees ? pair.u : pair.x.flat;
      values.push_back({column, place.origin + place.sign * variables[first + place.index]});
    }
    consolidate(values);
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
  static constexpr Index objective = -1;

  // A column outside the matrices is the sum of origin + sign × a variable over its places.
  struct Place {
    std::vector<Column>* columns;
    Index index;
    double origin;
    double sign;
  };

  // The map from the entries to the members is its own inverse, but for the halves.
  void add_cone(const Block& block) {
    const Index first = std::ssize(members_);
    form.cones.push_back({first, member_count(block)});
    members_.resize(first + member_count(block));
    for_each_share(block, [&](Index member, Index column, double share) {
      places_.insert({column, {&members_, first + member, 0, std::copysign(1, share)}});
    });
  }

  void add_scalar(Index column, Range bounds) {
    const double sign = bounds.lower == -infinity && !bounds.free() ? -1 : 1;
    std::vector<Column>& columns = bounds.free() ? form.frees : form.flat;
    places_.insert(
        {column, {&columns, std::ssize(columns), bounds.free() ? 0 : bounds.side(sign), sign}});
    columns.emplace_back();
    if (bounds.finite()) add_row(std::array{Term{column, 1}}, bounds.upper, 1);
  }

  // This returns the constant that the terms leave.
  double add_terms(Index row, Terms terms) {
    double sum = 0;
    for (const auto [column, value] : terms) {
      if (const Index b = problem_.block_of(column); b != Variable::scalar && matrices_[b] >= 0) {
        const auto [i, j] = problem_.blocks()[b].entry(column);
        ConeBlock& block = form.blocks[matrices_[b]];
        (row == objective ? block.costs : block.entries)
            .push_back(coefficient_at(row, i, j, value));
        continue;
      }
      for (auto [place, end] = places_.equal_range(column); place != end; ++place) {
        const auto& [columns, index, origin, sign] = place->second;
        Column& own = (*columns)[index];
        row == objective ? void(own.cost += sign * value)
                         : own.entries.push_back({row, sign * value});
        sum += value * origin;
      }
    }
    return sum;
  }

  void add_row(Terms terms, double side, double slack) {
    const Index row = form.rows();
    form.b.push_back(side - add_terms(row, terms));
    if (slack != 0) form.flat.push_back({0, {{row, slack}}});
  }

  const Lines& lines_;
  const Problem& problem_;
  // This gives the form's block for each of the problem's, or −1 for a cone.
  std::vector<Index> matrices_;
  std::multimap<Index, Place> places_;
  std::vector<Column> members_;  // The cones' members wait here until all signs are known.
  Index first_member_ = 0;
  std::vector<Index> first_rows_;  // Each line's rows start here.
};

}  // namespace

std::unique_ptr<Embedding> embed_as_primal(const Lines& lines) {
  return std::make_unique<PrimalEmbedding>(lines);
}

}  // namespace sgc

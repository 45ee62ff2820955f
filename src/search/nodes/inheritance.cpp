#include "search/nodes/inheritance.hpp"

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <utility>
#include <vector>

#include "base/types.hpp"
#include "linalg/matrix.hpp"
#include "linalg/sparse_vector.hpp"
#include "model/range.hpp"
#include "relax/families/clique.hpp"
#include "relax/families/families.hpp"
#include "relax/structure/centring.hpp"

namespace sgc {
namespace {

// A range that keeps this share of its width has hardly changed.
constexpr double unchanged_share = 0.9;
// A row that is left with less than this share of its multiplier is dropped.
constexpr double least_share = 0.1;

// The other variables follow a split one for this share of the way.
constexpr double following = 0.2;

}  // namespace

class Inheritance::Transfer {
 public:
  Transfer(const Inheritance& parent, const Relaxation& child)
      : parent_(parent),
        child_(child.problem),
        lifting_(child.lifting),
        start_{Vector(child_.columns()), Vector(child_.columns()), {}, parent.rho_} {}

  Iterate run() && {
    const Lifting& before = parent_.lifting_;
    for (std::size_t j = 0; j < before.columns.size(); ++j) {
      if (lifting_.columns[j] < 0 || before.columns[j] < 0) continue;
      const Move move = move_of(static_cast<Index>(j));
      start_.point[lifting_.columns[j]] = lifting_.axes[j].range.clamp(
          (parent_.point_[before.columns[j]] - move.shift) / move.share);
      if (move.place.block == Variable::scalar && !in_block(before, j))
        start_.slack[lifting_.columns[j]] = move.share * parent_.slack_[before.columns[j]];
    }
    for (const Block& block : child_.blocks()) {
      start_.point[block.first] = 1;
      block.for_each([&](Index i, Index j, Index column) {
        start_.point[column] = start_.point[block.column(0, i)] * start_.point[block.column(0, j)];
      });
    }
    const auto own = slice(parent_.rows_, 0, std::ssize(lifting_.program->rows()));
    start_.rows.assign(own.begin(), own.end());
    for (const LiftedPart& part : before.parts) carry_block(part);
    consolidate(start_.rows);
    return std::move(start_);
  }

 private:
  // The parent's y is shift + share × the child's.
  struct Move {
    double shift = 0;
    double share = 1;
    Variable place{Variable::scalar, 0, 0};
  };

  static bool in_block(const Lifting& lifting, std::size_t j) {
    const auto next =
        std::ranges::upper_bound(lifting.parts, lifting.columns[j], {}, &LiftedPart::first);
    return next != lifting.parts.begin() &&
           lifting.columns[j] < next[-1].first + packed_size(std::ssize(next[-1].variables) + 1);
  }

  Move move_of(Index j) const {
    const Axis& before = parent_.lifting_.axes[j];
    const Axis& now = lifting_.axes[j];
    Move move{(now.origin - before.origin) / before.unit, now.unit / before.unit};
    if (lifting_.columns[j] >= 0) move.place = child_.variable(lifting_.columns[j]);
    return move;
  }

  void carry_block(const LiftedPart& part) {
    moves_.assign(1, {1, 0});
    for (const Index j : part.variables) moves_.push_back(move_of(j));
    carry_point(part);
    carry_slack(part);
    carry_rows(part);
  }

  void carry_point(const LiftedPart& part) {
    const Block block{std::ssize(moves_), part.first};
    Matrix y(block.order, block.order);
    block.for_each(
        [&](Index i, Index j, Index column) { y(i, j) = y(j, i) = parent_.point_[column]; });
    for (Index i = 1; i < block.order; ++i) {
      const auto [shift, share, place] = moves_[i];
      if (share > unchanged_share) continue;
      condition(y, 0, i, {shift, share}, following);
    }
    block.for_each([&](Index i, Index j, Index) {
      const Variable second = moves_[j].place;
      if (second.block == Variable::scalar || (i > 0 && moves_[i].place.block != second.block))
        return;
      start_.point[child_.blocks()[second.block].column(moves_[i].place.j, second.j)] = y(i, j);
    });
  }

  // Substituting the moves keeps the slack semidefinite.
  void carry_slack(const LiftedPart& part) {
    const auto add = [&](Variable first, Variable second, double value) {
      if (value != 0 && second.block != Variable::scalar)
        start_.slack[child_.blocks()[second.block].column(first.j, second.j)] += value;
    };
    double corner = 0;
    Block{std::ssize(moves_), part.first}.for_each([&](Index i, Index j, Index column) {
      const double value = parent_.slack_[column];
      const Move& a = moves_[i];
      const Move& b = moves_[j];
      if (a.place.block == b.place.block) add(a.place, b.place, value * a.share * b.share);
      add({}, a.place, value * a.share * b.shift);
      add({}, b.place, value * a.shift * b.share);
      corner += value * a.shift * b.shift;
    });
    for (const Move& move : moves_) {
      if (move.place.block != Variable::scalar)
        start_.slack[child_.blocks()[move.place.block].first] = corner;
    }
  }

  void carry_rows(const LiftedPart& part) {
    const Index order = std::ssize(moves_);
    const Index bounds = 2 * (order - 1);
    const auto bound = [](Index factor) { return Literal{factor / 2 + 1, factor % 2 == 1}; };
    for (const auto [row, y] :
         slice(parent_.rows_, part.products,
               part.products + packed_size(bounds + std::ssize(part.factors)))) {
      const auto [a, b] = packed_entry(row - part.products);
      if (b < bounds) {
        carry_clique({{{{0, false}, bound(a), bound(b)}}, 3}, 1, y, 1);
      } else {
        carry_product(a < bounds ? bound(a) : part.factors[a - bounds], a < bounds,
                      part.factors[b - bounds], y);
      }
    }
    for (const int size : {3, 5}) {
      const Index first = part.cliques(size);
      const Index lowest = size == 3 ? 1 : 0;
      for (const auto [row, y] : slice(
               parent_.rows_, first, first == 0 ? 0 : first + clique_count(order - lowest, size))) {
        carry_clique(numbered_clique(row - first, size, lowest), 0, y, 1);
      }
    }
  }

  // A row on a narrowed variable is a mean of the same row on its new range, and of one with the
  // constant in its place.
  void carry_clique(Clique clique, int from, double y, double share) {
    for (int m = from; m < clique.size && share >= least_share; ++m) {
      const Literal literal = clique.storage[m];
      const Move& move = moves_[literal.index];
      if (literal.index == 0 || move.share > unchanged_share) continue;
      Clique other = clique;
      other.storage[m] = {0, literal.negated != (move.shift < 0)};
      carry_clique(other, m + 1, y, share * std::abs(move.shift));
      share *= move.share;
    }
    if (share >= least_share) place_clique(clique, share * y);
  }

  void place_clique(const Clique& given, double y) {
    Clique clique;
    double constant = 0;
    Index block = Variable::scalar;
    for (const Literal literal : given.literals()) {
      const Variable place = moves_[literal.index].place;
      if (literal.index == 0) {
        constant += literal.sign();
        continue;
      }
      if (place.block == Variable::scalar || (clique.size > 0 && place.block != block)) return;
      block = place.block;
      clique.add({place.j, literal.negated});
    }
    if (std::abs(constant) > 1 || clique.size < 2) return;
    const LiftedPart& part = lifting_.parts[block];
    if (clique.size == 2) {
      const auto factor = [&](Literal literal) {
        return bound_factor({literal.index, literal.negated != (constant < 0)});
      };
      return start_.rows.push_back(
          {part.products + packed_index(factor(clique.storage[0]), factor(clique.storage[1])), y});
    }
    if (constant != 0) clique.add({0, constant < 0});
    clique.sort();
    const Index first = part.cliques(clique.size);
    if (first != 0)
      start_.rows.push_back({first + clique_number(clique, clique.size == 3 ? 1 : 0), y});
  }

  // This carries the product of a linear row with a bound, or with another row.
  void carry_product(Literal first, bool is_bound, Literal second, double y) {
    for (Index b = 0; b < std::ssize(lifting_.parts); ++b) {
      const LiftedPart& part = lifting_.parts[b];
      if (is_bound && moves_[first.index].place.block != b) continue;
      const auto factor = [&](Literal row) {
        const auto found = std::ranges::find(part.factors, row);
        return found == part.factors.end()
                   ? -1
                   : 2 * std::ssize(part.variables) + (found - part.factors.begin());
      };
      const Index a =
          is_bound ? bound_factor({moves_[first.index].place.j, first.negated}) : factor(first);
      if (a >= 0 && factor(second) >= 0)
        start_.rows.push_back({part.products + packed_index(a, factor(second)),
                               is_bound ? y * moves_[first.index].share : y});
    }
  }

  const Inheritance& parent_;
  const Problem& child_;
  const Lifting& lifting_;
  Iterate start_;
  std::vector<Move> moves_;  // Each index of the parent's block has a move.
};

Inheritance::Inheritance(Lifting parent, Iterate iterate)
    : lifting_(std::move(parent)),
      point_(iterate.point.begin(), iterate.point.end()),
      slack_(iterate.slack.begin(), iterate.slack.end()),
      rows_(std::move(iterate.rows)),
      rho_(iterate.rho) {
  rows_.shrink_to_fit();
}

Iterate Inheritance::start_for(const Relaxation& child) const {
  return Transfer(*this, child).run();
}

double Inheritance::bytes() const {
  const double per_variable = sizeof(Axis) + sizeof(Range) + 2 * sizeof(Index);
  return 2 * sizeof(float) * real(std::ssize(point_)) + sizeof(Nonzero) * real(std::ssize(rows_)) +
         per_variable * real(std::ssize(lifting_.axes));
}

}  // namespace sgc

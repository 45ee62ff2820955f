// These are the generated rows of release 1.1, under the identifiers that it gave them.
#include <algorithm>
#include <array>
#include <cmath>
#include <iterator>
#include <memory>
#include <utility>
#include <vector>

#include "base/approximate.hpp"
#include "base/types.hpp"
#include "linalg/matrix.hpp"
#include "model/range.hpp"
#include "model/row_family.hpp"
#include "proof/frozen/parts.hpp"

namespace sgc::frozen {

namespace {

constexpr Index tabulated = 512;

constexpr Index compute_choose(Index count, int size) {
  Index ways = 1;
  for (int k = 0; k < size; ++k) ways = ways * (count - k) / (k + 1);
  return ways;
}

constexpr auto binomials = [] {
  std::array<std::array<Index, tabulated>, Clique::largest + 1> table{};
  for (int size = 0; size <= Clique::largest; ++size) {
    for (Index count = 0; count < tabulated; ++count)
      table[size][count] = compute_choose(count, size);
  }
  return table;
}();

Index choose(Index count, int size) {
  return count < tabulated ? binomials[size][count] : compute_choose(count, size);
}

// This returns the largest count with at most this many ways.
Index most_to_choose_from(Index ways, int size) {
  Index step = tabulated / 2;
  while (choose(2 * step - 1, size) <= ways) step *= 2;
  Index count = 0;
  for (; step > 0; step /= 2) count += choose(count + step, size) <= ways ? step : 0;
  return count;
}

constexpr int members = 5;
constexpr Index most_indices = 1 << 12;

// Nothing is solved on these families, so none is scanned.
class UnscannedFamily : public RowFamily {
 public:
  void scan(const Matrix& /*matrix*/, View /*scales*/, WorstRows& /*worst_rows*/) const final {}
};

// Factors 2i − 2 and 2i − 1 are the bounds of index i, and the rows follow. Row packed_index(a, b)
// is the product of factors a and b.
class ProductRows final : public UnscannedFamily {
 public:
  ProductRows(LiftedBlock block, std::vector<SparseVector> rows, std::vector<Literal> sources)
      : block_(std::move(block)), sources_(std::move(sources)) {
    for (Index i = 1; i < block_.order(); ++i) {
      const auto [lower, upper] = block_.sides[i];
      const bool open = lower < upper;
      factors_.push_back(open && lower > -infinity ? SparseVector{{0, -lower}, {i, 1}}
                                                   : SparseVector());
      factors_.push_back(open && upper < infinity ? SparseVector{{0, upper}, {i, -1}}
                                                  : SparseVector());
    }
    std::ranges::move(rows, std::back_inserter(factors_));
  }

  Index size() const override { return packed_size(std::ssize(factors_)); }

  Range row(Index k, std::vector<Term>& terms) const override {
    const auto [a, b] = packed_entry(k);
    LiftedRow row(block_);
    for (const auto [i, left] : factors_[a]) {
      for (const auto [j, right] : factors_[b])
        row.add(i, j, Approximate{left} * Approximate{right});
    }
    return row.finish(factors_[a].empty() || factors_[b].empty() ? Range() : Range{.lower = 0},
                      terms);
  }

  RowMeaning meaning(Index k) const override {
    const auto member = [&](Index factor) -> RowMeaning::Member {
      const Index source = factor - 2 * (block_.order() - 1);
      if (source < 0) return {factor / 2 + 1, factor % 2 == 1};
      return {sources_[source].index, sources_[source].negated, true};
    };
    const auto [a, b] = packed_entry(k);
    return {RowMeaning::Kind::product, {member(a), member(b)}, 2};
  }

 private:
  LiftedBlock block_;
  std::vector<Literal> sources_;
  std::vector<SparseVector> factors_;  // empty for a bound that is not there
};

class FaceRows final : public UnscannedFamily {
 public:
  FaceRows(LiftedBlock block, const std::vector<Equality>& equalities) : block_(std::move(block)) {
    for (const auto& [u, width, row] : equalities) {
      rows_.push_back(row);
      vectors_.push_back(u);
      widths_.push_back(width);
    }
  }

  Index size() const override { return std::ssize(vectors_) * block_.order(); }

  // The corner keeps its term, so that the row is an entry of X u as it stands.
  Range row(Index id, std::vector<Term>& terms) const override {
    const Index k = id / block_.order();
    const Index i = id % block_.order();
    terms.clear();
    for (const auto [j, value] : vectors_[k])
      terms.push_back({block_.first + packed_index(i, j), value});
    const double size = (Approximate{widths_[k]} * Approximate{block_.sides[i].magnitude()}).most();
    return {0 - size, size};
  }

  RowMeaning meaning(Index id) const override {
    const Index row = rows_[id / block_.order()];
    if (row < 0) return {};
    return {RowMeaning::Kind::face, {{{row, false, true}, {id % block_.order(), false}}}, 2};
  }

 private:
  LiftedBlock block_;
  std::vector<SparseVector> vectors_;
  Vector widths_;
  std::vector<Index> rows_;
};

class Triangles final : public UnscannedFamily {
 public:
  explicit Triangles(LiftedBlock block) : block_(std::move(block)) {}

  Index size() const override { return clique_count(block_.order() - 1, 3); }

  // With a and b the ends of each range, the row is ± (Π (x − a) − Π (x − b)) / 2 ≥ 0.
  Range row(Index id, std::vector<Term>& terms) const override {
    const Clique clique = numbered_clique(id, 3, 1);
    if (block_.in_unit_box(clique)) return block_.clique_row(clique, terms);
    LiftedRow row(block_);
    std::array<Index, 3> indices{};
    std::array<Approximate, 3> a;
    std::array<Approximate, 3> b;
    Approximate sign{0.5};
    for (int m = 0; m < 3; ++m) {
      indices[m] = clique.storage[m].index;
      if (!usable(indices[m])) return row.finish({}, terms);
      a[m] = {block_.sides[indices[m]].lower};
      b[m] = {block_.sides[indices[m]].upper};
      if (!clique.storage[m].negated) continue;
      std::swap(a[m], b[m]);
      sign = -sign;
    }
    for (int m = 0; m < 3; ++m) {
      const int p = (m + 1) % 3;
      const int q = (m + 2) % 3;
      row.add(indices[p], indices[q], sign * (b[m] - a[m]));
      row.add(0, indices[m], sign * (a[p] * a[q] - b[p] * b[q]));
    }
    row.add(0, 0, sign * (b[0] * b[1] * b[2] - a[0] * a[1] * a[2]));
    return row.finish({.lower = 0}, terms);
  }

  RowMeaning meaning(Index id) const override { return meaning_of(numbered_clique(id, 3, 1)); }

 private:
  bool usable(Index i) const { return block_.sides[i].finite() && !block_.sides[i].fixed(); }

  LiftedBlock block_;
};

class Pentagons final : public UnscannedFamily {
 public:
  explicit Pentagons(LiftedBlock block) : block_(std::move(block)) {
    for (Index i = 0; i < std::min(block_.order(), most_indices); ++i) {
      if (block_.in_unit_box(i)) usable_.push_back(i);
    }
  }

  Index size() const override {
    return std::ssize(usable_) < members ? 0 : clique_count(block_.order(), members);
  }

  Range row(Index id, std::vector<Term>& terms) const override {
    const Clique clique = numbered_clique(id, members, 0);
    terms.clear();
    return block_.in_unit_box(clique) ? block_.clique_row(clique, terms) : Range();
  }

  RowMeaning meaning(Index id) const override {
    return meaning_of(numbered_clique(id, members, 0));
  }

 private:
  LiftedBlock block_;
  std::vector<Index> usable_;
};

}  // namespace

Index clique_count(Index count, int size) {
  return std::pow(real(count), size) < 0x1p56 ? choose(count, size) << (size - 1) : 0;
}

Clique numbered_clique(Index number, int size, Index first) {
  Clique clique{.size = size};
  Index rank = number >> (size - 1);
  for (int m = size - 1; m >= 0; --m) {
    const Index index = m == 0 ? rank : most_to_choose_from(rank, m + 1);
    rank -= choose(index, m + 1);
    clique.storage[m] = {first + index, m > 0 && (number >> (m - 1) & 1) == 1};
  }
  return clique;
}

Range LiftedBlock::clique_row(const Clique& clique, std::vector<Term>& terms) const {
  terms.clear();
  for (int m = 1; m < clique.size; ++m) {
    const Literal last = clique.storage[m];
    for (const Literal other : clique.literals().first(m)) {
      terms.push_back({first + packed_index(other.index, last.index), other.sign() * last.sign()});
    }
  }
  return {.lower = (1.0 - clique.size) / 2};
}

// The error of each coefficient, times the most that its entry can be, widens the range.
Range LiftedRow::finish(Range range, std::vector<Term>& terms) {
  std::ranges::stable_sort(parts_, {}, &Part::entry);
  terms.clear();
  Approximate constant;
  for (auto part = parts_.begin(); part != parts_.end();) {
    const Index entry = part->entry;
    Approximate sum;
    for (; part != parts_.end() && part->entry == entry; ++part) sum += part->coefficient;
    if (entry == 0) {
      constant += sum;
      continue;
    }
    if (sum.value != 0) terms.push_back({block_.first + entry, sum.value});
    if (sum.error == 0) continue;
    const auto [i, j] = packed_entry(entry);
    constant += Approximate{0, sum.error} * (Approximate{block_.sides[i].magnitude()} *
                                             Approximate{block_.sides[j].magnitude()});
  }
  range = without_constant(range, constant);
  if (range.free()) terms.clear();
  return range;
}

FamilyPtr face_family(LiftedBlock block, const std::vector<Equality>& equalities) {
  return std::make_shared<FaceRows>(std::move(block), equalities);
}

FamilyPtr product_family(LiftedBlock block, std::vector<SparseVector> rows,
                         std::vector<Literal> sources) {
  return std::make_shared<ProductRows>(std::move(block), std::move(rows), std::move(sources));
}

FamilyPtr triangle_family(LiftedBlock block) {
  return std::make_shared<Triangles>(std::move(block));
}

FamilyPtr pentagon_family(LiftedBlock block) {
  return std::make_shared<Pentagons>(std::move(block));
}

}  // namespace sgc::frozen

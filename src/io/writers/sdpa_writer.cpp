// This writes a problem as max tr(F₀Y) with tr(FᵢY) = cᵢ. The blocks keep their numbers, and a
// last, diagonal block holds the scalars and the slacks.
#include <algorithm>
#include <array>
#include <string>
#include <vector>

#include "base/limits.hpp"
#include "base/memory.hpp"
#include "base/output_file.hpp"
#include "base/types.hpp"
#include "io/formats.hpp"
#include "model/problem.hpp"
#include "model/range.hpp"
#include "model/row_family.hpp"

namespace sgc {
namespace {

constexpr double bytes_per_row = 500;

class SdpaWriter {
 public:
  explicit SdpaWriter(const Problem& problem) : problem_(problem) {
    problem.require_linear("the SDPA format");
    for (const Index column : problem.scalar_columns()) {
      scalars_.push_back(nonnegatives_);
      // A scalar that may be negative is the difference of two.
      nonnegatives_ += problem.bounds(column).lower >= 0 ? 1 : 2;
    }
    problem.for_each_cost([&](Index column, double cost) {
      put(0, {column, -problem.sign() * cost});
    });
    for (Index row = 0; row < problem.rows(); ++row) {
      add_range(problem.terms(row), problem.range(row));
    }
    for (const Family& family : problem.families()) add_family(*family.rows);
    for (const Index column : problem.scalar_columns()) add_bounds(column, problem.bounds(column));
    for (const Block& block : problem.blocks()) {
      problem.for_each_bound(block.first, block.end(),
                             [&](Index column, Range bounds) { add_bounds(column, bounds); });
    }
    std::ranges::for_each(problem.blocks(), [&](const Block& block) { add_size_bounds(block); });
    if (problem.constant() != 0) {
      put_nonnegative(0, nonnegatives_, -problem.sign() * problem.constant());
      put_nonnegative(add_equality({}, 1), nonnegatives_++, 1);
    }
  }

  void write(OutputFile& file) {
    if (problem_.sense() == Sense::minimise) {
      file.print("* The objective of a minimisation, negated.\n");
    }
    const bool diagonal = nonnegatives_ > 0 || problem_.blocks().empty();
    file.print("{}\n{}\n", sides_.size(), problem_.blocks().size() + (diagonal ? 1 : 0));
    for (const Block& block : problem_.blocks()) file.print("{} ", block.order);
    if (diagonal) file.print("{}", -std::max<Index>(nonnegatives_, 1));
    file.print("\n{}\n", fmt::join(sides_, " "));
    std::ranges::stable_sort(entries_, {}, &Item::matrix);
    for (const auto& [matrix, at, value] : entries_) {
      file.print("{} {} {} {} {}\n", matrix, at.block + 1, at.i + 1, at.j + 1, value);
    }
  }

 private:
  struct Item {
    Index matrix;
    Variable at;
    double value;
  };

  void put_nonnegative(Index matrix, Index k, double value) {
    entries_.push_back({matrix, {std::ssize(problem_.blocks()), k, k}, value});
  }

  void put(Index matrix, Term term) {
    if (term.value == 0) return;
    const Variable at = problem_.variable(term.column);
    if (at.block != Variable::scalar) {
      return entries_.push_back({matrix, at, term.value / at.multiplicity()});
    }
    put_nonnegative(matrix, scalars_[at.i], term.value);
    if (problem_.bounds(term.column).lower < 0) {
      put_nonnegative(matrix, scalars_[at.i] + 1, -term.value);
    }
  }

  Index add_equality(Terms terms, double side) {
    sides_.push_back(side);
    for (const Term& term : terms) put(std::ssize(sides_), term);
    return std::ssize(sides_);
  }

  void add_range(Terms terms, Range range) {
    if (terms.empty() && range.excess(0) == 0) return;  // CSDP exits on an empty constraint.
    if (range.fixed()) return void(add_equality(terms, range.lower));
    if (range.lower > -infinity) {
      put_nonnegative(add_equality(terms, range.lower), nonnegatives_++, -1);
    }
    if (range.upper < infinity) {
      put_nonnegative(add_equality(terms, range.upper), nonnegatives_++, 1);
    }
  }

  // The format can hold a family's rows only one by one.
  void add_family(const RowFamily& family) {
    limits::check(std::ssize(sides_) + family.size(), limits::rows, "the number of rows to write");
    with_memory({bytes_per_row * real(family.size()), "writing every generated row"}, [&] {
      std::vector<Term> terms;
      for (Index k = 0; k < family.size(); ++k) {
        const Range range = family.row(k, terms);
        add_range(terms, range);
      }
    });
  }

  void add_bounds(Index column, Range bounds) {
    if (bounds.lower == 0 && problem_.variable(column).multiplicity() == 1)
      bounds.lower = -infinity;
    add_range(std::array{Term{column, 1}}, bounds);
  }

  void add_size_bounds(const Block& block) {
    std::vector<Term> trace;
    for (Index i = 0; i < block.order; ++i) trace.push_back({block.column(i, i), 1});
    add_range(trace, {.upper = block.trace_bound});
    if (block.l1_bound == infinity) return;
    add_range(trace, {.upper = block.l1_bound});
    const Index budget = std::ssize(sides_);
    block.for_each([&](Index i, Index j, Index column) {
      if (i == j) return;
      const Index split = add_equality(std::array{Term{column, 1}}, 0);
      for (const double sign : {-1, 1}) {
        put_nonnegative(split, nonnegatives_, sign);
        put_nonnegative(budget, nonnegatives_++, 2);
      }
    });
  }

  const Problem& problem_;
  std::vector<Index> scalars_;
  Index nonnegatives_ = 0;
  Vector sides_;
  std::vector<Item> entries_;
};

}  // namespace

void write_sdpa(const Problem& problem, const std::string& path) {
  OutputFile file(path);
  SdpaWriter(problem).write(file);
  file.commit();
}

}  // namespace sgc

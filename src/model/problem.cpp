#include "model/problem.hpp"

#include <cmath>
#include <cstddef>
#include <new>
#include <span>
#include <string_view>
#include <utility>
#include <vector>

#include "base/error.hpp"
#include "base/limits.hpp"
#include "base/types.hpp"
#include "model/range.hpp"

namespace sgc {
namespace {

// This makes room ahead of a change, so that the change itself cannot fail halfway.
template <class T>
void make_room(std::vector<T>& items, Index more) {
  const std::size_t needed = items.size() + more;
  if (needed > items.capacity()) items.reserve(std::max(needed, items.size() * 3 / 2));
}

double checked_size_bound(double bound) {
  require(bound >= 0, "bound must be at least 0, not {}", bound);
  return bound > limits::magnitude ? infinity : bound;
}

// This sorts the terms. A repeated variable is refused, since some codes add and others overwrite.
void sort_and_check(const Problem& problem, std::span<Term> terms) {
  for (const Term& term : terms) check_coefficient(term.value);
  if (!std::ranges::is_sorted(terms, {}, &Term::column)) {
    std::ranges::sort(terms, {}, &Term::column);
  }
  const auto repeat = std::ranges::adjacent_find(terms, {}, &Term::column);
  if (repeat == terms.end()) return;
  const auto [block, i, j] = problem.variable(repeat->column);
  require(block != Variable::scalar, "scalar {} is given twice", i);
  fail(SGC_ERROR_ARGUMENT, "entry ({}, {}) of block {} is given twice, or in both triangles", i, j,
       block);
}

// `list(add)` calls add(value) on each entry.
template <class List>
double safe_norm(List list) {
  double squares = 0;
  list([&](double value) { squares += value * value; });
  if (squares > 1e-280 && squares < infinity) return std::sqrt(squares);
  double safe = 0;
  list([&](double value) { safe = std::hypot(safe, value); });
  return safe;
}

}  // namespace

double length(Terms terms) {
  return safe_norm([&](auto add) {
    for (const Term& term : terms) add(term.value);
  });
}

double Block::trace(View columns) const {
  double sum = 0;
  for (Index i = 0; i < order; ++i) sum += columns[column(i, i)];
  return sum;
}

Index Problem::add_block(Index order, Shape shape) {
  require(order >= 1, "order must be at least 1, not {}", order);
  limits::check(order, limits::indices, "the order");
  limits::check(indices_ + order, limits::indices, "the order of all blocks together");
  limits::check(std::ssize(blocks_) + 1, limits::blocks, "the number of blocks");
  blocks_.push_back({order, columns_, order > 1 ? shape : Shape::matrix});
  indices_ += order;
  columns_ += packed_size(order);
  ++revision_;
  return std::ssize(blocks_) - 1;
}

Index Problem::add_cone(Index order, bool rotated) {
  const Index heads = rotated ? 2 : 1;
  require(order >= heads, "order must be at least {}, not {}", heads, order);
  limits::check(order, limits::indices, "the order");
  limits::check(rows() + order, limits::rows, "the number of rows");
  limits::check(term_count() + 2 * order, limits::entries, "the number of entries");
  make_room(rows_, order);
  make_room(terms_, 2 * order);
  const Index b = add_block(order, rotated ? Shape::rotated_cone : Shape::cone);
  for (Index i = heads; i < order; ++i) {
    const Term terms[] = {{blocks_[b].representative(i, i), -1}, {blocks_[b].column(i, i), 1}};
    add_row(terms, {0, 0});
  }
  return b;
}

Index Problem::add_scalars(Index count, Range bounds) {
  require(count >= 0, "count must be at least 0, not {}", count);
  limits::check(count, limits::variables - scalars(), "the number of new scalars");
  const ScalarRun run{columns_, scalars(), count, checked(bounds)};
  if (!runs_.empty() && runs_.back().end() == columns_ && runs_.back().bounds == run.bounds) {
    runs_.back().count += count;
  } else if (count > 0) {
    runs_.push_back(run);
  }
  columns_ += count;
  ++revision_;
  return run.first_scalar;
}

void Problem::set_bounds(Index column, Range bounds) {
  bounds = checked(bounds);
  if (is_zero_of_cone(column)) {
    require(bounds.excess(0) == 0, "that entry of a cone is always 0");
  } else if (bounds != this->bounds(column)) {
    bounds_.set(column, bounds);
  }
  ++revision_;
}

void Problem::set_integer(Index scalar, bool integer) {
  column({Variable::scalar, scalar, 0});
  integer ? void(integers_.insert(scalar)) : void(integers_.erase(scalar));
  ++revision_;
}

bool Problem::is_zero_of_cone(Index column) const {
  const Index b = block_of(column);
  if (b == Variable::scalar || !blocks_[b].is_cone()) return false;
  const auto [i, j] = blocks_[b].entry(column);
  return blocks_[b].representative(i, j) < 0;
}

Range Problem::bounds(Index column) const {
  if (const Range* given = bounds_.find(column)) return *given;
  const Index b = block_of(column);
  if (b == Variable::scalar) return run_of(column).bounds;
  return blocks_[b].is_cone() && is_zero_of_cone(column) ? Range{0, 0} : Range();
}

const Block& Problem::block(Index block) const {
  require(block >= 0 && block < std::ssize(blocks_),
          "block is {}, counting from 0, and the problem has {}", block, blocks_.size());
  return blocks_[block];
}

void Problem::set_trace_bound(Index block, double bound) {
  this->block(block);
  blocks_[block].trace_bound = checked_size_bound(bound);
  ++revision_;
}

void Problem::set_l1_bound(Index block, double bound) {
  this->block(block);
  blocks_[block].l1_bound = checked_size_bound(bound);
  ++revision_;
}

void Problem::set_name(Index block, Index index, std::string name) {
  const Index order = this->block(block).order;
  require(index >= 0 && index < order, "index is {}, in a block of order {}", index, order);
  blocks_[block].names.resize(order);
  blocks_[block].names[index] = std::move(name);
}

void Problem::set_sense(Sense sense) {
  sense_ = sense;
  ++revision_;
}

void Problem::set_objective(Terms terms, double constant) {
  check_coefficient(constant);
  std::vector<Term> sorted(terms.begin(), terms.end());
  sort_and_check(*this, sorted);
  SparseColumns<double> costs;
  for (const auto [column, value] : sorted) {
    if (value != 0) costs.set(column, value);
  }
  costs_ = std::move(costs);
  constant_ = constant;
  ++revision_;
}

void Problem::set_cost(Index column, double value) {
  check_coefficient(value);
  if (value != 0 || cost(column) != 0) costs_.set(column, value);
  ++revision_;
}

void Problem::set_products(Form products) {
  for (auto& [i, j, value] : products) {
    i = column({Variable::scalar, i, 0});
    j = column({Variable::scalar, j, 0});
  }
  sum_repeats(products);
  products_ = std::move(products);
  ++revision_;
}

void Problem::require_linear(std::string_view user) const {
  require(products_.empty(), "{} takes only a linear objective, and this one has products", user);
}

double Problem::cost(Index column) const {
  const double* given = costs_.find(column);
  return given != nullptr ? *given : 0;
}

double Problem::value(View point) const {
  double sum = 0;
  for_each_cost([&](Index column, double cost) { sum += cost * point[column]; });
  for (const Monomial& term : products_) sum += term.at(point);
  return constant_ + sum;
}

double Problem::cost_norm() const {
  return safe_norm([&](auto add) {
    for_each_cost([&](Index, double cost) { add(cost); });
    for (const Monomial& term : products_) add(term.value);
  });
}

bool Problem::can_be_dense() const {
  return columns_ <= limits::variables && std::ranges::all_of(blocks_, [](const Block& block) {
           return block.order <= limits::order;
         });
}

void Problem::require_dense(std::string_view user) const {
  if (can_be_dense()) return;
  fail(
      SGC_ERROR_LIMIT,
      "{} is dense, so it takes an order of at most {} and {} variables; the problem has the order "
      "{} and {} variables",
      user, limits::order, limits::variables,
      blocks_.empty() ? 0 : std::ranges::max(blocks_, {}, &Block::order).order, columns_);
}

Vector Problem::dense_costs() const {
  Vector costs(columns_);
  for_each_cost([&](Index column, double cost) { costs[column] = cost; });
  return costs;
}

Problem::Row Problem::store(Terms terms, Range range) {
  const Index first = std::ssize(terms_);
  limits::check(term_count() + std::ssize(terms), limits::entries, "the number of entries");
  terms_.insert(terms_.end(), terms.begin(), terms.end());
  try {
    sort_and_check(*this, std::span(terms_).subspan(first));
  } catch (...) {
    terms_.resize(first);
    throw;
  }
  terms_.erase(std::remove_if(terms_.begin() + first, terms_.end(),
                              [](const Term& term) { return term.value == 0; }),
               terms_.end());
  ++revision_;
  return {first, std::ssize(terms_) - first, range};
}

// This packs the terms once most of them are dead, which keeps a long tree search at a steady size.
void Problem::discard(Index count) {
  discarded_ += count;
  if (2 * discarded_ <= std::ssize(terms_) + rows()) return;
  std::vector<Term> packed;
  try {
    packed.reserve(terms_.size() - discarded_);
  } catch (const std::bad_alloc&) {
    return;  // The change itself is complete.
  }
  for (Row& row : rows_) {
    if (row.first < 0) continue;
    packed.insert(packed.end(), terms_.begin() + row.first, terms_.begin() + row.first + row.count);
    row.first = std::ssize(packed) - row.count;
  }
  terms_ = std::move(packed);
  discarded_ = 0;
}

Index Problem::add_row(Terms terms, Range range) {
  limits::check(rows() + 1, limits::rows, "the number of rows");
  make_room(rows_, 1);
  rows_.push_back(store(terms, checked(range)));
  return rows() - 1;
}

void Problem::check_row(Index row) const {
  require(has_row(row), "row {} was removed or never added", row);
}

void Problem::set_terms(Index row, Terms terms) {
  check_row(row);
  const Index dead = rows_[row].count;
  rows_[row] = store(terms, range(row));
  discard(dead);
}

void Problem::set_range(Index row, Range range) {
  check_row(row);
  rows_[row].range = checked(range);
  ++revision_;
}

void Problem::remove_row(Index row) {
  check_row(row);
  ++revision_;
  discard(std::exchange(rows_[row], {}).count);
}

Index Problem::add_family(Index block, std::shared_ptr<const RowFamily> rows) {
  const Index first = families_.empty() ? Family::first_identifier : families_.back().end();
  if (rows->size() == 0 || rows->size() > Family::last_identifier - first) return 0;
  families_.push_back({block, first, std::move(rows)});
  ++revision_;
  return first;
}

bool Problem::names_row(Index row) const {
  if (!is_generated(row)) return row >= 0 && row < rows();
  return !families_.empty() && row < families_.back().end();
}

Range Problem::expand(Index row, std::vector<Term>& terms) const {
  if (is_generated(row)) {
    const Family& family = family_of(row);
    return family.rows->row(row - family.first, terms);
  }
  terms.assign(this->terms(row).begin(), this->terms(row).end());
  return range(row);
}

Index Problem::column(Variable variable) const {
  const auto [index, i, j] = variable;
  if (index == Variable::scalar) {
    require(i >= 0 && i < scalars(), "scalar is {}, counting from 0, and the problem has {}", i,
            scalars());
    const ScalarRun& run = std::ranges::upper_bound(runs_, i, {}, &ScalarRun::first_scalar)[-1];
    return run.first + i - run.first_scalar;
  }
  const Block& found = block(index);
  require(std::min(i, j) >= 0 && std::max(i, j) < found.order,
          "entry ({}, {}) is outside block {}, of order {}, counting from 0", i, j, index,
          found.order);
  return found.column(i, j);
}

Index Problem::block_of(Index column) const {
  const auto next = std::ranges::upper_bound(blocks_, column, {}, &Block::first);
  const bool inside = next != blocks_.begin() && next[-1].holds(column);
  return inside ? next - blocks_.begin() - 1 : Variable::scalar;
}

const ScalarRun& Problem::run_of(Index column) const {
  return std::ranges::upper_bound(runs_, column, {}, &ScalarRun::first)[-1];
}

Variable Problem::variable(Index column) const {
  if (const Index b = block_of(column); b != Variable::scalar) {
    const auto [i, j] = blocks_[b].entry(column);
    return {b, i, j};
  }
  const ScalarRun& run = run_of(column);
  return {Variable::scalar, run.first_scalar + column - run.first, 0};
}

std::vector<Index> Problem::scalar_columns() const {
  std::vector<Index> columns;
  for (const ScalarRun& run : runs_) {
    for (Index column = run.first; column < run.end(); ++column) columns.push_back(column);
  }
  return columns;
}

}  // namespace sgc

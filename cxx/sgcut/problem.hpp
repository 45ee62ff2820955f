#pragma once

#include <cstddef>
#include <map>
#include <span>
#include <string>
#include <tuple>
#include <utility>
#include <vector>

#include "sgcut/expression.hpp"

namespace sgcut {

enum class Sense : Index { minimise = SGC_MINIMISE, maximise = SGC_MAXIMISE };

// A cone is the block [t x'; x tI] for |x| <= t, and a rotated one [a x'; x bI] for |x|^2 <= a b.
enum class Shape : Index {
  matrix = SGC_SHAPE_MATRIX,
  cone = SGC_SHAPE_CONE,
  rotated_cone = SGC_SHAPE_ROTATED_CONE
};

// This is a term of the objective: the value times the scalars i and j.
struct ScalarProduct {
  Index i;
  Index j;
  double value;
};

// This is a triplet. Off the diagonal it stands for both positions, so {entry(0, 1, 2), 0.5} is
// X(1, 2).
struct Term {
  Variable variable;
  double value;
};

// This is a linear form, as the C interface takes it.
class Terms {
 public:
  Terms() = default;
  Terms(std::span<const Term> terms) {
    for (const Term& term : terms) add(term.variable, term.value);
  }
  Terms(const std::vector<Term>& terms) : Terms(std::span(terms)) {}
  Terms(std::initializer_list<Term> terms) : Terms(std::span(terms.begin(), terms.size())) {}

  void add(Variable variable, double value) {
    blocks_.push_back(variable.block);
    i_.push_back(variable.i);
    j_.push_back(variable.j);
    values_.push_back(value);
  }

 private:
  friend class ProblemRef;

  static Terms as_written(const ProblemSum& sum) {
    std::map<std::tuple<Index, Index, Index>, double> merged;
    for (auto [at, value] : sum.terms) {
      const bool twice = at.block != SGC_SCALAR && at.i != at.j;
      if (twice && at.i > at.j) std::swap(at.i, at.j);
      merged[{at.block, at.i, at.j}] += twice ? value / 2 : value;
    }
    Terms terms;
    for (const auto& [at, value] : merged) terms.add(std::apply(entry, at), value);
    return terms;
  }

  template <class Function>
  void pass_to(Function function) const {
    detail::check(
        function(std::ssize(values_), blocks_.data(), i_.data(), j_.data(), values_.data()));
  }

  std::vector<Index> blocks_, i_, j_;
  std::vector<double> values_;
};

// This is max x'Qx / 2 + c'x over the unit box.
struct BoxQp {
  Matrix q;
  std::vector<double> c;
};

inline BoxQp generate_boxqp(Index size, double density, Index seed = 0) {
  detail::check(sgc_generate_boxqp(size, density, seed, nullptr, size, nullptr));
  BoxQp data{Matrix(size, size), std::vector<double>(static_cast<std::size_t>(size))};
  detail::check(sgc_generate_boxqp(size, density, seed, data.q.data(), size, data.c.data()));
  return data;
}

inline Matrix generate_covariance(Index size, Index seed = 0) {
  detail::check(sgc_generate_covariance(size, seed, nullptr, size));
  Matrix covariance(size, size);
  detail::check(sgc_generate_covariance(size, seed, covariance.data(), size));
  return covariance;
}

// This is a problem that belongs to a Problem or a Solver.
class ProblemRef {
 public:
  explicit ProblemRef(sgc_problem* handle) : handle_(handle) {}
  sgc_problem* get() { return handle_; }
  const sgc_problem* get() const { return handle_; }

  Index add_block(Index order) {
    return detail::result<Index>(sgc_problem_add_block, get(), order);
  }
  Index add_cone(Index order, Shape shape = Shape::cone) {
    return detail::result<Index>(sgc_problem_add_cone, get(), static_cast<sgc_shape>(shape), order);
  }
  Index add_scalars(Index count, Range bounds = {}) {
    return detail::result<Index>(sgc_problem_add_scalars, get(), count, bounds.lower, bounds.upper);
  }
  void set_bounds(Variable at, Range bounds) {
    detail::check(sgc_problem_set_bounds(get(), at.block, at.i, at.j, bounds.lower, bounds.upper));
  }
  void set_integer(Index scalar, bool integer = true) {
    detail::check(sgc_problem_set_integer(get(), scalar, integer ? 1 : 0));
  }
  void set_trace_bound(Index block, double bound) {
    detail::check(sgc_problem_set_trace_bound(get(), block, bound));
  }
  void set_l1_bound(Index block, double bound) {
    detail::check(sgc_problem_set_l1_bound(get(), block, bound));
  }
  void set_name(Index block, Index index, const std::string& name) {
    detail::check(sgc_problem_set_name(get(), block, index, name.c_str()));
  }

  void set_sense(Sense sense) {
    detail::check(sgc_problem_set_sense(get(), static_cast<sgc_sense>(sense)));
  }
  void set_objective(const Terms& terms, double constant = 0) {
    terms.pass_to(
        [&](auto... form) { return sgc_problem_set_objective(get(), form..., constant); });
  }
  void minimise(const ProblemSum& sum) {
    set_objective(Terms::as_written(sum), sum.constant);
    set_sense(Sense::minimise);
  }
  void maximise(const ProblemSum& sum) {
    set_objective(Terms::as_written(sum), sum.constant);
    set_sense(Sense::maximise);
  }
  // The products must be convex in a minimisation, and concave in a maximisation.
  void set_products(const std::vector<ScalarProduct>& products) {
    std::vector<Index> i, j;
    std::vector<double> values;
    for (const ScalarProduct& product : products) {
      i.push_back(product.i);
      j.push_back(product.j);
      values.push_back(product.value);
    }
    detail::check(
        sgc_problem_set_products(get(), std::ssize(i), i.data(), j.data(), values.data()));
  }
  void set_cost(Variable at, double value) {
    detail::check(sgc_problem_set_cost(get(), at.block, at.i, at.j, value));
  }

  Index add_row(const Terms& terms, Range range) {
    Index row = 0;
    terms.pass_to([&](auto... form) {
      return sgc_problem_add_row(get(), form..., range.lower, range.upper, &row);
    });
    return row;
  }
  Index add_row(const Relation<Variable>& relation) {
    return add_row(Terms::as_written(relation.sum), relation.range_of_terms());
  }
  void set_row_terms(Index row, const Terms& terms) {
    terms.pass_to([&](auto... form) { return sgc_problem_set_row_terms(get(), row, form...); });
  }
  void set_row_range(Index row, Range range) {
    detail::check(sgc_problem_set_row_range(get(), row, range.lower, range.upper));
  }
  void remove_row(Index row) { detail::check(sgc_problem_remove_row(get(), row)); }

  Sense sense() const { return static_cast<Sense>(detail::checked(sgc_problem_sense(get()))); }
  Index block_count() const { return detail::checked(sgc_problem_block_count(get())); }
  Index block_order(Index block) const {
    return detail::checked(sgc_problem_block_order(get(), block));
  }
  Shape block_shape(Index block) const {
    return static_cast<Shape>(detail::checked(sgc_problem_block_shape(get(), block)));
  }
  Index scalars_before(Index block) const {
    return detail::checked(sgc_problem_scalars_before(get(), block));
  }
  Index scalar_count() const { return detail::checked(sgc_problem_scalar_count(get())); }
  bool is_integer(Index scalar) const {
    return detail::checked(sgc_problem_is_integer(get(), scalar)) == 1;
  }
  Index row_count() const { return detail::checked(sgc_problem_row_count(get())); }
  bool has_row(Index row) const { return sgc_problem_row_size(get(), row) >= 0; }
  double cost(Variable at) const {
    return detail::checked(sgc_problem_cost(get(), at.block, at.i, at.j));
  }
  double constant() const { return detail::checked(sgc_problem_constant(get())); }
  double trace_bound(Index block) const {
    return detail::checked(sgc_problem_trace_bound(get(), block));
  }
  double l1_bound(Index block) const { return detail::checked(sgc_problem_l1_bound(get(), block)); }
  std::string name(Index block, Index index) const {
    return detail::checked(sgc_problem_name(get(), block, index));
  }

  Range bounds(Variable at) const {
    Range range;
    detail::check(sgc_problem_bounds(get(), at.block, at.i, at.j, &range.lower, &range.upper));
    return range;
  }
  Range row_range(Index row) const {
    Range range;
    detail::check(sgc_problem_row_range(get(), row, &range.lower, &range.upper));
    return range;
  }
  std::vector<Term> row_terms(Index row) const {
    const auto count =
        static_cast<std::size_t>(has_row(row) ? sgc_problem_row_size(get(), row) : 0);
    std::vector<Index> blocks(count);
    std::vector<Index> i(count);
    std::vector<Index> j(count);
    std::vector<double> values(count);
    detail::check(sgc_problem_row_terms(get(), row, std::ssize(i), blocks.data(), i.data(),
                                        j.data(), values.data()));
    std::vector<Term> terms(count);
    for (std::size_t k = 0; k < count; ++k) terms[k] = {{blocks[k], i[k], j[k]}, values[k]};
    return terms;
  }

  std::vector<ScalarProduct> products() const {
    const auto count = static_cast<std::size_t>(detail::checked(sgc_problem_product_count(get())));
    std::vector<Index> i(count), j(count);
    std::vector<double> values(count);
    detail::check(sgc_problem_products(get(), std::ssize(i), i.data(), j.data(), values.data()));
    std::vector<ScalarProduct> products(count);
    for (std::size_t k = 0; k < count; ++k) products[k] = {i[k], j[k], values[k]};
    return products;
  }

  bool is_spca() const { return detail::checked(sgc_problem_is_spca(get())) == 1; }
  bool has_program() const { return detail::checked(sgc_problem_has_program(get())) == 1; }
  // This returns a variable of the program that the problem relaxes, in terms of the problem's.
  ProblemSum locate(Unknown variable) const {
    Index block = 0;
    Index index = 0;
    double origin = 0;
    double unit = 0;
    detail::check(sgc_problem_locate(get(), variable.index, &block, &index, &origin, &unit));
    if (unit == 0) return origin;
    return origin + unit * (block == SGC_SCALAR ? scalar(index) : entry(block, 0, index));
  }

  void write_sdpa(const std::string& path) const {
    detail::check(sgc_problem_write_sdpa(get(), path.c_str()));
  }

 protected:
  sgc_problem* exchange(sgc_problem* handle) noexcept { return std::exchange(handle_, handle); }

 private:
  sgc_problem* handle_;
};

class Problem : public ProblemRef {
 public:
  // This takes over a handle from the C interface.
  explicit Problem(sgc_problem* handle) : ProblemRef(handle) {}
  Problem() : Problem(detail::result<sgc_problem*>(sgc_problem_create)) {}
  Problem(Problem&& other) noexcept : Problem(other.exchange(nullptr)) {}
  Problem& operator=(Problem&& other) noexcept {
    sgc_problem_free(exchange(other.exchange(nullptr)));
    return *this;
  }
  ~Problem() { sgc_problem_free(get()); }

  static Problem boxqp(MatrixView q, std::span<const double> c) {
    if (std::ssize(c) != q.order) throw Error(SGC_ERROR_ARGUMENT, "c and Q differ in size");
    return Problem(
        detail::result<sgc_problem*>(sgc_problem_create_boxqp, q.order, q.data, q.ld, c.data()));
  }
  static Problem boxqp(const BoxQp& data) { return boxqp(data.q, data.c); }
  static Problem spca(MatrixView covariance, double sparsity) {
    return Problem(detail::result<sgc_problem*>(sgc_problem_create_spca, covariance.order,
                                                covariance.data, covariance.ld, sparsity));
  }
  static Problem clone(const ProblemRef& problem) {
    return Problem(detail::result<sgc_problem*>(sgc_problem_clone, problem.get()));
  }
};

}  // namespace sgcut

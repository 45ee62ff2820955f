#include <algorithm>
#include <vector>

#include "base/error.hpp"
#include "base/limits.hpp"
#include "base/types.hpp"
#include "bindings/c/boundary.hpp"
#include "bindings/c/handles.hpp"
#include "io/formats.hpp"
#include "linalg/matrix.hpp"
#include "model/boxqp.hpp"
#include "model/covariance.hpp"
#include "model/problem.hpp"
#include "model/spca.hpp"
#include "relax/boxqp.hpp"

using namespace sgc;
using namespace sgc::capi;

namespace {

const Problem& core(const sgc_problem* problem) { return need(problem, "problem").value.problem; }

Problem& edit(sgc_problem* problem) {
  if (need(problem, "problem").owner != nullptr && problem->owner->busy()) {
    fail(SGC_ERROR_STATE, "the problem cannot change while it is being solved");
  }
  return problem->value.problem;
}

std::vector<Term> to_terms(const Problem& problem, Index count, const Index* blocks, const Index* i,
                           const Index* j, const double* values) {
  const auto block = array(count, blocks, "blocks");
  const auto row = array(count, i, "i");
  const auto column = array(count, j, "j");
  const View value = finite_array(count, values, "values");
  std::vector<Term> terms(count);
  for (Index k = 0; k < count; ++k) {
    terms[k] = problem.term({block[k], row[k], column[k]}, value[k]);
  }
  return terms;
}

}  // namespace

sgc_error sgc_problem_create(sgc_problem** problem) {
  return create(problem, "problem", [] { return Problem(); });
}

sgc_error sgc_problem_create_boxqp(int64_t size, const double* q, int64_t ld, const double* c,
                                   sgc_problem** problem) {
  return create(problem, "problem", [&] {
    check_boxqp_size(size);
    check_ld(ld, size);
    const View linear = finite_array(size, c, "c");
    BoxQp data{Vector(linear.begin(), linear.end()), Matrix(size, size)};
    for (Index j = 0; j < size; ++j) std::copy_n(&need(q, "q") + j * ld, size, &data.q(0, j));
    finite_array(size * size, data.q.data(), "q");
    return boxqp_relaxation(data);
  });
}

sgc_error sgc_problem_create_spca(int64_t size, const double* covariance, int64_t ld,
                                  double sparsity, sgc_problem** problem) {
  return create(problem, "problem", [&] {
    Matrix copy;
    copy_symmetric(size, covariance, ld, "covariance", copy);
    return Instance::spca(spca_relaxation(copy, sparsity));
  });
}

int64_t sgc_problem_is_spca(const sgc_problem* problem) {
  return answer([&] { return Index{need(problem, "problem").value.is_spca() ? 1 : 0}; });
}

sgc_error sgc_problem_clone(const sgc_problem* problem, sgc_problem** clone) {
  return create(clone, "clone", [&] { return need(problem, "problem").value; });
}

void sgc_problem_free(sgc_problem* problem) {
  if (problem != nullptr && problem->owner == nullptr) delete problem;
}

sgc_error sgc_generate_boxqp(int64_t size, double density, int64_t seed, double* q, int64_t ld,
                             double* c) {
  return guard([&] {
    check_boxqp_size(size);
    require(density >= 0 && density <= 1, "density must be in [0, 1], not {}", density);
    if (q == nullptr && c == nullptr) return;
    const BoxQp data = generate_boxqp(size, density, seed);
    write_matrix(data.q, q, ld, "q");
    std::ranges::copy(data.c, &need(c, "c"));
  });
}

sgc_error sgc_generate_covariance(int64_t size, int64_t seed, double* covariance, int64_t ld) {
  return guard([&] {
    limits::check_order(size);
    if (covariance != nullptr) {
      write_matrix(generate_covariance(size, seed), covariance, ld, "covariance");
    }
  });
}

sgc_error sgc_problem_add_block(sgc_problem* problem, int64_t order, int64_t* block) {
  return guard([&] { write_optional(block, edit(problem).add_block(order)); });
}

sgc_error sgc_problem_add_cone(sgc_problem* problem, sgc_shape shape, int64_t order,
                               int64_t* block) {
  return guard([&] {
    require(shape == SGC_SHAPE_CONE || shape == SGC_SHAPE_ROTATED_CONE,
            "shape is {}, which is no cone", shape);
    write_optional(block, edit(problem).add_cone(order, shape == SGC_SHAPE_ROTATED_CONE));
  });
}

sgc_error sgc_problem_set_products(sgc_problem* problem, int64_t count, const int64_t* i,
                                   const int64_t* j, const double* values) {
  return guard([&] {
    const auto first = array(count, i, "i");
    const auto second = array(count, j, "j");
    const View value = finite_array(count, values, "values");
    Form products(count);
    for (Index k = 0; k < count; ++k) products[k] = {first[k], second[k], value[k]};
    edit(problem).set_products(std::move(products));
  });
}

sgc_error sgc_problem_add_scalars(sgc_problem* problem, int64_t count, double lower, double upper,
                                  int64_t* first) {
  return guard([&] { write_optional(first, edit(problem).add_scalars(count, {lower, upper})); });
}

sgc_error sgc_problem_set_bounds(sgc_problem* problem, int64_t block, int64_t i, int64_t j,
                                 double lower, double upper) {
  return guard([&] {
    edit(problem).set_bounds(core(problem).column({block, i, j}), {lower, upper});
  });
}

sgc_error sgc_problem_set_integer(sgc_problem* problem, int64_t scalar, int64_t integer) {
  return guard([&] { edit(problem).set_integer(scalar, to_flag(integer, "integer")); });
}

sgc_error sgc_problem_set_trace_bound(sgc_problem* problem, int64_t block, double bound) {
  return guard([&] { edit(problem).set_trace_bound(block, bound); });
}

sgc_error sgc_problem_set_l1_bound(sgc_problem* problem, int64_t block, double bound) {
  return guard([&] { edit(problem).set_l1_bound(block, bound); });
}

sgc_error sgc_problem_set_name(sgc_problem* problem, int64_t block, int64_t index,
                               const char* name) {
  return guard([&] { edit(problem).set_name(block, index, text(name, "name")); });
}

sgc_error sgc_problem_set_sense(sgc_problem* problem, sgc_sense sense) {
  return guard([&] { edit(problem).set_sense(to_sense(sense)); });
}

sgc_error sgc_problem_set_objective(sgc_problem* problem, int64_t count, const int64_t* blocks,
                                    const int64_t* i, const int64_t* j, const double* values,
                                    double constant) {
  return guard([&] {
    edit(problem).set_objective(to_terms(core(problem), count, blocks, i, j, values), constant);
  });
}

sgc_error sgc_problem_set_cost(sgc_problem* problem, int64_t block, int64_t i, int64_t j,
                               double value) {
  return guard([&] {
    const Term term = core(problem).term({block, i, j}, value);
    edit(problem).set_cost(term.column, term.value);
  });
}

sgc_error sgc_problem_add_row(sgc_problem* problem, int64_t count, const int64_t* blocks,
                              const int64_t* i, const int64_t* j, const double* values,
                              double lower, double upper, int64_t* row) {
  return guard([&] {
    const std::vector<Term> terms = to_terms(core(problem), count, blocks, i, j, values);
    write_optional(row, edit(problem).add_row(terms, {lower, upper}));
  });
}

sgc_error sgc_problem_set_row_terms(sgc_problem* problem, int64_t row, int64_t count,
                                    const int64_t* blocks, const int64_t* i, const int64_t* j,
                                    const double* values) {
  return guard(
      [&] { edit(problem).set_terms(row, to_terms(core(problem), count, blocks, i, j, values)); });
}

sgc_error sgc_problem_set_row_range(sgc_problem* problem, int64_t row, double lower, double upper) {
  return guard([&] { edit(problem).set_range(row, {lower, upper}); });
}

sgc_error sgc_problem_remove_row(sgc_problem* problem, int64_t row) {
  return guard([&] { edit(problem).remove_row(row); });
}

sgc_sense sgc_problem_sense(const sgc_problem* problem) {
  return answer([&] { return from_sense(core(problem).sense()); });
}

int64_t sgc_problem_block_count(const sgc_problem* problem) {
  return answer([&] { return std::ssize(core(problem).blocks()); });
}

int64_t sgc_problem_block_order(const sgc_problem* problem, int64_t block) {
  return answer([&] { return core(problem).block(block).order; });
}

sgc_shape sgc_problem_block_shape(const sgc_problem* problem, int64_t block) {
  return answer([&] { return static_cast<sgc_shape>(core(problem).block(block).shape); });
}

int64_t sgc_problem_product_count(const sgc_problem* problem) {
  return answer([&] { return std::ssize(core(problem).products()); });
}

sgc_error sgc_problem_products(const sgc_problem* problem, int64_t capacity, int64_t* i, int64_t* j,
                               double* values) {
  return guard([&] {
    const Form& products = core(problem).products();
    const Index count = std::ssize(products);
    for (Index k = 0; k < count; ++k) {
      output(capacity, i, count, "i")[k] = core(problem).variable(products[k].i).i;
      output(capacity, j, count, "j")[k] = core(problem).variable(products[k].j).i;
      output(capacity, values, count, "values")[k] = products[k].value;
    }
  });
}

int64_t sgc_problem_scalars_before(const sgc_problem* problem, int64_t block) {
  return answer([&] {
    const auto runs = core(problem).scalar_runs();
    const auto next =
        std::ranges::upper_bound(runs, core(problem).block(block).first, {}, &ScalarRun::first);
    return next == runs.end() ? core(problem).scalars() : next->first_scalar;
  });
}

int64_t sgc_problem_scalar_count(const sgc_problem* problem) {
  return answer([&] { return core(problem).scalars(); });
}

int64_t sgc_problem_is_integer(const sgc_problem* problem, int64_t scalar) {
  return answer([&] {
    core(problem).column({Variable::scalar, scalar, 0});
    return static_cast<Index>(core(problem).integers().count(scalar));
  });
}

int64_t sgc_problem_row_count(const sgc_problem* problem) {
  return answer([&] { return core(problem).rows(); });
}

int64_t sgc_problem_row_size(const sgc_problem* problem, int64_t row) {
  return answer(
      [&] { return core(problem).has_row(row) ? std::ssize(core(problem).terms(row)) : -1; });
}

sgc_error sgc_problem_row_terms(const sgc_problem* problem, int64_t row, int64_t capacity,
                                int64_t* blocks, int64_t* i, int64_t* j, double* values) {
  return guard([&] {
    core(problem).check_row(row);
    const Terms terms = core(problem).terms(row);
    const Index count = std::ssize(terms);
    for (Index k = 0; k < count; ++k) {
      const Variable variable = core(problem).variable(terms[k].column);
      output(capacity, blocks, count, "blocks")[k] = variable.block;
      output(capacity, i, count, "i")[k] = variable.i;
      output(capacity, j, count, "j")[k] = variable.j;
      output(capacity, values, count, "values")[k] = terms[k].value / variable.multiplicity();
    }
  });
}

sgc_error sgc_problem_row_range(const sgc_problem* problem, int64_t row, double* lower,
                                double* upper) {
  return guard([&] {
    core(problem).check_row(row);
    write_range(core(problem).range(row), lower, upper);
  });
}

sgc_error sgc_problem_bounds(const sgc_problem* problem, int64_t block, int64_t i, int64_t j,
                             double* lower, double* upper) {
  return guard([&] {
    write_range(core(problem).bounds(core(problem).column({block, i, j})), lower, upper);
  });
}

double sgc_problem_cost(const sgc_problem* problem, int64_t block, int64_t i, int64_t j) {
  return answer([&] {
    const Variable variable{block, i, j};
    return core(problem).cost(core(problem).column(variable)) / variable.multiplicity();
  });
}

double sgc_problem_constant(const sgc_problem* problem) {
  return answer([&] { return core(problem).constant(); });
}

double sgc_problem_trace_bound(const sgc_problem* problem, int64_t block) {
  return answer([&] { return core(problem).block(block).trace_bound; });
}

double sgc_problem_l1_bound(const sgc_problem* problem, int64_t block) {
  return answer([&] { return core(problem).block(block).l1_bound; });
}

const char* sgc_problem_name(const sgc_problem* problem, int64_t block, int64_t index) {
  return answer([&] {
    const Block& found = core(problem).block(block);
    core(problem).column({block, index, index});
    return found.names.empty() ? "" : found.names[index].c_str();
  });
}

sgc_error sgc_problem_write_sdpa(const sgc_problem* problem, const char* path) {
  return guard([&] { write_sdpa(core(problem), text(path, "path")); });
}

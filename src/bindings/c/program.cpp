#include <algorithm>
#include <memory>
#include <utility>
#include <vector>

#include "base/error.hpp"
#include "bindings/c/boundary.hpp"
#include "bindings/c/handles.hpp"
#include "heuristics/sequential_qp.hpp"
#include "io/formats.hpp"
#include "model/choices.hpp"
#include "model/maxcut.hpp"
#include "model/program.hpp"
#include "model/range.hpp"
#include "relax/relaxation.hpp"

using namespace sgc;
using namespace sgc::capi;

namespace {

static_assert(SGC_LINEAR == Monomial::none);

const Program& core(const sgc_program* program) { return need(program, "program").value; }
Program& edit(sgc_program* program) { return need(program, "program").value; }

Form to_form(Index count, const Index* i, const Index* j, const double* values) {
  const auto first = array(count, i, "i");
  const auto second = array(count, j, "j");
  const View value = finite_array(count, values, "values");
  Form form(count);
  for (Index k = 0; k < count; ++k) form[k] = {first[k], second[k], value[k]};
  return form;
}

Form to_form(const Program& program, Index size, const double* q, Index ld, const double* c) {
  require(size >= 0 && size <= program.variables(), "size is {}, and the program has {} variables",
          size, program.variables());
  if (q != nullptr) check_ld(ld, size);
  Form form;
  const auto add = [&](Index i, Index j, double value) {
    if (value != 0) form.push_back({i, j, value});
  };
  for (Index j = 0; j < size; ++j) {
    if (c != nullptr) add(Monomial::none, j, c[j]);
    for (Index i = 0; q != nullptr && i < size; ++i) add(i, j, q[i + j * ld]);
  }
  return form;
}

const Form& form_of(const sgc_program* program, Index row) {
  return row == SGC_OBJECTIVE ? core(program).objective()
                              : item(core(program).rows(), row, "row").form;
}

const Lifting& lifting_of(const sgc_problem* problem) {
  const Lifting* lifting = need(problem, "problem").value.lifting.get();
  if (lifting == nullptr)
    fail(SGC_ERROR_STATE, "the problem is not the relaxation of a quadratic program");
  return *lifting;
}

View point_of(const Program& program, Index size, const double* x) {
  require(size == program.variables(), "size is {}, and the program has {} variables", size,
          program.variables());
  return finite_array(size, x, "x");
}

}  // namespace

sgc_error sgc_program_create(sgc_program** program) {
  return create(program, "program", [] { return Program(); });
}

sgc_error sgc_program_create_maxcut(int64_t nodes, int64_t count, const int64_t* i,
                                    const int64_t* j, const double* weights,
                                    sgc_program** program) {
  return create(program, "program", [&] {
    const auto first = array(count, i, "i");
    const auto second = array(count, j, "j");
    std::vector<Edge> edges(count);
    for (Index k = 0; k < count; ++k)
      edges[k] = {first[k], second[k], weights != nullptr ? weights[k] : 1};
    return maxcut_program(nodes, std::move(edges));
  });
}

sgc_error sgc_program_clone(const sgc_program* program, sgc_program** clone) {
  return create(clone, "clone", [&] { return core(program); });
}

void sgc_program_free(sgc_program* program) { delete program; }

sgc_error sgc_generate_graph(int64_t nodes, double density, int64_t seed, int64_t capacity,
                             int64_t* i, int64_t* j, double* weights, int64_t* count) {
  return guard([&] {
    const std::vector<Edge> edges = generate_graph(nodes, density, seed);
    const Index size = need(count, "count") = std::ssize(edges);
    if (i == nullptr && j == nullptr && weights == nullptr) return;
    std::ranges::transform(edges, output(capacity, i, size, "i").begin(), &Edge::i);
    std::ranges::transform(edges, output(capacity, j, size, "j").begin(), &Edge::j);
    std::ranges::transform(edges, output(capacity, weights, size, "weights").begin(),
                           &Edge::weight);
  });
}

sgc_error sgc_program_add_variables(sgc_program* program, int64_t count, sgc_variable_type type,
                                    double lower, double upper, int64_t* first) {
  return guard([&] {
    require(type >= SGC_CONTINUOUS && type <= SGC_SEMI_INTEGER,
            "type is {}, which is no sgc_variable_type", type);
    Range bounds = checked({lower, upper});
    if (type == SGC_BINARY) bounds = {std::max(lower, 0.0), std::min(upper, 1.0)};
    const bool integer = type != SGC_CONTINUOUS && type != SGC_SEMI_CONTINUOUS;
    write_optional(
        first, edit(program).add_variables(count, bounds, integer, type >= SGC_SEMI_CONTINUOUS));
  });
}

sgc_error sgc_program_set_bounds(sgc_program* program, int64_t variable, double lower,
                                 double upper) {
  return guard([&] { edit(program).set_bounds(variable, {lower, upper}); });
}

sgc_error sgc_program_set_name(sgc_program* program, int64_t variable, const char* name) {
  return guard([&] { edit(program).set_name(variable, text(name, "name")); });
}

sgc_error sgc_program_set_sense(sgc_program* program, sgc_sense sense) {
  return guard([&] { edit(program).set_sense(to_sense(sense)); });
}

sgc_error sgc_program_set_objective(sgc_program* program, int64_t count, const int64_t* i,
                                    const int64_t* j, const double* values, double constant) {
  return guard([&] { edit(program).set_objective(to_form(count, i, j, values), constant); });
}

sgc_error sgc_program_set_dense_objective(sgc_program* program, int64_t size, const double* q,
                                          int64_t ld, const double* c, double constant) {
  return guard(
      [&] { edit(program).set_objective(to_form(core(program), size, q, ld, c), constant); });
}

sgc_error sgc_program_add_row(sgc_program* program, int64_t count, const int64_t* i,
                              const int64_t* j, const double* values, double lower, double upper,
                              int64_t* row) {
  return guard([&] {
    write_optional(row, edit(program).add_row(to_form(count, i, j, values), {lower, upper}));
  });
}

sgc_error sgc_program_add_dense_row(sgc_program* program, int64_t size, const double* q, int64_t ld,
                                    const double* c, double lower, double upper, int64_t* row) {
  return guard([&] {
    write_optional(row,
                   edit(program).add_row(to_form(core(program), size, q, ld, c), {lower, upper}));
  });
}

int64_t sgc_program_is_maxcut(const sgc_program* program) {
  return answer([&] { return Index{core(program).is_cut() ? 1 : 0}; });
}

sgc_sense sgc_program_sense(const sgc_program* program) {
  return answer([&] { return from_sense(core(program).sense()); });
}

int64_t sgc_program_variable_count(const sgc_program* program) {
  return answer([&] { return core(program).variables(); });
}

sgc_variable_type sgc_program_variable_type(const sgc_program* program, int64_t variable) {
  return answer([&]() -> sgc_variable_type {
    const Program& model = core(program);
    item(model.bounds(), variable, "variable");
    if (model.is_semicontinuous(variable))
      return model.integer(variable) ? SGC_SEMI_INTEGER : SGC_SEMI_CONTINUOUS;
    if (!model.integer(variable)) return SGC_CONTINUOUS;
    return model.is_binary(variable) ? SGC_BINARY : SGC_INTEGER;
  });
}

sgc_error sgc_program_bounds(const sgc_program* program, int64_t variable, double* lower,
                             double* upper) {
  return guard(
      [&] { write_range(item(core(program).bounds(), variable, "variable"), lower, upper); });
}

const char* sgc_program_name(const sgc_program* program, int64_t variable) {
  return answer([&] {
    core(program).check_variable(variable);
    return lend(core(program).name(variable));
  });
}

int64_t sgc_program_row_count(const sgc_program* program) {
  return answer([&] { return std::ssize(core(program).rows()); });
}

int64_t sgc_program_row_size(const sgc_program* program, int64_t row) {
  return answer([&] { return std::ssize(form_of(program, row)); });
}

sgc_error sgc_program_row_terms(const sgc_program* program, int64_t row, int64_t capacity,
                                int64_t* i, int64_t* j, double* values) {
  return guard([&] {
    const Form& form = form_of(program, row);
    const Index count = std::ssize(form);
    std::ranges::transform(form, output(capacity, i, count, "i").begin(), &Monomial::i);
    std::ranges::transform(form, output(capacity, j, count, "j").begin(), &Monomial::j);
    std::ranges::transform(form, output(capacity, values, count, "values").begin(),
                           &Monomial::value);
  });
}

sgc_error sgc_program_row_range(const sgc_program* program, int64_t row, double* lower,
                                double* upper) {
  return guard([&] { write_range(item(core(program).rows(), row, "row").range, lower, upper); });
}

double sgc_program_constant(const sgc_program* program) {
  return answer([&] { return core(program).constant(); });
}

sgc_error sgc_program_write(const sgc_program* program, const char* path) {
  return guard([&] { write_program(core(program), text(path, "path")); });
}

sgc_error sgc_program_evaluate(const sgc_program* program, int64_t size, const double* x,
                               double* value, double* violation) {
  return guard([&] {
    const View point = point_of(core(program), size, x);
    need(value, "value") = core(program).value(point);
    need(violation, "violation") = core(program).violation(point);
  });
}

sgc_error sgc_program_duals(const sgc_program* program, int64_t size, const double* x,
                            int64_t capacity, double* row_duals, double* bound_duals) {
  return guard([&] {
    const Program& model = core(program);
    const View point = point_of(model, size, x);
    const auto of_rows = output(capacity, row_duals, std::ssize(model.rows()), "row_duals");
    const auto of_bounds = output(size, bound_duals, size, "bound_duals");
    const Duals duals = find_duals(with_choices_made(model, point), point);
    std::copy_n(duals.rows.begin(), model.rows().size(), of_rows.begin());
    std::ranges::copy(duals.bounds, of_bounds.begin());
  });
}

sgc_error sgc_program_relax(const sgc_program* program, int64_t triangles, sgc_problem** problem) {
  return create(problem, "problem", [&] {
    return relax(std::make_shared<Program>(core(program)), to_flag(triangles, "triangles"));
  });
}

int64_t sgc_problem_has_program(const sgc_problem* problem) {
  return answer([&] { return Index{need(problem, "problem").value.lifting ? 1 : 0}; });
}

sgc_error sgc_problem_program(const sgc_problem* problem, sgc_program** program) {
  return create(program, "program", [&] { return as_stated(*lifting_of(problem).program); });
}

sgc_error sgc_problem_locate(const sgc_problem* problem, int64_t variable, int64_t* block,
                             int64_t* index, double* origin, double* unit) {
  return guard([&] {
    const Axis& axis = item(lifting_of(problem).axes, variable, "variable");
    const Index column = lifting_of(problem).columns[variable];
    const Variable place =
        column < 0 ? Variable{Variable::scalar, -1, 0} : problem->value.problem.variable(column);
    need(block, "block") = place.block;
    need(index, "index") = place.block == Variable::scalar ? place.i : place.j;
    need(origin, "origin") = axis.origin;
    need(unit, "unit") = axis.unit;
  });
}

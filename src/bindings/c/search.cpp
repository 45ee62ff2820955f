#include "search/search.hpp"

#include <algorithm>
#include <cmath>
#include <memory>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "base/error.hpp"
#include "base/types.hpp"
#include "bindings/c/boundary.hpp"
#include "bindings/c/float_mode.hpp"
#include "bindings/c/handles.hpp"
#include "io/formats.hpp"
#include "io/source.hpp"
#include "io/stored/stored.hpp"
#include "linalg/kernels.hpp"
#include "linalg/matrix.hpp"
#include "methods/options.hpp"

using namespace sgc;
using namespace sgc::capi;

struct sgc_search {
  explicit sgc_search(const Instance& given) : instance(given.for_search()), value(instance) {
    value.on_checkpoint = [this](const Tree& tree, const std::string& path) {
      write_tree(instance, tree, path);
    };
  }

  const Instance instance;
  Search value;
};

namespace {

thread_local std::string search_option_text;

const Search& core(const sgc_search* search) { return need(search, "search").value; }

Search& edit(sgc_search* search) {
  if (core(search).busy())
    fail(SGC_ERROR_STATE, "a search cannot be changed from its own callback");
  return search->value;
}

// This returns a solution with a value for each of the search's variables, and no more.
Solution visible_solution(const sgc_search* search) {
  const Solution& whole = need_solution(core(search).solution());
  if (search->instance.lifting)
    return {{whole.x.begin(), whole.x.begin() + core(search).variables()}, whole.value};
  Solution scalars{{}, whole.value};
  for (const Index column : search->instance.problem.scalar_columns())
    scalars.x.push_back(whole.x[column]);
  return scalars;
}

double of_solution(const sgc_search* search, double Solution::*member) {
  return answer([&] {
    const std::optional<Solution>& solution = core(search).solution();
    return solution ? *solution.*member : not_a_number;
  });
}

}  // namespace

sgc_error sgc_search_create(const sgc_problem* problem, sgc_search** search) {
  return create(search, "search",
                [&]() -> const Instance& { return need(problem, "problem").value; });
}

sgc_error sgc_search_create_for_program(const sgc_program* program, sgc_search** search) {
  return create(search, "search", [&] {
    return Instance::bare(std::make_shared<const Program>(need(program, "program").value));
  });
}

void sgc_search_free(sgc_search* search) { delete search; }

sgc_error sgc_search_set_option(sgc_search* search, const char* name, const char* value) {
  return guard([&] { edit(search).set_option(text(name, "name"), text(value, "value")); });
}

sgc_error sgc_search_set_option_number(sgc_search* search, const char* name, double value) {
  return guard([&] { edit(search).set_option(text(name, "name"), fmt::format("{}", value)); });
}

const char* sgc_search_option(const sgc_search* search, const char* name) {
  return answer([&] {
    search_option_text = get_option(core(search).options(), Scope::search, text(name, "name"));
    return search_option_text.c_str();
  });
}

sgc_error sgc_search_set_progress_callback(sgc_search* search, sgc_search_callback callback,
                                           void* data) {
  return guard([&] {
    const auto call = [=] { return call_host(callback, search, data) != 0; };
    edit(search).on_progress = callback != nullptr ? call : decltype(Search::on_progress)();
  });
}

sgc_error sgc_search_offer_solution(sgc_search* search, int64_t size, const double* x,
                                    int64_t* feasible) {
  return guard(
      [&] { write_optional(feasible, edit(search).offer(finite_array(size, x, "x")) ? 1 : 0); });
}

sgc_error sgc_search_offer_solution_file(sgc_search* search, const char* path, int64_t* feasible) {
  return guard([&] {
    Search& target = edit(search);
    std::vector<std::string> names(target.variables());
    for (Index j = 0; j < target.variables(); ++j)
      names[j] = solution_name(search->instance, {}, j);
    const Deadline none;
    write_optional(
        feasible,
        target.offer(read_solution(read_source(text(path, "path"), none), names)) ? 1 : 0);
  });
}

sgc_error sgc_search_solve(sgc_search* search, sgc_status* status) {
  return guard([&] { write_optional(status, static_cast<sgc_status>(edit(search).solve())); });
}

sgc_error sgc_search_step(sgc_search* search, sgc_status* status) {
  return guard([&] { write_optional(status, static_cast<sgc_status>(edit(search).step())); });
}

void sgc_search_cancel(const sgc_search* search) {
  if (search != nullptr) search->value.cancel();
}

sgc_status sgc_search_status(const sgc_search* search) {
  return answer([&] { return static_cast<sgc_status>(core(search).status()); });
}

double sgc_search_bound(const sgc_search* search) {
  return answer([&] {
    const double bound = core(search).bound();
    return std::isfinite(bound) ? core(search).subject().sign() * bound + 0.0 : not_a_number;
  });
}

double sgc_search_gap(const sgc_search* search) {
  return answer([&] { return core(search).gap(); });
}

int64_t sgc_search_nodes(const sgc_search* search) {
  return answer([&] { return core(search).nodes(); });
}

int64_t sgc_search_open_nodes(const sgc_search* search) {
  return answer([&] { return core(search).open_nodes(); });
}

int64_t sgc_search_iterations(const sgc_search* search) {
  return answer([&] { return core(search).iterations(); });
}

const char* sgc_search_method(const sgc_search* search) {
  return answer([&] { return core(search).method().data(); });
}

const char* sgc_search_node_kind(const sgc_search* search) {
  return answer([&] { return core(search).node_kind_name(); });
}

double sgc_search_seconds(const sgc_search* search) {
  return answer([&] { return core(search).seconds(); });
}

int64_t sgc_search_variable_count(const sgc_search* search) {
  return answer([&] { return core(search).variables(); });
}

const char* sgc_search_solution_name(const sgc_search* search, int64_t variable) {
  return answer([&] {
    const Index count = core(search).variables();
    require(variable >= 0 && variable < count, "variable is {}, and there are {}", variable, count);
    return lend(solution_name(search->instance, {}, variable));
  });
}

sgc_error sgc_search_solution(const sgc_search* search, int64_t capacity, double* x) {
  return guard([&] {
    const Vector found = visible_solution(search).x;
    std::ranges::copy(found, output(capacity, x, std::ssize(found), "x").begin());
  });
}

int64_t sgc_search_block_order(const sgc_search* search, int64_t block) {
  return answer([&] { return need(search, "search").instance.problem.block(block).order; });
}

sgc_error sgc_search_solution_matrix(const sgc_search* search, int64_t block, int64_t order,
                                     double* matrix, int64_t ld) {
  return guard([&] {
    const Solution& solution = need_solution(core(search).solution());
    const bool is_vector = search->instance.is_spca();
    if (search->instance.lifting && !is_vector)
      fail(SGC_ERROR_STATE, "the solution of a quadratic program has no blocks");
    const Block& found = search->instance.problem.block(block);
    check_order(order, found.order);
    Matrix values(order, order);
    for (Index j = 0; is_vector && j < order; ++j)
      add_scaled(solution.x[j], View(solution.x).first(order), values.column(j));
    if (!is_vector) unpack(found.of(solution.x), order, 1, values);
    write_matrix(values, matrix, ld, "matrix");
  });
}

double sgc_search_solution_value(const sgc_search* search) {
  return of_solution(search, &Solution::value);
}

double sgc_search_solution_violation(const sgc_search* search) {
  return of_solution(search, &Solution::violation);
}

sgc_error sgc_search_write_solution(const sgc_search* search, const char* path) {
  return guard([&] {
    const Solution solution = visible_solution(search);
    write_solution(search->instance, solution, text(path, "path"));
  });
}

int64_t sgc_search_note_count(const sgc_search* search) {
  return answer([&] { return std::ssize(core(search).notes()); });
}

const char* sgc_search_note(const sgc_search* search, int64_t index) {
  return answer([&] { return item(core(search).notes(), index).c_str(); });
}

sgc_error sgc_search_write_certificate(const sgc_search* search, const char* path) {
  return guard([&] {
    const Tree& tree = core(search).proved_tree();
    write_tree(search->instance, tree, text(path, "path"));
  });
}

sgc_error sgc_search_merge(sgc_search* search, const char* path) {
  return guard([&] {
    Search& target = edit(search);
    const Deadline none;
    target.merge(read_tree(search->instance, read_source(text(path, "path"), none)));
  });
}

sgc_error sgc_search_hand_out(sgc_search* search, const char* path, int64_t* found) {
  return guard([&] {
    need(found, "found") = 0;
    const std::string name = text(path, "path");
    *found =
        edit(search).hand_out([&](const Tree& piece) { write_tree(search->instance, piece, name); })
            ? 1
            : 0;
  });
}

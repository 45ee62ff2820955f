#pragma once

#include <cstddef>
#include <span>
#include <string>
#include <vector>

#include "sgcut/problem.hpp"

namespace sgcut {

enum class VariableType : Index {
  continuous = SGC_CONTINUOUS,
  integer = SGC_INTEGER,
  binary = SGC_BINARY,
  semi_continuous = SGC_SEMI_CONTINUOUS,
  semi_integer = SGC_SEMI_INTEGER
};

enum class ChoiceType : Index {
  indicator = SGC_INDICATOR,
  sos1 = SGC_SOS1,
  sos2 = SGC_SOS2,
  cardinality = SGC_CARDINALITY
};

// The row must hold if the binary variable has this value.
struct Indicator {
  Unknown binary;
  bool value;
  Relation<Unknown> row;
};

// At most `limit` of the variables are not zero.
struct LimitedSet {
  std::vector<Unknown> variables;
  Index limit;
};

struct Edge {
  Index i;
  Index j;
  double weight = 1;
};

namespace detail {

// These are terms or edges, as the C interface takes them.
struct TermLists {
  explicit TermLists(Index count)
      : i(static_cast<std::size_t>(checked(count))), j(i.size()), values(i.size()) {}
  explicit TermLists(const Quadratic& sum) {
    for (const auto& [product, value] : sum.terms) add(product.i, product.j, value);
  }

  void add(Index first, Index second, double value) {
    i.push_back(first);
    j.push_back(second);
    values.push_back(value);
  }
  template <class Function>
  void pass_to(Function function) {
    check(function(std::ssize(i), i.data(), j.data(), values.data()));
  }

  std::vector<Index> i, j;
  std::vector<double> values;
};

}  // namespace detail

inline std::vector<Edge> generate_graph(Index nodes, double density, Index seed = 0) {
  auto count =
      detail::result<Index>(sgc_generate_graph, nodes, density, seed, 0, nullptr, nullptr, nullptr);
  detail::TermLists found(count);
  found.pass_to(
      [&](auto... lists) { return sgc_generate_graph(nodes, density, seed, lists..., &count); });
  std::vector<Edge> edges;
  for (std::size_t k = 0; k < found.i.size(); ++k)
    edges.push_back({found.i[k], found.j[k], found.values[k]});
  return edges;
}

// These are the rates at which the optimum moves with each row's active side, and with each
// variable's active bound.
struct Duals {
  std::vector<double> rows;
  std::vector<double> bounds;
};

struct Evaluation {
  double value;
  double violation;
};

class Program : public detail::Owner<sgc_program, sgc_program_free> {
 public:
  using Owner::Owner;
  Program() : Owner(detail::result<sgc_program*>(sgc_program_create)) {}

  static Program maxcut(Index nodes, std::span<const Edge> edges) {
    detail::TermLists lists(0);
    for (const Edge& edge : edges) lists.add(edge.i, edge.j, edge.weight);
    sgc_program* program = nullptr;
    lists.pass_to(
        [&](auto... graph) { return sgc_program_create_maxcut(nodes, graph..., &program); });
    return Program(program);
  }
  // This returns the program that a problem relaxes.
  static Program of(const ProblemRef& problem) {
    return Program(detail::result<sgc_program*>(sgc_problem_program, problem.get()));
  }
  Program clone() const { return Program(detail::result<sgc_program*>(sgc_program_clone, get())); }

  std::vector<Unknown> add_variables(Index count, Range bounds = {},
                                     VariableType type = VariableType::continuous) {
    const auto first =
        detail::result<Index>(sgc_program_add_variables, get(), count,
                              static_cast<sgc_variable_type>(type), bounds.lower, bounds.upper);
    std::vector<Unknown> added;
    for (Index k = 0; k < count; ++k) added.push_back({first + k});
    return added;
  }
  std::vector<Unknown> add_binaries(Index count) {
    return add_variables(count, {}, VariableType::binary);
  }
  Unknown add_variable(const std::string& name, Range bounds = {},
                       VariableType type = VariableType::continuous) {
    const Unknown added = add_variables(1, bounds, type)[0];
    set_name(added, name);
    return added;
  }
  void set_bounds(Unknown variable, Range bounds) {
    detail::check(sgc_program_set_bounds(get(), variable.index, bounds.lower, bounds.upper));
  }
  void set_name(Unknown variable, const std::string& name) {
    detail::check(sgc_program_set_name(get(), variable.index, name.c_str()));
  }

  void set_sense(Sense sense) {
    detail::check(sgc_program_set_sense(get(), static_cast<sgc_sense>(sense)));
  }
  void set_objective(const Quadratic& sum) {
    detail::TermLists(sum).pass_to(
        [&](auto... form) { return sgc_program_set_objective(get(), form..., sum.constant); });
  }
  // This sets the objective to x'Qx + c'x + constant, where c may be empty.
  void set_objective(MatrixView q, std::span<const double> c, double constant = 0) {
    detail::check(
        sgc_program_set_dense_objective(get(), q.order, q.data, q.ld, linear_part(q, c), constant));
  }
  void minimise(const Quadratic& sum) {
    set_objective(sum);
    set_sense(Sense::minimise);
  }
  void maximise(const Quadratic& sum) {
    set_objective(sum);
    set_sense(Sense::maximise);
  }

  Index add_row(const Relation<Product>& relation) {
    const Range range = relation.range_of_terms();
    Index row = 0;
    detail::TermLists(relation.sum).pass_to([&](auto... form) {
      return sgc_program_add_row(get(), form..., range.lower, range.upper, &row);
    });
    return row;
  }
  Index add_row(MatrixView q, std::span<const double> c, Range range) {
    return detail::result<Index>(sgc_program_add_dense_row, get(), q.order, q.data, q.ld,
                                 linear_part(q, c), range.lower, range.upper);
  }

  void add_indicator(Unknown binary, bool value, const Relation<Unknown>& row) {
    const Range range = row.range_of_terms();
    const detail::TermLists terms(row.sum);
    detail::check(sgc_program_add_indicator(get(), binary.index, value ? 1 : 0, std::ssize(terms.j),
                                            terms.j.data(), terms.values.data(), range.lower,
                                            range.upper));
  }
  // The type is 1 or 2.
  void add_sos(Index type, const std::vector<Unknown>& variables) {
    detail::check(
        sgc_program_add_sos(get(), type, std::ssize(variables), indices(variables).data()));
  }
  void add_cardinality(const std::vector<Unknown>& variables, Index limit) {
    detail::check(sgc_program_add_cardinality(get(), std::ssize(variables),
                                              indices(variables).data(), limit));
  }

  bool is_maxcut() const { return sgc_program_is_maxcut(get()) == 1; }
  Sense sense() const { return static_cast<Sense>(detail::checked(sgc_program_sense(get()))); }
  Index variable_count() const { return detail::checked(sgc_program_variable_count(get())); }
  Index row_count() const { return detail::checked(sgc_program_row_count(get())); }
  VariableType variable_type(Unknown variable) const {
    return static_cast<VariableType>(
        detail::checked(sgc_program_variable_type(get(), variable.index)));
  }
  std::string name(Unknown variable) const {
    return detail::checked(sgc_program_name(get(), variable.index));
  }
  Range bounds(Unknown variable) const {
    Range range;
    detail::check(sgc_program_bounds(get(), variable.index, &range.lower, &range.upper));
    return range;
  }
  Quadratic objective() const { return terms(SGC_OBJECTIVE) + sgc_program_constant(get()); }
  Relation<Product> row(Index row) const {
    Range range;
    detail::check(sgc_program_row_range(get(), row, &range.lower, &range.upper));
    return {terms(row), range};
  }

  Index choice_count() const { return detail::checked(sgc_program_choice_count(get())); }
  ChoiceType choice_type(Index choice) const {
    return static_cast<ChoiceType>(detail::checked(sgc_program_choice_type(get(), choice)));
  }
  LimitedSet choice_set(Index choice) const {
    detail::TermLists found(sgc_program_choice_size(get(), choice));
    LimitedSet set{{},
                   detail::result<Index>(sgc_program_choice_set, get(), choice, std::ssize(found.j),
                                         found.j.data())};
    for (const Index j : found.j) set.variables.push_back({j});
    return set;
  }
  Indicator choice_indicator(Index choice) const {
    detail::TermLists found(sgc_program_choice_size(get(), choice));
    Unknown binary{};
    Index value = 0;
    Range range;
    detail::check(sgc_program_choice_indicator(get(), choice, &binary.index, &value,
                                               std::ssize(found.j), found.j.data(),
                                               found.values.data(), &range.lower, &range.upper));
    Linear sum;
    for (std::size_t k = 0; k < found.j.size(); ++k) sum += found.values[k] * Unknown{found.j[k]};
    return {binary, value == 1, {sum, range}};
  }

  Evaluation evaluate(std::span<const double> x) const {
    Evaluation found{};
    detail::check(
        sgc_program_evaluate(get(), std::ssize(x), x.data(), &found.value, &found.violation));
    return found;
  }
  Duals duals(std::span<const double> x) const {
    Duals found{std::vector<double>(static_cast<std::size_t>(row_count())),
                std::vector<double>(x.size())};
    detail::check(sgc_program_duals(get(), std::ssize(x), x.data(), std::ssize(found.rows),
                                    found.rows.data(), found.bounds.data()));
    return found;
  }
  void write(const std::string& path) const {
    detail::check(sgc_program_write(get(), path.c_str()));
  }
  Problem relax(bool triangles = false) const {
    return Problem(detail::result<sgc_problem*>(sgc_program_relax, get(), triangles ? 1 : 0));
  }

 private:
  static std::vector<Index> indices(const std::vector<Unknown>& variables) {
    std::vector<Index> found(variables.size());
    for (std::size_t k = 0; k < found.size(); ++k) found[k] = variables[k].index;
    return found;
  }

  static const double* linear_part(MatrixView q, std::span<const double> c) {
    if (!c.empty() && std::ssize(c) != q.order)
      throw Error(SGC_ERROR_ARGUMENT, "c and Q differ in size");
    return c.empty() ? nullptr : c.data();
  }

  Quadratic terms(Index row) const {
    detail::TermLists found(sgc_program_row_size(get(), row));
    found.pass_to([&](auto... form) { return sgc_program_row_terms(get(), row, form...); });
    Quadratic sum;
    for (std::size_t k = 0; k < found.i.size(); ++k)
      sum.terms.push_back({{found.i[k], found.j[k]}, found.values[k]});
    return sum;
  }
};

}  // namespace sgcut

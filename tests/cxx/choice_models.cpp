#include "choice_models.hpp"

#include <algorithm>
#include <bit>
#include <vector>

#include "random_program.hpp"

namespace {

using sgcut::ChoiceType;
using sgcut::Linear;
using sgcut::Program;
using sgcut::Quadratic;
using sgcut::Range;
using sgcut::Unknown;
using sgcut::VariableType;

// No optimum of these programs lies further out.
constexpr Range far_box{-1e6, 1e6};
constexpr Index most_selected = 3;

double tenths(Engine& engine, Index least, Index most) {
  return static_cast<double>(draw(engine, least, most)) / 10;
}

Linear random_sum(Engine& engine, const std::vector<Unknown>& x) {
  Linear sum;
  for (const Unknown own : x) sum += tenths(engine, -20, 20) * own;
  return sum;
}

Quadratic definite_form(Engine& engine, const std::vector<Unknown>& x) {
  Quadratic form;
  for (const Unknown own : x) {
    const Linear sum = random_sum(engine, x);
    form += sum * sum + tenths(engine, 1, 20) * own * own;
  }
  return form;
}

bool is_semi(const Program& program, Unknown x) {
  return program.variable_type(x) >= VariableType::semi_continuous;
}

bool allows(const Program& program, Index choice, unsigned support) {
  const auto [members, limit] = program.choice_set(choice);
  std::vector<Index> places;
  for (Index k = 0; k < std::ssize(members); ++k) {
    if ((support >> members[k].index & 1) != 0) places.push_back(k);
  }
  return std::ssize(places) <= limit && (program.choice_type(choice) != ChoiceType::sos2 ||
                                         places.size() < 2 || places[1] == places[0] + 1);
}

// The variables outside the support are zero, and the binary ones inside it are 1. This returns the
// program of the others, or nothing if the support is not allowed.
std::optional<Program> on_support(const Program& program, unsigned support, double slack) {
  Program left;
  std::vector<Linear> images;
  for (Index j = 0; j < program.variable_count(); ++j) {
    const VariableType type = program.variable_type({j});
    const auto [lower, upper] = program.bounds({j});
    if ((support >> j & 1) == 0) {
      if (!is_semi(program, {j}) && (lower > 0 || upper < 0)) return std::nullopt;
      images.emplace_back(0);
    } else if (type == VariableType::binary) {
      images.emplace_back(1);
    } else {
      images.emplace_back(
          left.add_variables(1, {std::max(lower, far_box.lower), std::min(upper, far_box.upper)},
                             type == VariableType::semi_integer ? VariableType::integer
                                                                : VariableType::continuous)[0]);
    }
  }
  const auto image = [&](const Quadratic& sum) {
    Quadratic result(sum.constant);
    for (const auto& [at, value] : sum.terms)
      result += value * (at.i < 0 ? Linear(1) : images[at.i]) * images[at.j];
    return result;
  };
  const auto add = [&](const sgcut::Relation<sgcut::Product>& row) {
    left.add_row({image(row.sum), {row.range.lower - slack, row.range.upper + slack}});
  };
  left.minimise((program.sense() == sgcut::Sense::minimise ? 1 : -1) * image(program.objective()));
  for (Index r = 0; r < program.row_count(); ++r) add(program.row(r));
  for (Index c = 0; c < program.choice_count(); ++c) {
    if (program.choice_type(c) != ChoiceType::indicator) {
      if (!allows(program, c, support)) return std::nullopt;
    } else if (const auto [binary, value, row] = program.choice_indicator(c);
               ((support >> binary.index & 1) != 0) == value) {
      add(row);
    }
  }
  return left;
}

void keep_least(std::optional<mpq_class>& least, const std::optional<Program>& left,
                const mpq_class& charges) {
  const std::optional<ExactPoint> best = left ? exact_optimum(*left) : std::nullopt;
  if (!left || !best) return;
  const mpq_class value = exact_value(left->objective(), *best) + charges;
  if (!least || value < *least) least = value;
}

double charge_of(Index seed, Index k) {
  return seed % 5 < 2 ? static_cast<double>((seed + 3 * k) % 7 - 1) / 4 : 0;
}

}  // namespace

Program random_choices(Index seed, bool bounded) {
  Engine engine(seed);
  Program program;
  std::vector<Unknown> x;
  for (Index k = 0; k < 4; ++k) {
    const Index kind = draw(engine, 0, 5);
    Range range = kind < 3 ? Range{tenths(engine, 5, 20), 4}
                           : Range{kind == 3 ? 0 : tenths(engine, -30, 0), 3};
    if (!bounded && kind != 0) range = kind < 4 ? Range{.lower = range.lower} : Range();
    if (kind == 2) range = {-range.upper, -range.lower};
    x.push_back(program.add_variables(1, range,
                                      kind == 0  ? VariableType::semi_integer
                                      : kind < 3 ? VariableType::semi_continuous
                                                 : VariableType::continuous)[0]);
  }
  const auto z = program.add_binaries(2);
  Quadratic cost = 10 * random_sum(engine, x) + random_sum(engine, z);
  if (!bounded || seed % 3 == 0) cost += definite_form(engine, x);
  if (bounded && seed % 3 == 1) cost += random_sum(engine, x) * random_sum(engine, x);
  seed % 2 == 0 ? program.minimise(cost) : program.maximise(-cost);
  program.add_row(random_sum(engine, x) <= tenths(engine, -5, 30));
  for (Index k = draw(engine, 1, 3); k > 0; --k) {
    std::ranges::shuffle(x, engine);
    const Index kind = draw(engine, 0, 4);
    const double side = tenths(engine, -20, 20);
    if (kind == 0) program.add_sos(1, {x[0], x[1], z[0]});
    if (kind == 1) program.add_sos(2, x);
    if (kind == 2) program.add_cardinality(x, draw(engine, 0, 3));
    if (kind == 3)
      program.add_indicator(z[k % 2], seed % 4 < 2, random_sum(engine, {x[0], x[1]}) <= side);
    if (kind == 4)
      program.add_indicator(
          z[k % 2], seed % 4 >= 2,
          {random_sum(engine, {x[0], x[1]}), {side, side + tenths(engine, 0, 1) * 5}});
  }
  return program;
}

Program random_selection(Index seed, Spelt way) {
  Engine engine(seed);
  Program program;
  const bool bounded = way == Spelt::by_rows || seed % 7 > 1;
  const bool has_budget = seed % 2 == 0;
  Range range = has_budget ? Range{seed % 4 == 0 ? 0.25 : 0, 0.5} : Range{-2, 2};
  if (seed % 7 <= 1)
    range = {has_budget ? range.lower
             : bounded  ? far_box.lower
                        : -infinity,
             bounded ? far_box.upper : infinity};
  const auto x = way == Spelt::by_cardinality
                     ? program.add_variables(8, range, VariableType::semi_continuous)
                     : program.add_variables(8, {std::min(range.lower, 0.0), range.upper});
  Quadratic cost = definite_form(engine, x) + (has_budget ? 1 : 10) * random_sum(engine, x);
  Linear budget;
  for (const Unknown own : x) budget += own;
  if (has_budget) program.add_row(budget == 1);
  if (seed % 3 == 0) program.add_row(-0.25 <= random_sum(engine, x) <= 0.5);
  Linear count;
  for (Index k = 0; k < std::ssize(x) && way != Spelt::by_cardinality; ++k) {
    const Unknown z = program.add_binaries(1)[0];
    cost += charge_of(seed, k) * z;
    count += z;
    if (way == Spelt::by_rows) {
      program.add_row(x[k] <= range.upper * z);
      program.add_row(x[k] >= range.lower * z);
    } else {
      program.add_indicator(z, false, x[k] == 0);
      if (range.lower > 0) program.add_indicator(z, true, x[k] >= range.lower);
    }
  }
  if (way == Spelt::by_cardinality) {
    program.add_cardinality(x, most_selected);
  } else {
    program.add_row(count <= most_selected);
  }
  program.minimise(cost);
  return program;
}

std::optional<mpq_class> enumerate_choices(const Program& program, double slack) {
  std::optional<mpq_class> least;
  for (unsigned support = 0; support < 1U << program.variable_count(); ++support)
    keep_least(least, on_support(program, support, slack), 0);
  return least;
}

std::optional<mpq_class> enumerate_selection(Index seed, bool with_charges, double slack) {
  const Program program = random_selection(seed, Spelt::by_cardinality);
  std::optional<mpq_class> least;
  for (unsigned support = 0; support < 1U << program.variable_count(); ++support) {
    if (std::popcount(support) > most_selected) continue;
    mpq_class charges;
    for (Index k = 0; with_charges && k < program.variable_count(); ++k)
      charges += (support >> k & 1) * charge_of(seed, k);
    keep_least(least, on_support(program, support, slack), charges);
  }
  return least;
}

#include "sparse_models.hpp"

#include <cmath>
#include <vector>

using sgcut::Linear;
using sgcut::Program;
using sgcut::Quadratic;
using sgcut::Unknown;

namespace {

double between(Engine& engine, Index least, Index most) {
  return static_cast<double>(draw(engine, least, most));
}

}  // namespace

Program linear_knapsacks(Index seed) {
  Engine engine(seed);
  Program program;
  Linear worth;
  std::array<Linear, 3> loads;
  for (const Unknown x : program.add_binaries(9)) {
    worth += between(engine, 20, 90) / 7 * x;
    for (Linear& load : loads) load += between(engine, 5, 40) * x;
  }
  program.maximise(worth);
  for (const Linear& load : loads) program.add_row(load <= between(engine, 70, 110));
  return program;
}

Program concave_plants(Index seed) {
  Engine engine(seed);
  Program program;
  Quadratic cost;
  Linear supply;
  for (const Unknown open : program.add_binaries(3)) {
    const Unknown made = program.add_variable("", {0, between(engine, 30, 60)});
    cost += between(engine, 20, 90) * open + between(engine, 30, 50) / 10 * made -
            between(engine, 1, 3) / 100 * made * made;
    program.add_row(made - 1000 * open <= 0);
    supply += made;
  }
  program.add_row(supply >= between(engine, 40, 85));
  program.minimise(cost);
  return program;
}

Program sparse_binary(Index seed) {
  Engine engine(seed);
  Program program;
  const auto x = program.add_binaries(10);
  Quadratic cut;
  for (Index k = 0; k < 18; ++k) {
    const Unknown a = x[k % 10];
    const Unknown b = x[(k + (k < 10 ? 1 : draw(engine, 2, 5))) % 10];
    cut += between(engine, -3, 9) * (a + b - 2 * a * b);
  }
  program.maximise(cut);
  return program;
}

Program on_simplex(Index seed) {
  Engine engine(seed);
  Program program;
  const auto x = program.add_variables(4, {0, 1});
  Quadratic form;
  Linear sum;
  for (const Unknown a : x) {
    sum += a;
    for (const Unknown b : x) form += between(engine, a.index == b.index ? 1 : -9, 9) / 3 * a * b;
  }
  program.minimise(form + 5);
  program.add_row(sum == 1);
  return program;
}

// Powers of two change no digit, so the optimum stays exactly where it was.
Program disguised(const Program& program, Index seed) {
  Engine engine(seed);
  const auto power = [&](Index least) { return std::exp2(between(engine, least, 20)); };
  Program made;
  Vector units;
  for (Index j = 0; j < program.variable_count(); ++j) {
    const bool continuous = program.variable_type({j}) == sgcut::VariableType::continuous;
    units.push_back(continuous && draw(engine, 0, 1) == 0 ? power(-8) : 1);
    const sgcut::Range bounds{program.bounds({j}).lower * units[j],
                              program.bounds({j}).upper * units[j]};
    const bool free = draw(engine, 0, 2) == 0;
    const Unknown x = made.add_variables(
        1, free ? sgcut::Range() : bounds,
        continuous ? sgcut::VariableType::continuous : sgcut::VariableType::integer)[0];
    if (free) made.add_row(bounds.lower <= 1.0 * x <= bounds.upper);
  }
  const auto converted = [&](const Quadratic& sum, double factor) {
    Quadratic result = factor * sum;
    for (auto& [at, value] : result.terms)
      value /= units[at.j] * (at.i == SGC_LINEAR ? 1 : units[at.i]);
    return result;
  };
  for (Index r = 0; r < program.row_count(); ++r) {
    const auto row = program.row(r);
    const double factor = power(0) / 0x1p14;
    made.add_row(
        {converted(row.sum, factor), {factor * row.range.lower, factor * row.range.upper}});
  }
  Quadratic objective = converted(program.objective(), 1);
  const Unknown level = made.add_variable("level");
  Quadratic definition = -1.0 * level;
  for (const auto& term : objective.terms) {
    if (term.first.i == SGC_LINEAR) definition.terms.push_back(term);
  }
  std::erase_if(objective.terms, [](const auto& term) { return term.first.i == SGC_LINEAR; });
  made.add_row(definition == 0);
  made.set_objective(objective + level);
  made.set_sense(program.sense());
  return made;
}

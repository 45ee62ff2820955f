#include "convex_models.hpp"

#include <array>
#include <cmath>
#include <vector>

namespace {

double small(Engine& engine, Index most) { return static_cast<double>(draw(engine, -most, most)); }

// This returns sides around a value, of which the multiplier's sign says which one is met.
sgcut::Range sides_for(double value, double multiplier, Engine& engine) {
  const double far = draw(engine, 0, 1) == 0 ? infinity : static_cast<double>(draw(engine, 1, 9));
  if (multiplier > 0) return {value, value + far};
  if (multiplier < 0) return {value - far, value};
  return {value - far, value + far};
}

// A cone's entries are in the order of its head, the second head if it is rotated, and x.
struct ConePair {
  std::vector<sgcut::Variable> entries;
  Vector point, dual;
};

// The point and the dual are orthogonal. One is zero, or both are on the boundary.
ConePair add_cone_pair(sgcut::Problem& problem, Engine& engine) {
  const bool rotated = draw(engine, 0, 1) == 1;
  const Index block =
      problem.add_cone(4, rotated ? sgcut::Shape::rotated_cone : sgcut::Shape::cone);
  ConePair pair;
  pair.entries = {entry(block, 0, 0), entry(block, 0, 1), entry(block, 0, 2), entry(block, 0, 3)};
  if (rotated) pair.entries.insert(pair.entries.begin() + 1, entry(block, 1, 1));
  pair.point = rotated ? Vector{9, 1, 2, -1, 2} : Vector{7, 2, -3, 6};
  pair.dual = rotated ? Vector{1, 9, -4, 2, -4} : Vector{7, -2, 3, -6};
  const Index kind = draw(engine, 0, 3);
  if (kind < 2) {
    (kind == 0 ? pair.point : pair.dual)[0] += 1;
    std::ranges::fill(kind == 0 ? pair.dual : pair.point, 0);
  }
  return pair;
}

}  // namespace

PlantedConvex planted_convex(Index size, Index seed, bool regular) {
  Engine engine(seed);
  PlantedConvex planted{{}, 0, Vector(size), {}};
  auto& [program, optimum, point, duals] = planted;
  const auto x = program.add_variables(size);
  Vector cost(size);
  for (Index j = 0; j < size; ++j) {
    point[j] = small(engine, 20) / 4;
    duals.bounds.push_back(cost[j] = j % 4 == 3 ? small(engine, 3) : 0);
    program.set_bounds(x[j], sides_for(point[j], cost[j], engine));
  }
  for (Index first = 0; first + 2 < size; first += 4) {
    const double scale = std::ldexp(1, static_cast<int>(small(engine, 8)));
    const double multiplier = small(engine, 2);
    sgcut::Linear row;
    double value = 0;
    for (const Index j : {first, first + 1, (first + 6) % size}) {
      const double coefficient = static_cast<double>(draw(engine, 1, 5));
      row += scale * coefficient * x[j];
      value += scale * coefficient * point[j];
      cost[j] += multiplier * coefficient;
    }
    const bool is_equation = draw(engine, 0, 1) == 0;
    program.add_row(
        {row, is_equation ? sgcut::Range{value, value} : sides_for(value, multiplier, engine)});
    duals.rows.push_back(multiplier / scale);
  }
  sgcut::Quadratic objective;
  for (Index j = 0; j < size; ++j) {
    if (!regular && draw(engine, 0, 3) == 0) continue;
    const Index next = (j + 1) % size;
    const double weight = regular ? small(engine, 1) / 2 : small(engine, 1);
    const double value = point[j] + weight * point[next];
    objective += (x[j] + weight * x[next]) * (x[j] + weight * x[next]);
    cost[j] -= 2 * value;
    cost[next] -= 2 * weight * value;
    optimum += value * value;
  }
  for (Index j = 0; j < size; ++j) {
    objective += cost[j] * x[j];
    optimum += cost[j] * point[j];
  }
  if (seed % 2 == 0) {
    program.minimise(objective);
    return planted;
  }
  program.maximise(-objective);
  optimum = -optimum;
  for (Vector* values : {&duals.rows, &duals.bounds})
    std::ranges::transform(*values, values->begin(), std::negate());
  return planted;
}

sgcut::Problem with_products(const sgcut::Program& program) {
  sgcut::Problem problem;
  for (Index j = 0; j < program.variable_count(); ++j) problem.add_scalars(1, program.bounds({j}));
  for (Index row = 0; row < program.row_count(); ++row) {
    sgcut::ProblemSum sum;
    const auto relation = program.row(row);
    for (const auto& [at, value] : relation.sum.terms) sum += value * sgcut::scalar(at.j);
    problem.add_row({sum, relation.range});
  }
  std::vector<sgcut::ScalarProduct> products;
  for (const auto& [at, value] : program.objective().terms) {
    if (at.i == SGC_LINEAR) {
      problem.set_cost(sgcut::scalar(at.j), value);
    } else {
      products.push_back({at.i, at.j, value});
    }
  }
  problem.set_products(products);
  problem.set_sense(program.sense());
  return problem;
}

PlantedCones planted_cones(Index count, Index seed, bool inequality) {
  Engine engine(seed);
  PlantedCones planted{{}, 0};
  sgcut::Problem& problem = planted.problem;
  ConePair all;
  for (Index k = 0; k < count; ++k) {
    const ConePair pair = add_cone_pair(problem, engine);
    all.entries.insert(all.entries.end(), pair.entries.begin(), pair.entries.end());
    all.point.insert(all.point.end(), pair.point.begin(), pair.point.end());
    all.dual.insert(all.dual.end(), pair.dual.begin(), pair.dual.end());
  }
  const Index size = std::ssize(all.point);
  sgcut::ProblemSum objective;
  if (inequality) {
    // The scalars are zero at the optimum. A head has one only if it would otherwise be zero.
    problem.add_scalars(size);
    for (Index k = 0; k < size; ++k) {
      sgcut::ProblemSum function;
      if (all.entries[k].i != all.entries[k].j || all.point[k] == 0)
        function = 3 * sgcut::scalar(k) + small(engine, 1) * sgcut::scalar(size - 1);
      problem.add_row(all.entries[k] - function == all.point[k]);
      objective += all.dual[k] * function;
    }
    problem.minimise(objective + 100);
    planted.optimum = 100;
    return planted;
  }
  for (Index k = 0; k < size; ++k) objective += all.dual[k] * all.entries[k];
  // The heads have a bounded sum, so the dual has an interior.
  sgcut::ProblemSum heads;
  double sum_of_heads = 0;
  for (Index k = 0; k < size; ++k) {
    if (all.entries[k].i != all.entries[k].j) continue;
    heads += all.entries[k];
    sum_of_heads += all.point[k];
  }
  problem.add_row(heads <= sum_of_heads + 5);
  for (Index k = 0; k < size; k += 5) {
    const Index other = (k + 7) % size;
    const double multiplier = small(engine, 3);
    const sgcut::ProblemSum row = all.entries[k] + 2 * all.entries[other];
    problem.add_row(row == all.point[k] + 2 * all.point[other]);
    objective += multiplier * row;
    planted.optimum += multiplier * (all.point[k] + 2 * all.point[other]);
  }
  problem.minimise(objective + 100);
  planted.optimum += 100;
  return planted;
}

// This solves a BoxQP to global optimality by spatial branch-and-bound: boxqp-global FILE.
#include <algorithm>
#include <cmath>
#include <exception>
#include <functional>
#include <iomanip>
#include <iostream>
#include <map>
#include <stdexcept>
#include <utility>

#include "box_model.hpp"

namespace {

constexpr double tolerance = 1e-4;

void search(const sgcut::Problem& boxqp) {
  double best = 0;  // the value of x = 0
  const auto cutoff = [&] { return best + tolerance * std::max(std::abs(best), 1e-9); };
  std::multimap<double, sgcut::Solver, std::greater<>> open;  // by bound
  Index nodes = 0;

  // A node's bound is valid however its solve ends, so a hard node is better split than finished.
  const auto visit = [&](sgcut::Solver node) {
    node.set_options({.gap = tolerance / 2, .max_iterations = 400, .cutoff = cutoff()});
    node.solve();
    ++nodes;
    if (const auto solution = node.solution()) best = std::max(best, solution->value);
    if (node.status() == sgcut::Status::infeasible) return;
    const double bound = node.bound().value_or(sgcut::infinity);
    if (bound > cutoff()) open.emplace(bound, std::move(node));
  };

  visit(sgcut::Solver(box_model(boxqp)));
  while (!open.empty() && open.begin()->first > cutoff()) {
    std::cout << "nodes " << nodes << "  best " << best << "  bound " << open.begin()->first
              << '\n';
    sgcut::Solver parent = std::move(open.extract(open.begin()).mapped());
    const Index i = branching_variable(parent);
    if (i == 0) throw std::runtime_error("a box has shrunk to a point without being pruned");
    for (const sgcut::Range range : split(parent.problem(), i)) {
      sgcut::Solver child = parent.clone();
      set_range(child.problem(), i, range);
      visit(std::move(child));
    }
  }
  std::cout << "nodes " << nodes << "  nothing is above " << cutoff() << "\noptimum " << best
            << '\n';
}

}  // namespace

int main(int count, char** words) try {
  if (count != 2) throw std::runtime_error("usage: boxqp-global FILE");
  sgcut::set_blas_threads(1);
  std::cout << std::setprecision(10);
  search(sgcut::Reader({.format = sgcut::Format::boxqp}).read_problem(words[1]));
  return 0;
} catch (const std::exception& error) {
  std::cerr << error.what() << '\n';
  return 2;
}

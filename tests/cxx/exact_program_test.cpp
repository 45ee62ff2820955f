// These tests cover the relaxations of quadratic programs, checked in rational arithmetic at
// exactly feasible points.
#include <cstddef>
#include <iostream>
#include <optional>

#include "random_program.hpp"

namespace {

// This returns the value of a variable of the relaxation at the point of rank one for x.
mpq_class lifted(const sgcut::ProblemRef& problem, sgcut::Variable at, const ExactPoint& x) {
  mpq_class value = 1;
  for (Index j = 0; j < std::ssize(x); ++j) {
    const sgcut::Variable place = problem.locate({j}).terms[0].first;
    if (place == at) return x[j];
    if (place.block != at.block || at.block == SGC_SCALAR) continue;
    for (const Index index : {at.i, at.j}) value *= index == place.j ? x[j] : 1;
  }
  return value;
}

// This returns the number of generated rows.
Index check_lp(sgcut::Solver& solver, const ExactPoint& x) {
  const sgcut::Lp lp(solver);
  ExactPoint point;
  for (Index k = 0; k < lp.column_count(); ++k) {
    point.push_back(lifted(solver.problem(), lp.column(k).variable, x));
    EXPECT_TRUE(exactly_within(point.back(), lp.column(k).bounds)) << "column " << k;
  }
  Index generated = 0;
  for (Index r = 0; r < lp.row_count(); ++r) {
    const auto terms = lp.row_terms(r);
    mpq_class sum = 0;
    for (std::size_t k = 0; k < terms.columns.size(); ++k)
      sum += terms.coefficients[k] * point[terms.columns[k]];
    EXPECT_TRUE(exactly_within(sum, lp.row(r).range)) << "row " << lp.row(r).source;
    generated += lp.row(r).kind == sgcut::RowKind::generated ? 1 : 0;
  }
  return generated;
}

TEST(ExactPrograms, TheEnumerationFindsKnownOptima) {
  sgcut::Program program;
  const auto x = program.add_variables(2, {0, 1});
  program.maximise(x[0] * x[1]);
  program.add_row(x[0] + 2 * x[1] <= 1);
  EXPECT_EQ(exact_optimum(program), (ExactPoint{mpq_class(1, 2), mpq_class(1, 4)}));
  program.add_row(x[0] >= 2);
  EXPECT_FALSE(exact_optimum(program));
}

TEST(ExactPrograms, NoBoundIsFalseAndNoGeneratedRowCutsOffAFeasiblePoint) {
  const Index count = case_count(200);
  Index tight = 0;
  Index generated = 0;
  Index solved = 0;
  const Scratch scratch;
  for (Index seed = 0; seed < count && !HasFailure(); ++seed) {
    SCOPED_TRACE(seed);
    const auto [program, planted] = random_program(static_cast<Mix>(seed % mix_count), seed);
    ASSERT_TRUE(exactly_feasible(program, planted));
    const ExactPoint best = exact_optimum(program).value_or(planted);
    const mpq_class value = exact_value(program.objective(), best);
    const int sign = program.sense() == sgcut::Sense::minimise ? 1 : -1;
    const bool kelley = seed % 7 == 0;
    sgcut::Solver solver(program.relax(seed % 2 == 0),
                         {.method = kelley ? sgcut::Method::kelley : sgcut::Method::proximal,
                          .gap = 1e-13,
                          .max_iterations = kelley ? 10 : 400});
    for (Status status = Status::running; status == Status::running;) {
      status = solver.step();
      ASSERT_NE(status, Status::infeasible);
      ASSERT_TRUE(solver.bound());
      ASSERT_GE(sign * (value - got(solver.bound())), 0);
    }
    tight += abs(value - got(solver.bound())) <= 1e-9 * abs(value) ? 1 : 0;
    solver.write_certificate(scratch.path("proof"));
    EXPECT_TRUE(scratch.read("proof").starts_with("sgcut-certificate 3"));
    const sgcut::Verdict verdict = sgcut::verify(program, scratch.path("proof"));
    EXPECT_TRUE(verdict.holds) << verdict.objection;
    EXPECT_GE(sign * (value - got(verdict.bound)), 0);
    generated += check_lp(solver, best) + check_lp(solver, planted);
    if (const auto solution = solver.solution()) {
      ++solved;
      EXPECT_LE(program.evaluate(solution->x).violation, 1e-6);
      EXPECT_EQ(program.evaluate(solution->x).value, solution->value);
    }
  }
  std::cout << count << " programs, " << tight << " tight bounds, " << generated
            << " generated rows, " << solved << " solutions\n";
  EXPECT_GT(tight, count / 4);
  EXPECT_GT(generated, count);
  EXPECT_GT(solved, count * 9 / 10);
}

// One program in six also gets a row that may leave it without a feasible point.
TEST(ExactPrograms, TheSearchFindsTheOptimumOfTheEnumerationAndVerifyProvesIt) {
  const Scratch scratch;
  const Index count = case_count(300);
  Index nodes = 0;
  Index infeasible = 0;
  for (Index seed = 0; seed < count && !HasFailure(); ++seed) {
    SCOPED_TRACE(seed);
    const auto mix = static_cast<Mix>(seed % mix_count);
    auto [program, planted] = random_program(mix, seed);
    if (seed % 6 == 0 && mix != Mix::curved)
      program.add_row(2 * sgcut::Unknown{0} - 3 * sgcut::Unknown{1} == 1);
    const std::optional<ExactPoint> best =
        mix == Mix::curved ? exact_optimum(program).value_or(planted) : exact_optimum(program);
    sgcut::Search search(program,
                         {.max_nodes = 5000, .nodes = seed % 2 == 0 ? "semidefinite" : "auto"});
    const Status status = search.solve();
    nodes += search.nodes();
    search.write_certificate(scratch.path("proof"));
    const sgcut::Verdict verdict = sgcut::verify(program.relax(), scratch.path("proof"));
    EXPECT_TRUE(verdict.holds) << verdict.objection;
    EXPECT_EQ(verdict.bound, search.bound());
    infeasible += status == Status::infeasible ? 1 : 0;
    // A solution may use its tolerance where no exact point is feasible, or to pass the exact
    // optimum.
    ASSERT_EQ(status, best || search.solution() ? Status::optimal : Status::infeasible);
    if (!best) continue;
    const mpq_class optimum = exact_value(program.objective(), *best);
    const int sign = program.sense() == sgcut::Sense::minimise ? 1 : -1;
    EXPECT_GE(sign * (optimum - got(search.bound())), 0);
    EXPECT_LE(sign * (got(search.solution_value()) - optimum), 1.01e-4 * abs(optimum) + 2e-6);
  }
  std::cout << count << " programs, " << infeasible << " of them infeasible, in " << nodes
            << " nodes\n";
  EXPECT_GT(infeasible, 0);
}

}  // namespace

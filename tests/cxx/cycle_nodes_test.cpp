// Cycle nodes are checked here against enumeration, and on graphs whose maximum cut is known.
#include <cstdlib>
#include <string>
#include <vector>

#include "search_support.hpp"

namespace {

using sgcut::Program;
using sgcut::Search;
using sgcut::Unknown;

class CycleNodes : public testing::Test {
 protected:
  void expect_proved(const Program& program, const Search& search, double optimum,
                     bool by_both = true) const {
    EXPECT_NEAR(search.solution().value_or(sgcut::Solution()).value, optimum, 1e-9);
    search.write_certificate(proof_);
    const sgcut::Verdict verdict = sgcut::verify(program, proof_);
    EXPECT_TRUE(verdict.holds) << verdict.objection;
    EXPECT_GE(got(verdict.bound), optimum - 1e-12);
    EXPECT_LE(got(verdict.bound), got(search.bound()));
    if (by_both) {
      EXPECT_EQ(std::system(("python3 " SMALL_CHECKER " " + proof_ + " > /dev/null").c_str()), 0);
    }
  }

  const Scratch scratch_;
  const std::string proof_ = scratch_.path("proof");
};
using ExactCycles = CycleNodes;

// This is a cut of complete graphs whose edges are paths of an odd length. Bridges join them to
// each other and to a tail, which makes a semidefinite node costly. A path's other edges are always
// cut.
struct CliqueChain {
  CliqueChain(Index cliques, Index size, Index path) {
    constexpr Index tail = 400;
    Unknown last = program.add_binaries(1)[0];
    for (Index k = 0; k < cliques; ++k) {
      const auto corners = program.add_binaries(size);
      join(last, corners[0], 1);
      for (Index j = 1; j < size; ++j) {
        for (Index i = 0; i < j; ++i) join(corners[i], corners[j], path);
      }
      last = corners[1];
      const Index uncut = size * (size - 1) / 2 - size / 2 * (size - size / 2);
      optimum -= static_cast<double>(uncut);
    }
    join(last, program.add_binaries(1)[0], tail);
    program.maximise(cut);
  }
  void join(Unknown from, Unknown to, Index length) {
    for (Index k = 1; k <= length; ++k) {
      const Unknown next = k == length ? to : program.add_binaries(1)[0];
      cut += from + next - 2 * from * next;
      from = next;
      ++optimum;
    }
  }

  Program program;
  sgcut::Quadratic cut;
  double optimum = 0;
};

// Odd seeds have coefficients that lie on no coarse grid. Some variables are fixed, and some have
// squares of either sign. Some objectives are a variable that a row sets.
Program binary_form(Index seed, bool through_row) {
  Engine engine(seed);
  const auto coefficient = [&] {
    return static_cast<double>(draw(engine, -9, 9)) * (seed % 2 == 1 ? 0.37 : 1);
  };
  Program program;
  const auto x = program.add_binaries(draw(engine, 2, 12));
  sgcut::Quadratic gain = coefficient() + 0 * x[0] * x[1];
  for (std::size_t j = 0; j < x.size(); ++j) {
    if (seed % 3 > 0) gain += coefficient() * x[j] + coefficient() * x[j] * x[j];
    for (std::size_t i = 0; i < j; ++i) {
      if (i > 0 && draw(engine, 0, 9) > seed % 10) continue;
      gain += (coefficient() + 0.5) * (x[i] + x[j] - 2 * x[i] * x[j]);
    }
  }
  if (seed % 5 == 0) {
    const auto value = static_cast<double>(seed % 2);
    program.set_bounds(x[1], {value, value});
  }
  program.maximise(gain);
  if (!through_row) return program;
  const Unknown value = program.add_variable("value");
  program.add_row(seed % 3 == 0 ? gain - 2 * value == 1.25 : 2 * value - gain <= -1.25);
  program.maximise(2 * value + 1.25);
  return program;
}

TEST_F(ExactCycles, TheOptimumOfAnyBinaryFormIsFoundAndProved) {
  const Index count = case_count(150);
  Index by_cycles = 0;
  for (Index seed = 0; seed < count && !HasFailure(); ++seed) {
    SCOPED_TRACE(seed);
    const Program program = binary_form(seed, seed % 4 > 1);
    Search search(program, {.gap = 1e-7});
    EXPECT_EQ(search.solve(), Status::optimal);
    expect_proved(program, search, brute_force(binary_form(seed, false)), seed % 7 == 0);
    by_cycles += search.node_kind() == "cycle" ? 1 : 0;
  }
  EXPECT_GT(4 * by_cycles, 3 * count);
}

// Odd cycles alone leave two thirds of an edge in each.
TEST_F(CycleNodes, PentagonsCloseSubdividedCliquesOfFiveAtTheRoot) {
  const CliqueChain chain(4, 5, 3);
  Search search(chain.program);
  EXPECT_EQ(search.solve(), Status::optimal);
  EXPECT_EQ(search.node_kind(), "cycle");
  EXPECT_EQ(search.nodes(), 1);
  expect_proved(chain.program, search, chain.optimum);
}

TEST_F(CycleNodes, CliquesOfSevenNeedSplitsOnEdgesOnAnyNumberOfThreads) {
  const CliqueChain chain(3, 7, 1);
  for (const Index threads : {1, 2}) {
    Search search(chain.program, {.threads = threads});
    EXPECT_EQ(search.solve(), Status::optimal);
    EXPECT_EQ(search.node_kind(), "cycle");
    EXPECT_GT(search.nodes(), 1);
    expect_proved(chain.program, search, chain.optimum);
  }
}

TEST_F(CycleNodes, ItsTreeGoesOnInPiecesAndUnderOtherNodes) {
  const CliqueChain chain(3, 7, 1);
  Search whole(chain.program, {.max_nodes = 1});
  EXPECT_EQ(whole.solve(), Status::node_limit);
  const std::string piece = scratch_.path("piece");
  whole.write_certificate(piece);
  Search linear(chain.program, {.max_nodes = 3, .nodes = "linear"});
  linear.merge(piece);
  linear.solve();
  expect_proved(chain.program, linear, chain.optimum);
  while (whole.hand_out(piece)) {
    Search part(chain.program, {.max_nodes = 2});
    part.merge(piece);
    part.solve();
    EXPECT_EQ(part.node_kind(), "cycle");
    part.write_certificate(piece);
    whole.merge(piece);
  }
  EXPECT_EQ(whole.solve(), Status::optimal);
  expect_proved(chain.program, whole, chain.optimum);
}

}  // namespace

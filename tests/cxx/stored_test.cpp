// These tests cover certificates and saved cuts.
#include <regex>
#include <string>
#include <utility>
#include <vector>

#include "random_problem.hpp"

namespace {

std::string replaced(const std::string& text, const char* pattern, const char* with) {
  return std::regex_replace(text, std::regex(pattern), with,
                            std::regex_constants::format_first_only);
}

class Certificate : public testing::Test {
 protected:
  void SetUp() override {
    sgcut::Solver solver(problem_);
    solver.solve();
    solver.write_certificate(scratch_.path("proof"));
    text_ = scratch_.read("proof");
  }
  sgcut::Verdict verify(const std::string& text) const {
    return sgcut::verify(problem_, scratch_.write("edited", text));
  }

  const sgcut::Problem problem_ = cycle(5);
  const Scratch scratch_;
  std::string text_;
};

TEST_F(Certificate, ProvesTheSameBoundAgainForAnyProblem) {
  Index proved = 0;
  for (Index seed = 0; seed < 40; ++seed) {
    const sgcut::Problem problem = planted_optimum(seed).problem;
    sgcut::Solver solver(problem,
                         {.method = seed % 3 == 0 ? sgcut::Method::kelley : sgcut::Method::proximal,
                          .max_iterations = 30});
    solver.solve();
    if (!solver.bound()) continue;
    solver.write_certificate(scratch_.path("proof"));
    const sgcut::Verdict verdict = sgcut::verify(problem, scratch_.path("proof"));
    EXPECT_TRUE(verdict.holds) << verdict.objection;
    EXPECT_EQ(verdict.bound, solver.bound());
    ++proved;
  }
  EXPECT_GT(proved, 15);
}

TEST_F(Certificate, AGreaterClaimIsRefused) {
  const sgcut::Verdict verdict = verify(replaced(text_, "upper \\S+", "upper 4.52"));
  EXPECT_FALSE(verdict.holds);
  EXPECT_GE(got(verdict.bound), cycle_value(5));
  EXPECT_FALSE(verify(replaced(text_, "upper \\S+", "infeasible")).holds);
  EXPECT_FALSE(verify(replaced(text_, "upper \\S+", "unbounded")).holds);
}

TEST_F(Certificate, AlteredNumbersNeverProveAFalseBound) {
  for (const char* value : {"0", "-0.1", "1e300", "-1e300", "1e-320"}) {
    for (const char* place : {"(rows 5\n0) \\S+", "(floors 1\n0) \\S+"}) {
      const sgcut::Verdict verdict =
          verify(replaced(text_, place, (std::string("$1 ") + value).c_str()));
      EXPECT_FALSE(got(verdict.bound) < cycle_value(5)) << place << value;
    }
  }
  EXPECT_FALSE(verify(replaced(text_, "(rows 5\n0) \\S+", "$1 0")).holds);
}

TEST_F(Certificate, AnotherProblemsIsRefused) {
  const sgcut::Verdict verdict = sgcut::verify(cycle(5, 1.5), scratch_.path("proof"));
  EXPECT_FALSE(verdict.holds);
  EXPECT_NE(verdict.objection.find("another problem"), std::string::npos);
}

TEST_F(Certificate, ATruncatedOrNewerOneIsNamedAsSuch) {
  EXPECT_TRUE(
      fails([&] { verify(text_.substr(0, text_.size() - 4)); }, SGC_ERROR_FORMAT, "ends before"));
  EXPECT_TRUE(fails([&] { verify(replaced(text_, "certificate 1", "certificate 99")); },
                    SGC_ERROR_FORMAT, "later release"));
}

TEST_F(Certificate, AFailedWriteLosesNothing) {
  sgcut::Solver solver(problem_);
  solver.solve();
  EXPECT_TRUE(fails([&] { solver.write_certificate("/dev/full"); }, SGC_ERROR_IO, "space"));
  const sgcut::Program program = sgcut::Reader().read_program(SEEDS "/lp-choices");
  EXPECT_TRUE(fails([&] { program.write("/dev/full"); }, SGC_ERROR_IO, "space"));
  EXPECT_TRUE(fails([&] { solver.write_certificate(scratch_.path("no/folder")); }, SGC_ERROR_IO,
                    "no/folder"));
  solver.write_certificate(scratch_.path("proof"));
  EXPECT_EQ(scratch_.read("proof"), text_);
}

// These files were written by release 1.0.0, and every release must open them.
TEST(Stored, FilesOfVersionOneStillOpen) {
  const sgcut::Problem problem = sgcut::Reader().read_problem(SEEDS "/sdpa");
  const sgcut::Verdict verdict = sgcut::verify(problem, SEEDS "/certificate");
  EXPECT_TRUE(verdict.holds) << verdict.objection;
  const sgcut::CutSet cuts = sgcut::CutSet::read(SEEDS "/cuts");
  EXPECT_EQ(cuts.block(0), 0);
  EXPECT_EQ(cuts.cut(0).order(), 2);
}

TEST(Stored, CertificatesOfVersionTwoStillOpen) {
  for (const auto& [problem, proof] : {std::pair(STORED "/field.lp", SEEDS "/tree"),
                                       {STORED "/field.lp", STORED "/triangles"},
                                       {STORED "/graph", STORED "/cliques"}}) {
    const sgcut::Verdict verdict = sgcut::verify(sgcut::Reader().read_problem(problem), proof);
    EXPECT_TRUE(verdict.holds) << verdict.objection;
    EXPECT_TRUE(verdict.bound);
  }
}

TEST(Stored, CutsOfVersionTwoStillOpen) {
  const sgcut::Cut cut = sgcut::CutSet::read(SEEDS "/sparse-cuts").cut(0);
  EXPECT_EQ(cut.order(), 2000);
  EXPECT_EQ(cut.support(), (std::vector<Index>{0, 7, 1999}));
}

TEST(Stored, ACutTakesMemoryForItsSupportAndNotForItsOrder) {
  const Scratch scratch;
  std::string text = "sgcut-cuts 2\ncuts 9999\n";
  for (int k = 0; k < 9999; ++k) text += "cut 0 20000000 1\n7\n3\n";
  EXPECT_EQ(sgcut::CutSet::read(scratch.write("cuts", text + "end\n")).size(), 9999);
}

TEST(Stored, AnInvalidCutIsRefusedWithItsLine) {
  const Scratch scratch;
  const std::string path =
      scratch.write("cuts", "sgcut-cuts 1\ncuts 1\ncut 0 3 2\n0 2\n1\n2 1\nend\n");
  EXPECT_TRUE(fails([&] { sgcut::CutSet::read(path); }, SGC_ERROR_CERTIFICATE, "line 6"));
}

}  // namespace

// These certificates of version 2 are written for the tests, and are true or false.
#include <string>

#include "support.hpp"

namespace {

// The variables are: 0, continuous and concave; 1, continuous and convex; 2, integer; and 3, which
// is concave but stands in a row. The minimum is −3.25, at (1, 0.5, 1, 1).
class ForgedTree : public testing::Test {
 protected:
  void SetUp() override {
    sgcut::Program program;
    const auto x = program.add_variables(2, {0, 1});
    const sgcut::Unknown n = program.add_variable("n", {0, 3}, sgcut::VariableType::integer);
    const sgcut::Unknown y = program.add_variable("y", {0, 2});
    program.minimise(x[1] * x[1] - x[1] - x[0] * x[0] + n * n - 2 * n - y * y);
    program.add_row(y * y + x[0] * y <= 2);
    program.add_row(y - 0.1 * n <= 0.9);
    problem_ = program.relax();
  }

  sgcut::VerdictWithValue verify(const std::string& nodes, const std::string& claim = "nothing",
                                 const std::string& solution = "none\nvalues 0") const {
    const std::string text =
        heading_ + "claim " + claim + "\nsolution " + solution + "\n" + nodes + "\nend\n";
    return sgcut::verify_with_value(problem_, scratch_.write("forged", text));
  }
  bool allows(const std::string& split) const {
    return verify("split " + split + "\nleaf\nleaf").holds;
  }

  static constexpr const char* no_multipliers = "\nrows 0\nbounds 0\nl1 0\nfloors 0\n";
  sgcut::Problem problem_;
  const Scratch scratch_;
  // Release 1.1 gave the program this fingerprint.
  std::string heading_ = "sgcut-certificate 2\nsearch f9dd4c29ebeedd4d\n";
};

TEST_F(ForgedTree, ChildrenMustMeetOrHaveNoWholeNumberBetweenThem) {
  EXPECT_TRUE(allows("1 0.5 0.5"));
  EXPECT_FALSE(allows("1 0.4 0.6"));
  EXPECT_TRUE(allows("2 0 1"));
  EXPECT_FALSE(allows("2 0 2"));
  EXPECT_FALSE(allows("2 0.9 1.1"));
  EXPECT_FALSE(allows("4 0 0"));
}

TEST_F(ForgedTree, EndPointsNeedAConcaveVariableThatStandsInNoRow) {
  sgcut::Program program;
  const auto x = program.add_variables(3, {0, 1});
  program.minimise(x[1] * x[1] - x[0] * x[0] - x[2] * x[2] + x[0] * x[1]);
  program.add_row(x[2] * x[1] <= 0.5);
  problem_ = program.relax();
  heading_ = "sgcut-certificate 2\nsearch a20f9c6b02f5e4cd\n";
  EXPECT_TRUE(allows("0 0 1"));
  EXPECT_FALSE(allows("0 -1 2"));
  EXPECT_FALSE(allows("1 0 1"));
  EXPECT_FALSE(allows("2 0 1"));
}

TEST_F(ForgedTree, AMissingLeafIsRefusedAndOneWithoutAProofGivesNoBound) {
  const std::string proved = std::string("leaf bound") + no_multipliers;
  EXPECT_TRUE(verify("split 2 0 1\n" + proved + proved, "lower -100").holds);
  EXPECT_TRUE(fails([&] { verify("split 2 0 1\n" + proved, "lower -100"); }, SGC_ERROR_FORMAT,
                    "expected a node"));
  EXPECT_FALSE(verify("split 2 0 1\n" + proved + "leaf", "lower -100").holds);
  EXPECT_FALSE(verify("split 2 0 1\n" + proved + "elsewhere", "lower -100").holds);
  EXPECT_FALSE(verify("split 2 0 1\n" + proved + proved, "lower -3.2").holds);
}

TEST_F(ForgedTree, AFeasibleLeafCannotBeCalledInfeasible) {
  EXPECT_FALSE(verify(std::string("leaf infeasible") + no_multipliers, "infeasible").holds);
  EXPECT_FALSE(verify("leaf", "unbounded").holds);
  EXPECT_FALSE(verify("leaf bound\nrows 1\n99 1\nbounds 0\nl1 0\nfloors 0").holds);
}

TEST_F(ForgedTree, TheSolutionIsEvaluatedAndMustBeFeasible) {
  const auto with = [&](const std::string& n, const std::string& y) {
    return verify("leaf", "nothing", "found\nvalues 4\n0 1\n1 0.5\n2 " + n + "\n3 " + y);
  };
  EXPECT_EQ(with("1", "1").value, -3.25);
  EXPECT_FALSE(with("1", "1.01").holds);
  EXPECT_FALSE(with("1.5", "1").holds);
  sgcut::Search search(problem_);
  EXPECT_TRUE(
      fails([&] { search.merge(scratch_.path("forged")); }, SGC_ERROR_CERTIFICATE, "not feasible"));
  EXPECT_FALSE(search.solution());
}

}  // namespace

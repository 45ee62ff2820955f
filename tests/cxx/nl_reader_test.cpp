// These tests cover the reader of .nl files.
#include <fstream>
#include <sstream>
#include <string>
#include <utility>

#include "program_file.hpp"

namespace {

TEST_F(ProgramFile, NlIsExpandedFromEitherForm) {
  EXPECT_EQ(describe(reader_.read_program(SEEDS "/nl")),
            "max +2x1-1x2+3x3-1x1*x1+4x1*x2+1; +1x4+1x1*x1+4x2*x3 0.5..inf; +1x1+2x2+1x3 -inf..6; "
            "+1x1-1x4 -1..2; "
            "x1 0..3; x2 -1..2; int x3 0..4; int x4 0..1");
  EXPECT_EQ(describe(reader_.read_program(SEEDS "/nl-binary")),
            "min -3x1+1x1*x2; +1x1+13x2 2.5..inf; x1 0..1; int x2 -2..2");
}

// The model has one variable, and one row with this expression.
std::string nl_with(const std::string& expression) {
  return "g3 1 1 0\n 1 1 0\n 1 0\n 0 0\n 1 0 0\n 0 0\n 0 0 0 0 0\n 0 0\n 0 0\n 0 0 0 0 0\nC0\n" +
         expression + "r\n1 9\nb\n3\n";
}

TEST_F(ProgramFile, NlMayNestASumToAnyDepth) {
  std::string sum;
  for (int k = 0; k < 100'000; ++k) sum += "o0\nv0\n";
  EXPECT_EQ(read("a.nl", nl_with(sum + "n1\n")), "min ; +100000x1 -inf..8; x1 -inf..inf");
}

TEST_F(ProgramFile, NlRefusesWhatIsNotQuadraticByOperatorAndRow) {
  for (const auto& [expression, cause] : std::initializer_list<std::pair<const char*, const char*>>{
           {"o43\nv0\n", "row 1 is not quadratic, since it uses the operator log"},
           {"o5\nv0\nn3\n", "^ with the exponent 3"},
           {"o5\nn2\nv0\n", "^ with a variable exponent"},
           {"o2\nv0\no77\nv0\n", "* for a degree above 2"},
           {"o3\nn1\nv0\n", "/ with a variable divisor"},
           {"o12\n2\nv0\nn1\n", "the operator max"},
           {"o3\nv0\nn0\n", "line 14: a coefficient comes to inf"},
           {"v1\n", "v1 has not been defined"}})
    EXPECT_TRUE(refused("a.nl", nl_with(expression), cause)) << expression;
  scratch_.write("a.row", "growth\n");
  EXPECT_TRUE(refused("a.nl", nl_with("o44\nv0\n"), "the row 'growth'"));
}

TEST_F(ProgramFile, AnNlFileThatIsCutShortIsRefused) {
  for (const std::string seed : {"/nl", "/nl-binary"}) {
    std::ostringstream whole;
    whole << std::ifstream(SEEDS + seed).rdbuf();
    for (std::size_t size = 1; size + 1 < whole.str().size(); ++size)
      EXPECT_TRUE(refused("a.nl", whole.str().substr(0, size), "a.nl")) << seed << size;
  }
}

}  // namespace

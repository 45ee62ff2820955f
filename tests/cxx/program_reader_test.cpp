// The LP, MPS, QPLIB and graph formats.
#include "support.hpp"

namespace {

std::string describe(const sgcut::Quadratic& sum, const sgcut::Program& program) {
  std::ostringstream text;
  for (const auto& [at, value] : sum.terms) {
    text << std::showpos << value << (at.i < 0 ? "" : program.name({at.i}) + "*")
         << program.name({at.j});
  }
  if (sum.constant != 0) text << std::showpos << sum.constant;
  return text.str();
}

std::string describe(const sgcut::Program& program) {
  std::ostringstream text;
  text << (program.sense() == sgcut::Sense::minimise ? "min " : "max ")
       << describe(program.objective(), program);
  const auto add = [&](const std::string& what, sgcut::Range range) {
    text << "; " << what << " " << range.lower << ".." << range.upper;
  };
  for (Index r = 0; r < program.row_count(); ++r)
    add(describe(program.row(r).sum, program), program.row(r).range);
  for (Index j = 0; j < program.variable_count(); ++j) {
    add((program.variable_type({j}) == sgcut::VariableType::continuous ? "" : "int ") +
            program.name({j}),
        program.bounds({j}));
  }
  return text.str();
}

class ProgramFile : public testing::Test {
 protected:
  std::string read(const std::string& name, const std::string& text) {
    return describe(reader_.read_program(scratch_.write(name, text)));
  }
  testing::AssertionResult refused(const std::string& name, const std::string& text,
                                   std::string_view cause) {
    return fails([&] { read(name, text); }, SGC_ERROR_FORMAT, cause);
  }

  const Scratch scratch_;
  sgcut::Reader reader_;
};

TEST_F(ProgramFile, ThreeFormatsHoldOneModelAndAreKnownByTheirShape) {
  for (const char* path : {SEEDS "/lp", SEEDS "/mps", SEEDS "/qplib"}) {
    EXPECT_EQ(describe(reader_.read_program(path)),
              "max +2x-1y+3n-1x*x+3x*y+1; +1x+2y+1n -inf..6; +1b+1x*x+4y*n 0.5..inf; +1x-1b -1..2; "
              "x 0..3; y -1..2; int n 0..4; int b 0..1")
        << path;
  }
}

TEST_F(ProgramFile, ATraceBoundThatHasNothingToBoundIsNoted) {
  reader_.set_option("trace-bound", "5");
  reader_.read_problem(scratch_.write("a.lp", "min\nx\nst\nx>=1\nend"));
  ASSERT_EQ(reader_.notes().size(), 1);
  EXPECT_TRUE(reader_.notes()[0].starts_with("the option trace-bound has no effect"));
  EXPECT_EQ(
      reader_.read_problem(scratch_.write("b.lp", "min\n[x^2]/2\nst\nx>=1\nend")).trace_bound(0),
      5);
  EXPECT_TRUE(reader_.notes().empty());
}

TEST_F(ProgramFile, LpTakesEverySpellingOfASquareAndSumsRepeats) {
  EXPECT_EQ(
      read("a.lp", "min\n[x^2+x ^2\n+ x ^ 2 + x * x]/2+x+\n2x\nst\nx=>1\nbounds\nx free\nend"),
      "min +3x+2x*x; +1x 1..inf; x -inf..inf");
}

TEST_F(ProgramFile, LpAllowsKeywordsAsNamesAndSubscripts) {
  EXPECT_EQ(read("a.lp",
                 "Minimize\n obj: bound + x[1,-2]\nSubject To\n end: \n bound >= 1e-1\nBounds\n "
                 "-inf <= x[1,-2] <= 1e30\nEnd\n"),
            "min +1bound+1x[1,-2]; +1bound 0.1..inf; bound 0..inf; x[1,-2] -inf..inf");
}

TEST_F(ProgramFile, LpRefusesWhatIsNotSupportedByNameAndLine) {
  const std::string start = "min\n x + y\nst\n";
  EXPECT_TRUE(refused("a.lp", start + "sos\n s: S1:: x:1 y:2\nend", "line 4: SOS"));
  EXPECT_TRUE(refused("a.lp", start + "semi-continuous\n x\nend", "line 4: semi-continuous"));
  EXPECT_TRUE(refused("a.lp", start + " c: x = 1 -> y <= 2\nend", "line 4: indicator"));
  EXPECT_TRUE(refused("a.lp", start + " [ x * y * y ] <= 2\nend", "line 4: a term of degree 3"));
  EXPECT_TRUE(refused("a.lp", start + " [ x ^ 3 ] <= 2\nend", "line 4: a term of degree 3"));
  EXPECT_NO_THROW(read("a.lp", start + "sos\nsemi-continuous\nend"));
}

TEST_F(ProgramFile, LpRefusesWhatIsBrokenOrAmbiguous) {
  EXPECT_TRUE(refused("a.lp", "min\n [ x^2 ]\nend", "'/ 2'"));
  EXPECT_TRUE(refused("a.lp", "min\n x\nst\n x <= 1\n", "End"));
  EXPECT_TRUE(refused("a.lp", "min\n 1,5 x\nend", "decimal mark"));
  EXPECT_TRUE(refused("a.lp", "min\n x\nst\n x <= 2 y\nend", "line 4"));
  EXPECT_TRUE(
      refused("a.lp", "min\n x\nbounds\n x <= -1\nend", "line 4: 'x' has the lower bound 0"));
}

TEST_F(ProgramFile, MpsWeighsEachQuadraticSectionInItsOwnWay) {
  const std::string start = "NAME\nROWS\n N obj\n L r\nCOLUMNS\n x r 1\n y r 1\n";
  const auto forms = [&](const std::string& section) {
    const std::string text = read("a.mps", start + section + "ENDATA\n");
    return text.substr(0, text.find(" -inf"));
  };
  EXPECT_EQ(forms("QUADOBJ\n x x 2\n x y 3\n"), "min +1x*x+3x*y; +1x+1y");
  EXPECT_EQ(forms("QSECTION obj\n x x 2\n y x 3\n"), "min +1x*x+3x*y; +1x+1y");
  EXPECT_EQ(forms("QSECTION r\n x x 2\n y x 3\n"), "min ; +1x+1y+1x*x+3x*y");
  EXPECT_EQ(forms("QCMATRIX r\n x x 2\n x y 3\n y x 3\n"), "min ; +1x+1y+2x*x+6x*y");
  EXPECT_EQ(forms("QCMATRIX r\n x x 1\n x x 1\n"), "min ; +1x+1y+2x*x");
  EXPECT_TRUE(refused("a.mps", start + "QUADOBJ\n x y 3\n y x 4\nENDATA\n", "line 10"));
}

TEST_F(ProgramFile, MpsRangesDependOnTheTypeOfTheRow) {
  EXPECT_EQ(read("a.mps",
                 "ROWS\n N o\n L a\n G b\n E c\nCOLUMNS\n x a 1 b 1\n x c 1\nRHS\n r a 5 b 5\n r c "
                 "5\nRANGES\n r a -2 b -2\n r c 2\nENDATA\n"),
            "min ; +1x 3..5; +1x 5..7; +1x 5..7; x 0..inf");
}

TEST_F(ProgramFile, FixedMpsAllowsSpacesInNames) {
  EXPECT_EQ(read("a.mps",
                 "NAME          TEST\nROWS\n N  THE COST\nCOLUMNS\n    MY X      THE COST          "
                 " 1.5\nBOUNDS\n UP           MY X                 4\nENDATA\n"),
            "min +1.5MY X; MY X 0..4");
}

TEST_F(ProgramFile, MpsRefusesWhatIsNotSupportedOrNotThere) {
  const std::string start = "ROWS\n N obj\nCOLUMNS\n x obj 1\n";
  EXPECT_TRUE(refused("a.mps", start + "SOS\n S1 s\nENDATA\n", "line 5: SOS"));
  EXPECT_TRUE(refused("a.mps", start + "INDICATORS\n IF r x 1\nENDATA\n", "line 5: indicator"));
  EXPECT_TRUE(refused("a.mps", start + "BOUNDS\n SC b x 4\nENDATA\n", "line 6: semi-continuous"));
  EXPECT_TRUE(refused("a.mps", start + "BOUNDS\n UP b z 4\nENDATA\n", "'z'"));
  EXPECT_TRUE(refused("a.mps", start, "ENDATA"));
}

TEST_F(ProgramFile, AGraphIsAnEdgeListOrDimacs) {
  const std::string path = "max +1x1+2x2+1x3-2x1*x2-2x2*x3; int x1 0..1; int x2 0..1; int x3 0..1";
  EXPECT_EQ(read("graph", "3 2\n1 2 1\n3 2 1\n"), path);
  EXPECT_EQ(read("graph", "3 2\n1 2\n3 2\n"), path);
  EXPECT_EQ(read("graph", "c a path\np edge 3 2\ne 1 2\ne 2 1\ne 2 3\n"), path);
  EXPECT_EQ(reader_.notes().size(), 1U);
  EXPECT_TRUE(refused("a.mc", "3 2\n1 2 1\n1 4 1\n", "line 3"));
  EXPECT_TRUE(refused("a.mc", "3 2\n1 2 1\n", "heading says 2"));
}

TEST_F(ProgramFile, ABoxQpIsAProgramAndAnSdpIsNot) {
  EXPECT_EQ(read("a.in", "2\n1 2\n4 1\n3 0\n"), "max +1x1+2x2+2x1*x1+2x1*x2; x1 0..1; x2 0..1");
  EXPECT_TRUE(fails([&] { reader_.read_program(SEEDS "/sdpa"); }, SGC_ERROR_ARGUMENT,
                    "no quadratic program"));
  EXPECT_TRUE(fails([] { sgcut::Reader({.triangles = true}).read_problem(SEEDS "/sdpa"); },
                    SGC_ERROR_ARGUMENT, "triangles"));
}

TEST_F(ProgramFile, ASlipThatIsALegalNameGetsANoteOrAnError) {
  for (const std::string row : {"2 (x + y) <= 4", "x/2 + y <= 1", "x <= 1\nBinary\nx, y"}) {
    read("a.lp", "Max\nx + y\nst\n" + row + "\nEnd\n");
    EXPECT_NE(reader_.notes().at(0).find("name of a variable"), std::string::npos);
  }
  EXPECT_TRUE(refused("a.lp", "Max\n3 gen + y\nst\nBinary\n gen\n y\nEnd\n", "or a keyword"));
  EXPECT_TRUE(refused("a.lp", "sgcut-certificate 2\n", "this is a certificate"));
  EXPECT_EQ(read("a.lp", "Max\nx\nst\n1 <= 2 * x <= 3\nEnd\n"), "max +1x; +2x 1..3; x 0..inf");
}

}  // namespace

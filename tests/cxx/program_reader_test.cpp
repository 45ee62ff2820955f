// These tests cover the LP, MPS, QPLIB and graph formats.
#include <algorithm>
#include <array>
#include <cmath>
#include <fstream>
#include <sstream>
#include <string>
#include <string_view>
#include <utility>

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
    constexpr std::array types{"", "int ", "int ", "semi ", "semi int "};
    add(types.at(static_cast<std::size_t>(program.variable_type({j}))) + program.name({j}),
        program.bounds({j}));
  }
  for (Index c = 0; c < program.choice_count(); ++c) {
    if (program.choice_type(c) == sgcut::ChoiceType::indicator) {
      const auto [binary, value, row] = program.choice_indicator(c);
      add(program.name(binary) + (value ? "=1 " : "=0 ") + describe(row.sum, program), row.range);
      continue;
    }
    text << "; S" << program.choice_set(c).limit;
    for (const sgcut::Unknown member : program.choice_set(c).variables)
      text << " " << program.name(member);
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
  bool noted(std::string_view text) const {
    return std::ranges::any_of(reader_.notes(), [&](const std::string& note) {
      return note.find(text) != std::string::npos;
    });
  }
  sgcut::Program program(const std::string& name, const std::string& text) {
    return reader_.read_program(scratch_.write(name, text));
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
  EXPECT_TRUE(
      refused("a.lp", start + "pwlobj\n x: (0, 1) (1, 2)\nend", "line 4: piecewise-linear"));
  EXPECT_TRUE(refused("a.lp", start + " [ x * y * y ] <= 2\nend", "line 4: a term of degree 3"));
  EXPECT_TRUE(refused("a.lp", start + " [ x ^ 3 ] <= 2\nend", "line 4: a term of degree 3"));
  EXPECT_NO_THROW(read("a.lp", start + "sos\nsemi-continuous\nend"));
}

TEST_F(ProgramFile, LpAndMpsHoldTheSameChoices) {
  const std::string model =
      "min +1x+1y+1n+1z; x 0..inf; semi y 2..5; semi int n 3..inf; int z 0..1; z=0 +1x+2y -inf..4; "
      "z=1 +1x 1..1; S2 y n x; S1 x y";
  EXPECT_EQ(read("a.lp",
                 "min\n x + y + n + z\nst\n c: z = 0 -> x + 2 y + 1 <= 5\n z=1->x=1\nbounds\n 2 <= "
                 "y <= 5\n n >= 3\n"
                 "gen\n n\nbin\n z\nsemi-continuous\n y n\nsos\n s1: S2:: x:3\n y:-1 n : 2\n s1:: "
                 "x:1 y:1\nend"),
            model);
  EXPECT_EQ(read("a.mps",
                 "ROWS\n N o\n L c\n E d\nCOLUMNS\n x o 1 c 1\n x d 1\n y o 1 c 2\n n o 1\n z o "
                 "1\nRHS\n r c 4 d 1\n"
                 "BOUNDS\n LO b y 2\n SC b y 5\n SI b n 1e30\n LO b n 3\n BV b z\nSOS\n S2 SOS "
                 "first 1\n first x 3\n first y -1\n"
                 " first n 2\n S1 second\n x 1\n y 2\nINDICATORS\n IF c z 0\n IF d z 1\nENDATA\n"),
            model);
}

TEST_F(ProgramFile, MpsTakesASetFromMarkersAndAMemberThatIsNamedLikeAType) {
  EXPECT_EQ(read("a.mps",
                 "ROWS\n N o\nCOLUMNS\n S2 m 'MARKER' 'SOSORG'\n b o 1\n S1 o 1\n m 'MARKER' "
                 "'SOSEND'\n c o 1\n"
                 "SOS\n S1\n S1 1\n c 2\nENDATA\n"),
            "min +1b+1S1+1c; b 0..inf; S1 0..inf; c 0..inf; S2 b S1; S1 S1 c");
}

TEST_F(ProgramFile, AMalformedChoiceGetsItsLineAndCause) {
  for (const auto& [text, cause] : std::initializer_list<std::pair<std::string, const char*>>{
           {"sos\n s: S3:: x:1", "line 5: a set's type is S1 or S2"},
           {"sos\n x:1 y:2", "line 5: expected a set"},
           {"sos\n S1:: x:1\n y 2", "line 6: expected ':'"},
           {"sos\n S1:: x:1 y:z", "line 5: expected a finite number"},
           {"sos\n S1:: x:1 x:2", "line 5: the variable 'x' stands twice"},
           {"sos\n S2:: x:1\n y:1", "line 6: 'x' and 'y' have the same weight"},
           {" x = 1 -> y <= 2", "line 4: the variable 'x' of an indicator must be binary"},
           {" x = 2 -> y <= 2\nbin\n x", "line 4: an indicator needs"},
           {" x = 1 <-> y <= 2\nbin\n x", "line 4: an indicator with <->"},
           {" x = 1 -> [ y^2 ] <= 2\nbin\n x", "line 4: an indicator's row must be linear"},
           {"bounds\n 3 <= x <= 2\nsemi\n x", "line 5: 'x' has the lower bound 3"}})
    EXPECT_TRUE(refused("a.lp", "min\n x + y\nst\n" + text + "\nend", cause)) << text;
  for (const auto& [text, cause] : std::initializer_list<std::pair<std::string, const char*>>{
           {"SOS\n x 1", "line 7: a member comes before"},
           {"SOS\n S1 s\n y 1", "line 8: the column 'y'"},
           {"SOS\n S1 s\n x", "line 8: a member of a set is"},
           {"INDICATORS\n IF r x 1", "line 7: the variable 'x' of an indicator must be binary"},
           {"INDICATORS\n IF r x 2", "line 7: an indicator's value"},
           {"INDICATORS\n IF o x 1", "line 7: the row 'o' is of type N"},
           {"INDICATORS\n IF r x 1\n IF r x 0", "line 8: the row 'r' has an indicator already"}})
    EXPECT_TRUE(
        refused("a.mps", "ROWS\n N o\n L r\nCOLUMNS\n x o 1\n" + text + "\nENDATA\n", cause))
        << text;
}

TEST_F(ProgramFile, LpRefusesWhatIsBrokenOrAmbiguous) {
  EXPECT_TRUE(refused("a.lp", "min\n [ x^2 ]\nend", "'/ 2'"));
  EXPECT_TRUE(refused("a.lp", "min\n x\nst\n x <= 1\n", "End"));
  EXPECT_TRUE(refused("a.lp", "min\n 1,5 x\nend", "decimal mark"));
  EXPECT_TRUE(refused("a.lp", "min\n x\nst\n x <= 2 y\nend", "line 4"));
  EXPECT_TRUE(
      refused("a.lp", "min\n x\nbounds\n x >= inf\nend", "line 4: 'x' has the lower bound inf"));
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
  EXPECT_EQ(forms("QUADOBJ\n x y 3\n y x 4\n"), "min +7x*y; +1x+1y");
  EXPECT_EQ(forms("QUADOBJ\n x x 1\n x x 3\n x y 1\n x y 1\n"), "min +2x*x+2x*y; +1x+1y");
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
  EXPECT_TRUE(refused("a.mps", start + "PWLOBJ\n x 0 1\nENDATA\n", "line 5: piecewise-linear"));
  EXPECT_TRUE(refused("a.mps", start + "BOUNDS\n UP b z 4\nENDATA\n", "'z'"));
  EXPECT_TRUE(refused("a.mps", start, "ENDATA"));
}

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

TEST_F(ProgramFile, AWrittenProgramReadsBackAsItWas) {
  for (const std::string seed : {"/nl-binary", "/lp-choices"}) {
    const sgcut::Program original = reader_.read_program(SEEDS + seed);
    for (const char* name : {"a.lp", "a.mps"}) {
      original.write(scratch_.path(name));
      EXPECT_EQ(describe(reader_.read_program(scratch_.path(name))), describe(original));
    }
  }
  sgcut::Program remote;
  remote.add_variable("far", {0, 1e25});
  EXPECT_TRUE(fails([&] { remote.write(scratch_.path("a.lp")); }, SGC_ERROR_ARGUMENT,
                    "'far' has the bound 1e+25"));
}

TEST_F(ProgramFile, AStartThatFitsNoVariableIsRefusedWithItsLine) {
  sgcut::Search search(reader_.read_program(SEEDS "/lp"));
  for (const auto& [text, cause] : std::initializer_list<std::pair<const char*, const char*>>{
           {"x 1\nw 2\n", "line 2: the model has no variable 'w'"},
           {"x 1\nx 2\n", "line 2: 'x' is given twice"},
           {"x one\n", "line 1"},
           {"no solution available\n", "no line has"}})
    EXPECT_TRUE(fails([&, own = text] { search.offer_solution_file(scratch_.write("a.sol", own)); },
                      SGC_ERROR_FORMAT, cause));
  EXPECT_TRUE(
      search.offer_solution_file(scratch_.write("a.sol", "# Objective value = 7\nb 1\nn 2\n")));
  EXPECT_GE(got(search.solution_value()), 7);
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

TEST_F(ProgramFile, QuadobjCountsAPairOnceOnlyIfEveryPairIsMirrored) {
  const auto objective = [&](const std::string& entries) {
    const std::string text = read(
        "a.mps", "ROWS\n N o\nCOLUMNS\n x o 0\n y o 0\n z o 0\nQUADOBJ\n" + entries + "ENDATA\n");
    return text.substr(0, text.find(';'));
  };
  EXPECT_EQ(objective(" x y 3\n y x 3\n z z 2\n"), "min +3x*y+1z*z");
  EXPECT_TRUE(noted("counted once"));
  EXPECT_EQ(objective(" x y 3\n y x 3\n x z 2\n"), "min +6x*y+2x*z");
  EXPECT_TRUE(noted("are added"));
}

TEST_F(ProgramFile, AnMpsNameMayStartWithAStar) {
  const std::string start = "ROWS\n N o\n G r\nCOLUMNS\n*x o 9\n *x o 2 r 1\nRHS\n";
  EXPECT_EQ(read("a.mps", start + " *RHS* r 7\nENDATA\n"), "min +2*x; +1*x 7..inf; *x 0..inf");
  EXPECT_TRUE(reader_.notes().empty());
  EXPECT_TRUE(refused("a.mps", start + " *RHS* typo 7\nENDATA\n", "line 8"));
  EXPECT_EQ(read("a.mps", start + "  * part 2\n  *no sides\nENDATA\n"),
            "min +2*x; +1*x 0..inf; *x 0..inf");
  EXPECT_TRUE(noted("comment"));
}

TEST_F(ProgramFile, MpsLinesMayEndInRemarks) {
  EXPECT_EQ(read("a.mps",
                 "OBJSENSE $ up\n MAX $up\nROWS * two\n N o $gain\n L $r * a name\nCOLUMNS\n x o 2 "
                 "$r 3 $in tons\n"
                 " $y o 1 $free\nRHS\n s $r 6 $at most 6\nBOUNDS\n UP b $y 4 *cap\n MI b x "
                 "$open\nENDATA $done\n"),
            "max +2x+1$y; +3x -inf..6; x -inf..inf; $y 0..4");
  EXPECT_TRUE(refused("a.mps", "ROWS\n N o\nCOLUMNS\n x o 2 $typo 3\nENDATA\n", "line 4"));
}

TEST_F(ProgramFile, ObjnameMustNameAnObjectiveRow) {
  const std::string rows = "ROWS\n N a\n N b\n L c\n";
  const std::string rest = "COLUMNS\n x a 1 b 2\nQUADOBJ\n x x 6\nENDATA\n";
  const std::string model = "min +2x+3x*x;  -inf..0; x 0..inf";
  EXPECT_EQ(read("a.mps", "OBJNAME\n b\n" + rows + rest), model);
  EXPECT_EQ(read("a.mps", rows + "OBJNAME b\n" + rest), model);
  EXPECT_TRUE(refused("a.mps", "OBJNAME\n B\n" + rows + rest, "line 2: OBJNAME names 'B'"));
  EXPECT_TRUE(refused("a.mps", "OBJNAME c\n" + rows + rest, "line 1: OBJNAME names 'c'"));
}

TEST_F(ProgramFile, MpsTakesTheFirstSetAndAddsRepeatedEntries) {
  const std::string start = "ROWS\n N o\n L r\nCOLUMNS\n x r 1\n x r 2\nRHS\n s r 8\n";
  EXPECT_EQ(
      read(
          "a.mps",
          start + " s r 8\n t r 5\nRANGES\n s r 2\n t r 1\nBOUNDS\n UP s x 4\n UI t x 1\nENDATA\n"),
      "min ; +3x 6..8; x 0..4");
  EXPECT_TRUE(noted("only the first set"));
  EXPECT_TRUE(noted("line 6: column 'x' has row 'r' twice"));
  EXPECT_TRUE(refused("a.mps", start + " s r 9\nENDATA\n", "line 9: row 'r' has another value"));
}

TEST_F(ProgramFile, MpsMayHaveEmptySectionsLazyRowsAndTextAfterItsEnd) {
  const std::string text =
      "NAME\nROWS\n N o\nLAZYCONS 3\n G r\nUSERCUTS\nCOLUMNS\n x r "
      "1\nRHS\nRANGES\nBOUNDS\nSOS\nQUADOBJ\nINDICATORS\nENDATA\n";
  EXPECT_EQ(read("a.mps", text + "Saved on Monday\n"), "min ; +1x 0..inf; x 0..inf");
  EXPECT_TRUE(noted("after ENDATA"));
  EXPECT_TRUE(refused("a.mps", text + "NAME\nQMATRIX\n x x 1\nENDATA\n",
                      "line 17: the section 'QMATRIX' follows"));
}

// The doubles 0.7 and 0.1 have a sum between 0.7 + 0.1, as it is rounded, and the double 0.8.
constexpr const char* tenths_mps =
    "NAME\nOBJSENSE\n MAX\nROWS\n N o\n G r\nCOLUMNS\n x o 1 r 1\nRHS\n s r 0.7\nRANGES\n s r "
    "0.1\nBOUNDS\n UP b x 2\nENDATA\n";

TEST_F(ProgramFile, ASideThatIsASumIsRoundedOutward) {
  EXPECT_EQ(program("a.mps", tenths_mps).row(0).range.upper, 0.8);
  const sgcut::Program rows =
      program("a.lp", "min\nx\nst\n0.7 <= x - 0.1 <= 0.7e1\nx - 0.1 <= 0.7\nx - 0.1 = 0.7\nend");
  EXPECT_EQ(rows.row(0).range.lower, std::nextafter(0.8, 0));
  EXPECT_EQ(rows.row(1).range.upper, 0.8);
  EXPECT_EQ(rows.row(2).range.lower, rows.row(2).range.upper);
  EXPECT_TRUE(reader_.notes().empty());
  EXPECT_EQ(program("a.lp", "min\nx\nst\nx - 1 <= 1e16\nend").row(0).range.upper, 1e16 + 2);
  EXPECT_TRUE(noted("line 4: a side of this row"));
}

// Release 1.1 wrote both of these, and rounded the row's upper side to nearest.
TEST_F(ProgramFile, CertificatesFromBeforeSidesWereRoundedOutwardStillHold) {
  const sgcut::Program model = program("a.mps", tenths_mps);
  const std::string bound =
      scratch_.write("bound",
                     "sgcut-certificate 2\nprogram 0db687172f244650 usual\nclaim upper "
                     "0.8000000000000017\ntrace-bounds 0\nrows 1\n0 -0.948878108198917\nbounds "
                     "0\nl1 0\nfloors 0\nray 0\nend\n");
  const std::string tree = scratch_.write(
      "tree",
      "sgcut-certificate 2\nsearch 0db687172f244650\nclaim upper 0.8000000000000005\nsolution "
      "found\nvalues 1\n0 0.7999999999999999\nleaf bound\nrows 0\nbounds 0\nl1 0\nfloors 0\nend\n");
  EXPECT_TRUE(sgcut::verify(model, bound).holds);
  EXPECT_TRUE(sgcut::verify(model, tree).holds);
}

TEST_F(ProgramFile, ExactNumbersMustHaveAnExactSum) {
  EXPECT_TRUE(refused("a.lp", "min\n1e16 x + x\nend", "line 2: the coefficients of 'x'"));
  EXPECT_TRUE(refused("a.lp", "min\nx\nst\n[1e16 x*y + 0.5 y*x] <= 1\nend",
                      "line 4: the coefficients of 'x * y'"));
  EXPECT_TRUE(refused("a.lp", "min\nx + 1e16 + 1\nend", "line 2: the objective's constants"));
  EXPECT_TRUE(refused("a.lp", "min\nx\nst\nx + 1 = 1e16\nend", "line 4: the constants"));
  const std::string start = "ROWS\n N o\n G r\nCOLUMNS\n x r 1\n y r 1\n";
  EXPECT_TRUE(refused("a.mps", start + "RHS\n s r 1e16\nRANGES\n s r 1\nENDATA\n",
                      "line 10: the width 1 in RANGES"));
  EXPECT_TRUE(refused("a.mps", start + "QMATRIX\n x y 1e16\n y x 1\nENDATA\n", "'x * y'"));
  EXPECT_EQ(program("a.mps", start + "RHS\n s r 1\nRANGES\n s r 1e16\nENDATA\n").row(0).range.upper,
            1e16 + 2);
  EXPECT_EQ(read("a.lp", "min\n1e16 x + x - 1e16 x\nend"), "min +1x; x 0..inf");
}

TEST_F(ProgramFile, DecimalsAreSummedToTheNearestDouble) {
  EXPECT_EQ(program("a.lp", "min\n0.1 x + 0.2 x\nend").objective().terms.at(0).second, 0.1 + 0.2);
  EXPECT_TRUE(reader_.notes().empty());
  read("a.lp", "min\n1e16 x + 0.1 x\nend");
  EXPECT_TRUE(noted("too small to change their sum"));
  read("a.mc", "3 2\n1 2 0.1\n1 3 0.2\n");
  EXPECT_TRUE(reader_.notes().empty());
  EXPECT_GT(program("a.mc", "3 2\n1 2 1e16\n1 3 1\n").objective().terms.at(0).second, 1e16);
  EXPECT_TRUE(noted("rounded up"));
}

TEST_F(ProgramFile, LpNamesMayHoldSignsIfTheWriterOrABoundShowsIt) {
  const std::string rows = "Maximize\n a-1 + 3 a-2\nSubject To\n cap-1: a-1 + a-2 <= 5\n";
  const std::string model = "max +1a-1+3a-2; +1a-1+1a-2 -inf..5; a-1 0..inf; a-2 0..inf";
  const std::string gurobi = "\\ Model m\n\\ LP format - for model browsing. Use MPS format.\n";
  EXPECT_EQ(read("a.lp", gurobi + rows + "End\n"), model);
  EXPECT_TRUE(noted("'a-1' is read as one name"));
  EXPECT_EQ(read("a.lp", rows + "Bounds\n a-1 >= 0\n 0 <= a-2\nEnd\n"), model);
  EXPECT_TRUE(refused("a.lp", rows + "End\n", "line 2: 'a-1' may be one name or several terms"));
  EXPECT_TRUE(refused("a.lp", gurobi + "Max\n a + b + a-b\nEnd\n", "line 4: 'a-b' may be"));
  EXPECT_EQ(read("a.lp", gurobi + "Max\n 2 2nd + u^2 + [ 4 p*q ^2 ] / 2\nEnd\n"),
            "max +22nd+1u^2+2p*q*p*q; 2nd 0..inf; u^2 0..inf; p*q 0..inf");
  EXPECT_EQ(read("a.lp", "Max\n x[a[1]] + y[0][-1] + [2 x[a[1]]*y[0][-1]]/2\nEnd\n"),
            "max +1x[a[1]]+1y[0][-1]+1x[a[1]]*y[0][-1]; x[a[1]] 0..inf; y[0][-1] 0..inf");
}

TEST_F(ProgramFile, LpTermsStillNeedNoSpaces) {
  const std::string model = "max +1x+1y; +1x-1y -inf..3; x 0..inf; y 0..inf";
  for (const char* text :
       {"max\nx+y\nst\nx-y<=3\nend", "max\nx+y\nst\nx-y <= 3\nend", "max\nx + y\nst\nx-y <= 3\nend",
        "\\ SCIP STATISTICS\nmax\n+1 x +1 y\nst\nx-y<=3\nend"}) {
    EXPECT_EQ(read("a.lp", text), model) << text;
  }
  EXPECT_TRUE(refused("a.lp", "max\nx + y\nbounds\nx+y <= 3\nend", "line 4"));
}

TEST_F(ProgramFile, AnLpMayStandOnOneLine) {
  const std::string model = "max +2x+1y; +1x+1y -inf..4; x 0..3; int y 0..inf";
  const std::string text = "Maximize 2 x + y subject to x + y <= 4 bounds x <= 3 general y";
  EXPECT_EQ(read("a.lp", text), model);
  EXPECT_EQ(read("model", text + " end\n"), model);
  EXPECT_EQ(read("a.lp", "min\nx + y\ngeneral x binary y\nend"),
            "min +1x+1y; int x 0..inf; int y 0..1");
  EXPECT_TRUE(refused("a.lp", "min x + 2 bin st x >= 1", "'bin' may be a variable or a keyword"));
  EXPECT_EQ(read("a.lp", "min\nx + 2 bin\nend"), "min +1x+2bin; x 0..inf; bin 0..inf");
}

TEST_F(ProgramFile, LpTakesLazyLevelsEmptySectionsAndProductsWithoutAStar) {
  EXPECT_EQ(read("a.lp",
                 "min\nst\nLazy Constraints 3\n x >= 1\nLazy Constraints\n 2 x >= 1\nUser "
                 "Cuts\nBounds\nGenerals\nBinaries\nEnd"),
            "min ; +1x 1..inf; +2x 1..inf; x 0..inf");
  EXPECT_EQ(read("a.lp", "min\n[ 6 x y + 2 x x ] / 2\nend"), "min +1x*x+3x*y; x 0..inf; y 0..inf");
  EXPECT_TRUE(refused("a.lp", "min\n x y\nend", "line 2: expected a sign"));
}

TEST_F(ProgramFile, QplibEntriesAreMirroredInTheFilesOfCutest) {
  const std::string rest =
      "QCB\nMinimize\n2\n2 # upper triangle of H\n1 1 4\n1 2 6\n0\n0\n0\n1e19\n0\n0\n1\n0\n";
  const std::string mirrored = "min +2x1*x1+6x1*x2; x1 0..1; x2 0..1";
  const std::string plain = "min +2x1*x1+3x1*x2; x1 0..1; x2 0..1";
  EXPECT_EQ(read("a.qplib", "P ILOG P.lp with n = 2\n" + rest), plain);
  for (const std::string title : {"P CUTEst P.SIF with n = 2\n", "P\n CUTEst P.SIF with n = 2\n"}) {
    EXPECT_EQ(read("model", title + rest), mirrored);
    EXPECT_TRUE(noted("CUTEst"));
  }
  reader_.set_options({.mirrored = false});
  EXPECT_EQ(read("a.qplib", "P CUTEst P.SIF with n = 2\n" + rest), plain);
  reader_.set_options({.mirrored = true});
  EXPECT_EQ(read("a.qplib", "P\n" + rest), mirrored);
}

TEST_F(ProgramFile, AQplibBinaryIgnoresTheListedBounds) {
  EXPECT_EQ(read("a.qplib", "P\nLGB\nMinimize\n2\n1\n0\n0\n1e19\n5\n0\n7\n1\n2 0\n0\n1\n2 2\n"),
            "min +1x1+1x2; x1 5..7; int x2 0..1");
}

TEST_F(ProgramFile, CrossedBoundsAndSidesAreProvedInfeasible) {
  for (const auto& [name, text] :
       {std::pair("a.lp", "min\nx\nbounds\nx <= -1\nend"),
        std::pair("a.lp", "min\n[x*y]/2\nbounds\n2.5 <= x <= 1\ny <= 1\ngeneral\nx\nend"),
        std::pair("a.lp", "min\nx\nbounds\nx >= 2\nbinary\nx\nend"),
        std::pair("a.lp", "min\nx\nst\n3 <= x + y <= 2\nend"),
        std::pair("a.mps", "ROWS\n N o\nCOLUMNS\n x o 1\nBOUNDS\n LO b x 5\n UP b x 4\nENDATA\n"),
        std::pair("a.qplib", "P\nLCB\nMinimize\n1\n1\n0\n0\n1e19\n5\n0\n4\n0\n"),
        std::pair("a.qplib",
                  "P\nLCL\nMinimize\n1\n1\n1\n0\n0\n1\n1 1 1\n1e19\n3\n0\n2\n0\n0\n0\n9\n0\n")}) {
    const sgcut::Program crossed = program(name, text);
    EXPECT_TRUE(noted("lower")) << text;
    sgcut::Search search(crossed);
    search.solve();
    ASSERT_EQ(search.status(), sgcut::Status::infeasible) << text;
    search.write_certificate(scratch_.path("proof"));
    EXPECT_TRUE(sgcut::verify(crossed, scratch_.path("proof")).holds) << text;
  }
}

}  // namespace

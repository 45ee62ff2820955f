// These tests cover the other readers of programs, and what several formats have in common.
#include <cmath>
#include <string>
#include <utility>

#include "program_file.hpp"

namespace {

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

TEST_F(ProgramFile, NamesThatRepeatOrSpellAKeywordTogetherReadBack) {
  sgcut::Program program;
  sgcut::Quadratic sum;
  double upper = 0;
  for (const char* name : {"user", "cuts", "x", "x"})
    sum += program.add_variable(name, {0, ++upper}, sgcut::VariableType::integer);
  program.maximise(sum);
  program.write(scratch_.path("a.lp"));
  EXPECT_EQ(reader_.read_program(scratch_.path("a.lp")).variable_count(), 4);
  sgcut::Search first(program);
  first.solve();
  first.write_solution(scratch_.path("a.sol"));
  EXPECT_TRUE(sgcut::Search(program).offer_solution_file(scratch_.path("a.sol")));
}

TEST_F(ProgramFile, AnSdpWithAsManyWordsAsABoxQpIsNotTakenForOne) {
  std::string text = "7\n3\n9 2 2\n1 1 1 1 1 1 1\n";
  for (int k = 1; k <= 7; ++k) text += std::to_string(k) + " 1 " + std::to_string(k) + " 9 1\n";
  text += "0 1 1 1 1\n0 1 2 2 1\n";
  EXPECT_EQ(reader_.read_problem(scratch_.write("plain", text)).block_count(), 3);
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
    EXPECT_TRUE(noted("name of a variable"));
  }
  EXPECT_TRUE(refused("a.lp", "Max\n3 gen + y\nst\nBinary\n gen\n y\nEnd\n", "or a keyword"));
  EXPECT_TRUE(refused("a.lp", "sgcut-certificate 2\n", "this is a certificate"));
  EXPECT_EQ(read("a.lp", "Max\nx\nst\n1 <= 2 * x <= 3\nEnd\n"), "max +1x; +2x 1..3; x 0..inf");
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

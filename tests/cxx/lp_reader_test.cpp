// These tests cover the reader of LP files.
#include <string>

#include "program_file.hpp"

namespace {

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

TEST_F(ProgramFile, LpRefusesWhatIsBrokenOrAmbiguous) {
  EXPECT_TRUE(refused("a.lp", "min\n [ x^2 ]\nend", "'/ 2'"));
  EXPECT_TRUE(refused("a.lp", "min\n x\nst\n x <= 1\n", "End"));
  EXPECT_TRUE(refused("a.lp", "min\n 1,5 x\nend", "decimal mark"));
  EXPECT_TRUE(refused("a.lp", "min\n x\nst\n x <= 2 y\nend", "line 4"));
  EXPECT_TRUE(
      refused("a.lp", "min\n x\nbounds\n x >= inf\nend", "line 4: 'x' has the lower bound inf"));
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

TEST_F(ProgramFile, LpDoesNotLoseAnObjectiveThatLooksLikeAHeading) {
  EXPECT_TRUE(
      refused("a.lp", "max\n gen\nst\n gen + x <= 4\nend", "line 2: 'gen' may be a variable"));
  EXPECT_TRUE(refused("a.lp", "max\n x + 2\n bin\nst\n bin + x <= 4\nend", "'bin' may be"));
  EXPECT_EQ(read("a.lp", "max\n x\nbin\n x\nend"), "max +1x; int x 0..1");
}

TEST_F(ProgramFile, LpNotesANameThatIsNewInABoundOrAList) {
  read("a.lp", "max\n x + y\nst\n x + y <= 7\nBinaries\n x\nInt\n y\nend");
  EXPECT_TRUE(noted("line 7: 'Int' is read as a new variable"));
  read("a.lp", "max\n x\nst\n x <= 7\nBounds\n X <= 1\nend");
  EXPECT_TRUE(noted("'X' is read as a new variable"));
  read("a.lp", "min\n x²\nend");
  EXPECT_TRUE(noted("raised digits"));
  read("a.lp", "max\n x\nBounds\n y <= 1\nst\n x - y <= 7\nend");
  EXPECT_TRUE(reader_.notes().empty());
}

TEST_F(ProgramFile, LpTakesANumberTooSmallForAnyTypeAsZero) {
  EXPECT_EQ(read("a.lp", "max\n x\nBounds\n x <= 1e-5000\nend"), "max +1x; x 0..0");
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

}  // namespace

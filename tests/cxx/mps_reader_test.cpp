// These tests cover the reader of MPS files.
#include <string>

#include "program_file.hpp"

namespace {

TEST_F(ProgramFile, MpsTakesASetFromMarkersAndAMemberThatIsNamedLikeAType) {
  EXPECT_EQ(read("a.mps",
                 "ROWS\n N o\nCOLUMNS\n S2 m 'MARKER' 'SOSORG'\n b o 1\n S1 o 1\n m 'MARKER' "
                 "'SOSEND'\n c o 1\n"
                 "SOS\n S1\n S1 1\n c 2\nENDATA\n"),
            "min +1b+1S1+1c; b 0..inf; S1 0..inf; c 0..inf; S2 b S1; S1 S1 c");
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

TEST_F(ProgramFile, MpsNotesThatPulpsSenseIsOnlyAComment) {
  EXPECT_EQ(read("a.mps", "*SENSE:Maximize\nNAME a\nROWS\n N f\nCOLUMNS\n x f 1\nENDATA\n"),
            "min +1x; x 0..inf");
  EXPECT_TRUE(noted("the objective is minimised"));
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

}  // namespace

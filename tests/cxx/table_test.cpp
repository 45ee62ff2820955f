#include <cmath>
#include <string>
#include <string_view>
#include <vector>

#include "support.hpp"

namespace {

class Tables : public testing::Test {
 protected:
  sgcut::Problem read(const std::string& text, sgcut::ReaderOptions options = {}) {
    options.sparsity = 2;
    reader_ = sgcut::Reader(options);
    return reader_.read_problem(scratch_.write("table.csv", text));
  }
  void expect_matrix(const std::string& text, const Matrix& expected,
                     const sgcut::ReaderOptions& options = {}) {
    SCOPED_TRACE(text);
    const sgcut::Problem problem = read(text, options);
    ASSERT_EQ(problem.block_order(0), expected.rows());
    for (Index j = 0; j < expected.rows(); ++j) {
      for (Index i = 0; i <= j; ++i) {
        EXPECT_NEAR(problem.cost(entry(0, i, j)), expected(i, j), 1e-8);
      }
    }
  }
  testing::AssertionResult refused(const std::string& text, std::string_view cause) {
    return fails([&] { read(text); }, SGC_ERROR_FORMAT, cause);
  }

  const Scratch scratch_;
  sgcut::Reader reader_;
};

TEST_F(Tables, ACovarianceMatrixAsPeopleSaveIt) {
  for (const char* text : {
           "2,0.5,-1\n0.5,3,0\n-1,0,4\n",
           "2, 0.5, -1,\r\n0.5, 3, 0,\r\n-1, 0, 4,\r\n,,,\r\n",
           "# numpy\n2.0e+00 5.0e-01 -1\n 0.5  3 0\n-1\t0 4",
           "sep=;\na;b;c\n2;0,5;-1\n0,5;3;0\n-1;0;4\n",
           "\"2\",\"0,5\",\"-1\"\n\"0,5\",3,0\n-1,0,4\n",
           "2 0,5 -1\n0,5 3 0\n-1 0 4\n",
           "2|0.5|\u22121\n0.5|3|0\n\u22121|0|4\n",
           "\"\",\"a\",\"b, \"\"x\"\"\",\"c\nd\"\n\"a\",2,0.5,-1\n\"b\",0.5,3,0\n\"c\",-1,0,4\n",
           "\"a\" \"b\" \"c\"\n\"a\" 2 0.5 -1\n\"b\" 0.5 3 0\n\"c\" -1 0 4\n",
           ",0,1,2\n0,2,0.5,-1\n1,0.5,3,0\n2,-1,0,4\n",
           "0,1,2\n2,0.5,-1\n0.5,3,0\n-1,0,4\n",
           "0,2,0.5,-1\n1,0.5,3,0\n2,-1,0,4\n",
           "year,2001,2005,2009\n2001,2,0.5,-1\n2005,0.5,3,0\n2009,-1,0,4\n",
           "Title,,\nMade in,2024,by us\n,,\na,b,c\n2,0.5,-1\n0.5,3,0\n-1,0,4\nBy us,,\n",
           ",c,a,b\na,-1,2,0.5\nb,0,0.5,3\nc,4,-1,0\n",
           ",a,b,c\na,2,0.5,-1\nb,0.5,3,0\nc,-1,0,4\nTotal,1.5,3.5,3\n",
           "c,a,b,\n-1,2,0.5,a\n0,0.5,3,b\n4,-1,0,c\n",
           "c,name,a,b\n-1,a,2,0.5\n0,b,0.5,3\n4,c,-1,0\n",
           "2,,\n0.5,3,\n-1,0,4\n",
           "2\n0.5,3\n-1,0,4\n",
           ",a,b,c\na,2,0.5,-1\nb,,3,0\nc,,,4\n",
           "2,0.50000000001,-1\n0.5,3,0\n-1,0,4\n",
       }) {
    expect_matrix(text, Matrix{{2, 0.5, -1}, {0.5, 3, 0}, {-1, 0, 4}});
  }
}

TEST_F(Tables, NamesBecomeUtf8) {
  EXPECT_EQ(read("h\xF6he \x80;b\n1;0\n0;1\n").name(0, 0), "höhe €");
  EXPECT_EQ(read("\"a \"\"b\"\"\",ö\n1,0\n0,1\n").name(0, 0), "a \"b\"");
  EXPECT_EQ(read("a,b\nkg,kg\n1,0\n0,1\n").name(0, 1), "b");
  EXPECT_EQ(read("x,1,0\ny,0,1\n").name(0, 1), "y");
  EXPECT_EQ(read("1,0,x\n0,1,y\n").name(0, 1), "y");
}

TEST_F(Tables, AColumnThatNumbersTheRowsIsNoVariable) {
  for (const char* text :
       {"id,a,b\n1,2,0\n2,1,1\n3,3,1\n4,5,1\n5,4,1\n", "2,0,0\n1,1,1\n3,1,2\n5,1,3\n4,1,4\n"}) {
    expect_matrix(text, Matrix{{2.5, 0.25}, {0.25, 0.2}}, {.standardise = false});
    EXPECT_NE(reader_.notes().at(0).find("the numbers of the rows"), std::string::npos);
  }
  EXPECT_EQ(read("ID,a\n1,7\n2,4\n3,5\n").block_order(0), 1);
}

TEST_F(Tables, ObservationsAreStandardisedUnlessAskedNotTo) {
  const std::string plain = "1,2\n2,2\n3,8\n";
  const Matrix correlations{{1, std::sqrt(0.75)}, {std::sqrt(0.75), 1}};
  expect_matrix(plain, Matrix{{1, 3}, {3, 12}}, {.standardise = false});
  expect_matrix(plain, correlations);
  expect_matrix(",a,b\n0,1,2\n1,2,2\n2,3,8\n", correlations);
  expect_matrix("1,2,5\n2,2,5\n3,8,5\n", correlations, {.format = sgcut::Format::observations});
  expect_matrix("a,kind,b,batch,note\n1,x,2,0.1,\n2,y,2,0.1,late\n3,x,8,0.1,\n", correlations,
                {.format = sgcut::Format::observations});
  EXPECT_EQ(reader_.notes(),
            (std::vector<std::string>{"dropped as text: column 2 ('kind'), column 5 ('note')",
                                      "dropped as constant: column 4 ('batch')"}));
}

TEST_F(Tables, NumbersMayBeFormattedAsASpreadsheetShowsThem) {
  for (const char* text :
       {"a;b\n1,000.00;200%\n2,000.0;200 %\n3000;800%\n",
        "a;b\n1.000,00 €;2\n2.000,00 €;2\n3.000,00 €;8\n",
        "a,b\n\"$1,000.00\",-$1\n\"$2,000.00\",-$1\n\"$3,000.00\",$5\n",
        "a,b\n1 000,2\n2'000,2\n3\u00a0000,8\n", "a;b\n1,001,000;2\n1,002,000;2\n1,003,000;8\n"})
    expect_matrix(text, Matrix{{1e6, 3e3}, {3e3, 12}}, {.standardise = false});
  EXPECT_EQ(read("day;a;b\n02.01.2024;1;2\n03.01.2024;4;2\n04.01.2024;3;8\n").block_order(0), 2);
  EXPECT_TRUE(refused("a;b\n1,200;2\n1,000.50;2\n3;8\n", "without marks between thousands"));
}

TEST_F(Tables, AGuessAboutWhatIsDataGetsANote) {
  const auto first_note = [&](const std::string& text) {
    read(text);
    return reader_.notes().at(0);
  };
  EXPECT_TRUE(first_note("a;b\n1,200;2\n950;2\n3,100;8\n").starts_with("the commas in numbers"));
  EXPECT_TRUE(first_note("a;b\n1,200;2\n950;2\n3,1;8\n").starts_with("the table is not square"));
  EXPECT_TRUE(first_note("a,b\n7,2\n#DIV/0!,9\n2,2\n3,8\n").starts_with("line 3 is skipped"));
  EXPECT_TRUE(first_note("a,b\n<0.1,50\n7,2\n2,2\n3,8\n").starts_with("line 2 holds a number"));
  EXPECT_TRUE(first_note("Year,a\n1980,2\n1981,2\n1982,8\n")
                  .starts_with("column 1 ('Year') looks like a time"));
  EXPECT_EQ(first_note(",a\n1980,2\n1981,2\n1982,8\n"),
            "the table is not square, and is read as 3 observations of 1 variables");
}

TEST_F(Tables, ABrokenOneNamesTheLineAndTheColumn) {
  for (const std::string gap : {"", "NA", "nan", "?"}) {
    EXPECT_TRUE(
        refused("a,b\n1,2\n3," + gap + "\n5,7\n", "line 3: the cell in column 2 ('b') is missing"));
  }
  EXPECT_TRUE(refused("1,2,3\n3,4x,1\n5,7,1\n2,2,2\n", "line 2: the cell in column 2 is '4x'"));
  EXPECT_TRUE(refused("1,2\n3,inf\n5,7\n", "line 2"));
  EXPECT_TRUE(refused("a,b\n1,2\n3,4,5\n5,7\n", "line 3"));
  EXPECT_TRUE(refused("1,2\n3,1\n", "line 2: the matrix is not symmetric"));
  EXPECT_TRUE(refused("1.5;2\n1,234;3\n4;5\n", "ambiguous"));
  EXPECT_TRUE(refused("a,\"b\n1,2\n", "line 1: a quote"));
  EXPECT_TRUE(refused("a,b\n", "without a row of numbers"));
}

}  // namespace

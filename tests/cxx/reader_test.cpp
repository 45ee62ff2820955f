// These tests cover BoxQP, SDPA and CBF files, and what every file goes through.
#include <zlib.h>

#include <clocale>
#include <cmath>
#include <string>
#include <string_view>

#include "random_problem.hpp"

namespace {

using sgcut::Problem;

class Files : public testing::Test {
 protected:
  Problem read(const std::string& name, const std::string& text,
               const sgcut::ReaderOptions& options = {}) {
    reader_ = sgcut::Reader(options);
    return reader_.read_problem(scratch_.write(name, text));
  }
  std::string canonical(const Problem& problem) const {
    problem.write_sdpa(scratch_.path("out"));
    return scratch_.read("out");
  }
  testing::AssertionResult refused(const std::string& name, const std::string& text,
                                   std::string_view cause, sgc_error code = SGC_ERROR_FORMAT) {
    return fails([&] { read(name, text); }, code, cause);
  }
  static double value(const Problem& problem) {
    sgcut::Solver solver(problem, {.gap = 1e-6});
    EXPECT_EQ(solver.solve(), Status::optimal);
    return got(solver.estimate());
  }
  std::string gzipped(const std::string& text) const {
    gzFile file = gzopen(scratch_.path("z").c_str(), "w");
    gzwrite(file, text.data(), static_cast<unsigned>(text.size()));
    gzclose(file);
    return scratch_.read("z");
  }

  const Scratch scratch_;
  sgcut::Reader reader_;
  const std::string head_ = "2\n2\n2 -1\n3 1\n";
  const std::string body_ = "0 1 1 2 1\n1 1 1 1 1\n1 1 2 2 1\n1 2 1 1 1\n2 2 1 1 1\n";
};

TEST_F(Files, BothSidesOfAnSdpaFileHaveItsValue) {
  EXPECT_NEAR(value(read("a.dat-s", head_ + body_)), 2, 1e-5);
  const Problem lmi = read("a.dat-s", head_ + body_ + "*INTEGER\n*1\n", {.lmi = true});
  EXPECT_EQ(lmi.sense(), sgcut::Sense::minimise);
  EXPECT_NEAR(value(lmi), 2, 1e-5);
  sgcut::Solver solver(lmi);
  solver.solve();
  EXPECT_EQ(solver.notes().back(), "integrality is relaxed");
}

TEST_F(Files, SdpaAsPeopleSaveIt) {
  const std::string clean = canonical(read("a.dat-s", head_ + body_));
  std::string utf16 = "\xFF\xFE";
  for (const char letter : head_ + body_) utf16 += {letter, '\0'};
  for (const std::string& text :
       {"\"a title, 2 blocks\"\n* more\nExample one\n2 =mdim\n2=nblocks\n(2, -1) = sizes\n{+3.0, "
        "1.0D+00}\n" +
            body_,
        "2\n2\n2\n-1\n3\n1\n" + body_,
        "\xEF\xBB\xBF"
        "2\r\n2\r\n2\t-1\r3 1\r\n\r\n" +
            body_,
        head_ + "2,2,1,1,1.\n0,1,2,1,10e-1 * lower\n1 1 1 1 1\n1 1 2 2 1\n1 2 1 1 1", utf16,
        gzipped(head_) + gzipped(body_)}) {
    EXPECT_EQ(canonical(read("no-ending", text)), clean) << text;
  }
}

TEST_F(Files, BrokenSdpaNamesTheLineAndTheCause) {
  EXPECT_TRUE(refused("a.dat-s", head_ + body_ + "0 1 2 1 5\n",
                      "a.dat-s: line 10: this entry, or its mirror"));
  EXPECT_TRUE(refused("a.dat-s", head_ + "0 1 1 3 1\n", "line 5: the column index is 3"));
  EXPECT_TRUE(refused("a.dat-s", head_ + "3 1 1 1 1\n", "line 5: the matrix number"));
  EXPECT_TRUE(refused("a.dat-s", head_ + "0 1 1 1 nan\n", "line 5"));
  EXPECT_TRUE(refused("a.dat-s", head_ + "0 1 1 1\n", "line 5: the entry's value is missing"));
  EXPECT_TRUE(refused("a.dat-s", head_ + "0 1 1 1 0,5\n", "line 5"));
  EXPECT_TRUE(refused("a.dat-s", "2\n1\n2\n1\n" + body_, "more than 2 entries"));
  EXPECT_TRUE(refused("a.dat-s", " \n", "empty"));
  EXPECT_TRUE(refused("a.dat-s", gzipped(head_ + body_).substr(0, 30), "cut short"));
  EXPECT_TRUE(refused("a.dat-s", "1\n1\n99999999\n1\n", "limit", SGC_ERROR_LIMIT));
  EXPECT_TRUE(
      fails([&] { reader_.read_problem(scratch_.path("absent")); }, SGC_ERROR_IO, "absent"));
}

TEST_F(Files, TheSdpaWriterKeepsTheValue) {
  for (Index seed = 0; seed < 8; ++seed) {
    const Problem problem = planted_interior(seed).problem;
    const double sign = problem.sense() == sgcut::Sense::maximise ? 1 : -1;
    const double expected = value(problem);
    EXPECT_NEAR(sign * value(read("a.dat-s", canonical(problem))), expected,
                1e-4 * std::abs(expected))
        << seed;
  }
}

TEST_F(Files, BoxQpTakesAnyWhiteSpaceAndQLiterally) {
  const std::string clean = canonical(Problem::boxqp(Matrix{{-4, 3}, {3, 2}}, Vector{1, -2}));
  EXPECT_EQ(canonical(read("a", "2\n1 -2\n-4 3\n3 2\n")), clean);
  EXPECT_EQ(canonical(read("a.in", "2 1\t-2 -4\r\n6 0 2")), clean);
  EXPECT_NE(reader_.notes().at(0).find("not symmetric"), std::string::npos);
  EXPECT_TRUE(refused("a.in", "2\n1 -2\n-4 3\n3\n", "line 4: the file ends after 5 of the 6"));
  EXPECT_TRUE(refused("a.in", "1\n1\n1\n1\n", "line 4: there is more"));
}

TEST_F(Files, CbfCones) {
  const std::string start = "# a comment\nVER\n3\n\nOBJSENSE\nMAX\n";
  // This returns max x + y with ‖(x, y)‖ ≤ 2, and data before sizes.
  EXPECT_NEAR(value(read("a", start + "OBJACOORD\n2\n0 1\n1 1\nVAR\n2 1\nF 2\nCON\n3 1\nQ "
                                      "3\nACOORD\n2\n1 0 1\n2 1 1\nBCOORD\n1\n0 2\n")),
              std::sqrt(8), 1e-4);
  // This returns max x + 1 with x² ≤ 2 p q, p = 1 and q = 8.
  EXPECT_NEAR(
      value(read("a", start + "VAR\n3 1\nQR 3\nCON\n2 1\nL= 2\nOBJACOORD\n1\n2 "
                              "1\nOBJBCOORD\n1\nACOORD\n2\n0 0 1\n1 1 1\nBCOORD\n2\n0 -1\n1 -8\n")),
      5, 1e-4);
  // This returns max x with [1 x; x 9] ⪰ 0.
  EXPECT_NEAR(value(read("a", start + "VAR\n1 1\nF 1\nINT\n1\n0\nPSDCON\n1\n2\nOBJACOORD\n1\n0 "
                                      "1\nHCOORD\n1\n0 0 0 1 1\nDCOORD\n2\n0 0 0 1\n0 1 1 9\n")),
              3, 1e-4);
  EXPECT_TRUE(reader_.notes().empty());
  // This returns max 2 X₀₁ with tr X ≤ 5.
  EXPECT_NEAR(value(read("a", start + "PSDVAR\n1\n2\nCON\n1 1\nL- 1\nOBJFCOORD\n1\n0 1 0 "
                                      "1\nFCOORD\n2\n0 0 0 0 1\n0 0 1 1 1\nBCOORD\n1\n0 -5\n")),
              5, 1e-4);
  EXPECT_TRUE(refused("a", start + "VAR\n3 1\nEXP 3\n", "line 9: the cone 'EXP'"));
  EXPECT_TRUE(refused("a", start + "POWCONES\n1 2\n", "POWCONES"));
  EXPECT_TRUE(refused("a", start + "VAR\n1 1\nF 1\nOBJACOORD\n2\n0 1\n0 2\n", "line 13"));
}

TEST_F(Files, CbfSequencesAndRanksAreReadWithANote) {
  // This is max 2 X₀₁ with tr X ≤ 5, and then with another objective.
  const std::string text =
      "VER\n1\nOBJSENSE\nMAX\nPSDVAR\n1\n2\nCON\n1 1\nL- 1\nOBJFCOORD\n1\n0 1 0 1\n"
      "FCOORD\n2\n0 0 0 0 1\n0 0 1 1 1\nBCOORD\n1\n0 -5\n";
  EXPECT_NEAR(value(read("a", text + "CHANGE\nOBJFCOORD\n1\n0 1 0 9\n")), 5, 1e-4);
  EXPECT_NE(reader_.notes().at(0).find("CHANGE on line 21"), std::string::npos);
  EXPECT_NEAR(value(read("a", text + "PSDVARRANK1\n1\n0\nPSDCONRANK1\n0\n")), 5, 1e-4);
  EXPECT_NE(reader_.notes().at(0).find("rank 1"), std::string::npos);
  EXPECT_TRUE(refused("a", text + "PSDVARRANK1\n1\n1\n", "line 23: the matrix is 1"));
}

TEST_F(Files, TheLimitsAreThoseOfTheManual) {
  const std::string start = "VER\n1\nOBJSENSE\nMIN\n";
  EXPECT_EQ(read("a", start + "VAR\n200000000 1\nL+ 200000000\n").scalar_count(), 200'000'000);
  EXPECT_EQ(read("a", start + "PSDVAR\n1\n16000\n").block_order(0), 16'000);
  EXPECT_TRUE(refused("a", start + "VAR\n200000001 1\n", "limit", SGC_ERROR_LIMIT));
  EXPECT_TRUE(refused("a", start + "CON\n100000001 1\n", "number of rows", SGC_ERROR_LIMIT));
  EXPECT_EQ(read("a.dat-s", head_ + "0 1 1 2 5e149\n").cost(entry(0, 0, 1)), 5e149);
  EXPECT_TRUE(refused("a.dat-s", head_ + "0 1 1 2 6e149\n", "limit of 5e+149"));
}

TEST_F(Files, TheLocaleChangesNothing) {
  const std::string text = "1\n0.5\n-1.25\n";
  const std::string clean = canonical(read("a.in", text));
  struct Comma : std::numpunct<char> {
    char do_decimal_point() const override { return ','; }
  };
  const std::locale before = std::locale::global(std::locale(std::locale(), new Comma));
  std::setlocale(LC_ALL, "de_DE.UTF-8");  // where it is installed
  EXPECT_EQ(canonical(read("a.in", text)), clean);
  std::locale::global(before);
}

}  // namespace

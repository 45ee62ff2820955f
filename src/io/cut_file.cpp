#include "base/limits.hpp"
#include "io/stored.hpp"

namespace sgc {
namespace {

constexpr Index cuts_version = 1;

CutPtr read_cut(Scanner& scanner) {
  const Index order = scanner.size("the order", 1, limits::order);
  const Index size = scanner.integer("the size of the support", 0, order);
  scanner.end_line();
  Support support;
  if (size > 0) scanner.expect_line("the support");
  while (std::ssize(support) < size) {
    support.push_back(
        scanner.integer("an index", support.empty() ? 0 : support.back() + 1, order - 1));
  }
  Vector packed;
  for (Index j = 0; j < size; ++j) {
    scanner.end_line();
    scanner.expect_line("the cut is complete");
    for (Index i = 0; i <= j; ++i) packed.push_back(scanner.any_number("a coefficient"));
  }
  scanner.end_line();
  Matrix part;
  unpack(packed, size, 1, part);
  try {
    return std::make_shared<Cut>(Cut::checked(order, support, part));
  } catch (const Error& error) {
    fail(SGC_ERROR_CERTIFICATE, "{}: {}", scanner.place(), error.what());
  }
}

}  // namespace

void write_cut_list(OutputFile& file, std::span<const BlockCut> cuts) {
  file.print("cuts {}\n", cuts.size());
  for (const auto& [block, cut] : cuts) {
    const Support& support = cut->support();
    file.print("cut {} {} {}\n{}\n", block, cut->order(), support.size(), fmt::join(support, " "));
    for (std::size_t b = 0; b < support.size(); ++b) {
      for (std::size_t a = 0; a <= b; ++a) {
        file.print("{}{}", (*cut)(support[a], support[b]), a < b ? ' ' : '\n');
      }
    }
  }
}

std::vector<BlockCut> read_cut_list(Scanner& scanner) {
  expect_keyword(scanner, "cuts");
  std::vector<BlockCut> cuts;
  for (Index k = scanner.size("the number of cuts", 0, limits::rows); k > 0; --k) {
    expect_keyword(scanner, "cut");
    const Index block = scanner.integer("the block", 0, limits::blocks - 1);
    cuts.push_back({block, read_cut(scanner)});
  }
  return cuts;
}

void write_cuts(std::span<const BlockCut> cuts, const std::string& path) {
  OutputFile file(path);
  file.print("sgcut-cuts {}\n", cuts_version);
  write_cut_list(file, cuts);
  file.print("end\n");
  file.commit();
}

std::vector<BlockCut> read_cuts(const Source& source) {
  Scanner scanner(source, "", "#");
  expect_version(scanner, "sgcut-cuts", cuts_version);
  std::vector<BlockCut> cuts = read_cut_list(scanner);
  expect_end(scanner);
  return cuts;
}

}  // namespace sgc

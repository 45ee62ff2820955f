#include <algorithm>
#include <cstddef>
#include <memory>
#include <span>
#include <string>
#include <utility>
#include <vector>

#include "base/error.hpp"
#include "base/limits.hpp"
#include "base/output_file.hpp"
#include "base/types.hpp"
#include "cuts/oracle/cut.hpp"
#include "io/scanner.hpp"
#include "io/source.hpp"
#include "io/stored/stored.hpp"
#include "linalg/matrix.hpp"
#include "linalg/sparse_symmetric.hpp"
#include "proof/semidefinite/certifier.hpp"

namespace sgc {
namespace {

// Version 1, which release 1.0 opens, is written unless a sparse cut has a larger support than
// this.
constexpr Index newest_cuts = 2;
constexpr Index most_written_densely = 2000;

bool is_written_sparse(const BlockCut& item) {
  return item.cut->order() > limits::order ||
         (item.cut->is_sparse() && std::ssize(item.cut->support()) > most_written_densely);
}

Matrix read_dense_part(Scanner& scanner, Index size) {
  limits::check(size, limits::order, "the size of a dense cut");
  Vector packed;
  for (Index j = 0; j < size; ++j) {
    scanner.end_line();
    scanner.expect_line("the cut is complete");
    for (Index i = 0; i <= j; ++i) packed.push_back(scanner.any_number("a coefficient"));
  }
  Matrix part;
  unpack(packed, size, 1, part);
  return part;
}

SparseSymmetric read_sparse_part(Scanner& scanner, Index size) {
  SparseSymmetric part;
  for (Index j = 0; j < size; ++j) {
    scanner.end_line();
    scanner.expect_line("the cut is complete");
    for (Index i = -1; i < j;) {
      i = scanner.integer("a place in the support", i + 1, j);
      part.add(i, scanner.any_number("a coefficient"));
    }
    part.end_column();
  }
  return part;
}

CutPtr read_cut(Scanner& scanner) {
  const Index order = scanner.size("the order", 1, limits::indices);
  const Index size = scanner.integer("the size of the support", 0, order);
  const bool sparse = scanner.peek() == "sparse" && !scanner.word().empty();
  scanner.end_line();
  Support support;
  if (size > 0) scanner.expect_line("the support");
  while (std::ssize(support) < size) {
    support.push_back(
        scanner.integer("an index", support.empty() ? 0 : support.back() + 1, order - 1));
  }
  const auto check = [&](auto part) {
    scanner.end_line();
    try {
      return std::make_shared<Cut>(Cut::checked(order, support, std::move(part)));
    } catch (const Error& error) {
      fail(error.code() == SGC_ERROR_MEMORY ? SGC_ERROR_MEMORY : SGC_ERROR_CERTIFICATE, "{}: {}",
           scanner.place(), error.what());
    }
  };
  return sparse ? check(read_sparse_part(scanner, size)) : check(read_dense_part(scanner, size));
}

void write_dense_part(OutputFile& file, const Cut& cut) {
  const Support& support = cut.support();
  for (std::size_t b = 0; b < support.size(); ++b) {
    for (std::size_t a = 0; a <= b; ++a)
      file.print("{}{}", cut(support[a], support[b]), a < b ? ' ' : '\n');
  }
}

void write_sparse_part(OutputFile& file, const Cut& cut) {
  const Support& support = cut.support();
  std::size_t b = 0;
  const auto end_rows_before = [&](Index j) {
    for (; b < support.size() && support[b] < j; ++b)
      file.print("{} {}\n", b, cut(support[b], support[b]));
  };
  cut.for_each([&](Index i, Index j, double value) {
    end_rows_before(j);
    if (i != j) file.print("{} {} ", std::ranges::lower_bound(support, i) - support.begin(), value);
  });
  end_rows_before(cut.order());
}

}  // namespace

void write_cut_list(OutputFile& file, std::span<const BlockCut> cuts) {
  file.print("cuts {}\n", cuts.size());
  for (const BlockCut& item : cuts) {
    const Cut& cut = *item.cut;
    const bool sparse = is_written_sparse(item);
    file.print("cut {} {} {}{}\n{}\n", item.block, cut.order(), cut.support().size(),
               sparse ? " sparse" : "", fmt::join(cut.support(), " "));
    sparse ? write_sparse_part(file, cut) : write_dense_part(file, cut);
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
  file.print("sgcut-cuts {}\n", std::ranges::any_of(cuts, is_written_sparse) ? 2 : 1);
  write_cut_list(file, cuts);
  file.print("end\n");
  file.commit();
}

std::vector<BlockCut> read_cuts(const Source& source) {
  Scanner scanner(source, "", "#");
  expect_version(scanner, "sgcut-cuts", newest_cuts);
  std::vector<BlockCut> cuts = read_cut_list(scanner);
  expect_end(scanner);
  return cuts;
}

}  // namespace sgc

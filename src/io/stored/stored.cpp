#include "io/stored/stored.hpp"

#include <algorithm>
#include <cmath>
#include <string_view>

#include "base/error.hpp"
#include "base/text.hpp"
#include "base/types.hpp"
#include "io/source.hpp"
#include "linalg/sparse_vector.hpp"
#include "model/problem.hpp"
#include "model/range.hpp"
#include "proof/semidefinite/certifier.hpp"

namespace sgc {
namespace {

// Versions 1 and 2 take time for every entry of a cone's block.
constexpr Index longest_dense_cone = 500;

}  // namespace

void expect_keyword(Scanner& scanner, std::string_view keyword) {
  scanner.end_line();
  scanner.expect_line(keyword);
  if (const std::string_view word = scanner.word(); word != keyword) {
    scanner.reject("expected '{}', and found {}", keyword, quote(word));
  }
}

Index expect_version(Scanner& scanner, std::string_view kind, Index newest) {
  expect_keyword(scanner, kind);
  const Index version = scanner.integer("the version", 1, 1'000'000);
  if (version > newest) {
    scanner.reject("version {} of this format needs a later release of sgcut", version);
  }
  return version;
}

void expect_end(Scanner& scanner) {
  expect_keyword(scanner, "end");
  if (scanner.find_word()) scanner.reject("there is text after the end");
}

void refuse_stranger(const Source& source) {
  fail(SGC_ERROR_CERTIFICATE,
       "{} belongs to another problem, or to this file read with other options, such as sparsity, "
       "trace-bound or lmi",
       source.name);
}

void write_list(OutputFile& file, std::string_view keyword, const SparseVector& list) {
  const auto finite = [](const Nonzero& entry) { return std::isfinite(entry.value); };
  file.print("{} {}\n", keyword, std::ranges::count_if(list, finite));
  for (const Nonzero& entry : list) {
    if (finite(entry)) file.print("{} {}\n", entry.index, entry.value);
  }
}

SparseVector read_list(Scanner& scanner, std::string_view keyword, Index size) {
  expect_keyword(scanner, keyword);
  SparseVector list;
  for (Index k = scanner.integer("the count", 0, size); k > 0; --k) {
    scanner.end_line();
    scanner.expect_line("the list is complete");
    const Index index =
        scanner.integer("the index", list.empty() ? 0 : list.back().index + 1, size - 1);
    list.push_back({index, scanner.any_number("the value")});
  }
  return list;
}

Verdict read_claim(Scanner& scanner, double sign) {
  expect_keyword(scanner, "claim");
  const std::string_view kind = scanner.word();
  if (kind == "infeasible") return {.status = Status::infeasible};
  if (kind == "nothing") return {.claimed = -sign * infinity};
  if (kind == "unbounded") return {.status = Status::unbounded};
  if (kind != (sign > 0 ? "lower" : "upper")) {
    scanner.reject("the claim {} is not one that can be made of this problem", quote(kind));
  }
  return {.claimed = scanner.any_number("the bound")};
}

void write_claim(OutputFile& file, double sign, double bound) {
  if (std::isinf(bound)) return file.print("claim {}\n", bound > 0 ? "infeasible" : "nothing");
  file.print("claim {} {}\n", sign > 0 ? "lower" : "upper", sign * bound);
}

bool needs_conic_version(const Problem& problem) {
  const auto is_long = [](const Block& block) {
    return block.is_cone() && block.order > longest_dense_cone;
  };
  return !problem.products().empty() || std::ranges::any_of(problem.blocks(), is_long);
}

void write_multipliers(OutputFile& file, const Multipliers& multipliers, Index version) {
  write_list(file, "rows", multipliers.rows);
  write_list(file, "bounds", multipliers.bounds);
  write_list(file, "l1", multipliers.l1);
  write_list(file, "floors", multipliers.floors);
  if (version == conic_version) write_list(file, "centre", multipliers.centre);
}

Multipliers read_multipliers(Scanner& scanner, Index version) {
  constexpr Index any = Family::last_identifier;
  return {.rows = read_list(scanner, "rows", any),
          .bounds = read_list(scanner, "bounds", any),
          .l1 = read_list(scanner, "l1", any),
          .floors = read_list(scanner, "floors", any),
          .centre = version == conic_version ? read_list(scanner, "centre", any) : SparseVector()};
}

}  // namespace sgc

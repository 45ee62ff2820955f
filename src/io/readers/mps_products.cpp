#include "io/readers/mps_products.hpp"

#include <algorithm>
#include <utility>

#include "base/exact_sum.hpp"
#include "base/text.hpp"

namespace sgc {
namespace {

// This says how the entries off the diagonal stand to their mirror images.
struct Mirroring {
  bool some_in_both = false;
  bool all_equal = true;
};

// This sorts the entries by their pair of variables, and compares the two triangles.
Mirroring compare_triangles(Form& entries) {
  const auto pair = [](const Monomial& entry) {
    return std::pair(std::max(entry.i, entry.j), std::min(entry.i, entry.j));
  };
  std::ranges::stable_sort(entries, {}, pair);
  Mirroring found;
  for (auto entry = entries.begin(); entry != entries.end();) {
    const Monomial first = *entry;
    ExactSum difference;
    for (; entry != entries.end() && pair(*entry) == pair(first); ++entry) {
      if (first.i == first.j) continue;
      difference.add(entry->i == first.i ? entry->value : -entry->value);
      found.some_in_both |= entry->i != first.i;
    }
    found.all_equal &= difference.value() == 0;
  }
  return found;
}

}  // namespace

// QMATRIX and QCMATRIX list both triangles, and QUADOBJ and QSECTION one. All but QCMATRIX give the
// Q of ½ xᵀQx.
Form mps_products(std::string_view section, Form entries, Notes& notes) {
  const Mirroring mirroring = compare_triangles(entries);
  const bool takes_both = section.ends_with("matrix");
  if (takes_both && !mirroring.all_equal) {
    add_once(notes,
             "a quadratic section that lists both triangles is not symmetric, and is taken "
             "literally");
  }
  if (!takes_both && mirroring.some_in_both) {
    add_once(notes, mirroring.all_equal
                        ? "a quadratic section that takes one triangle lists both, and each pair "
                          "is counted once"
                        : "a quadratic section that takes one triangle lists some pairs in both, "
                          "and their values are added");
  }
  const bool has_both = takes_both || mirroring.all_equal;
  for (Monomial& entry : entries) {
    if (section != "qcmatrix" && (has_both || entry.i == entry.j)) entry.value /= 2;
  }
  return entries;
}

}  // namespace sgc

#include "linalg/sparse_vector.hpp"

#include <algorithm>
#include <cstddef>
#include <span>

namespace sgc {

void consolidate(SparseVector& vector) {
  if (!std::ranges::is_sorted(vector, {}, &Nonzero::index)) {
    std::ranges::sort(vector, {}, &Nonzero::index);
  }
  std::size_t kept = 0;
  for (std::size_t k = 0; k < vector.size();) {
    Nonzero sum{vector[k].index, 0};
    for (; k < vector.size() && vector[k].index == sum.index; ++k) sum.value += vector[k].value;
    if (sum.value != 0) vector[kept++] = sum;
  }
  vector.resize(kept);
}

void append_nonzeros(View values, Index first, SparseVector& vector) {
  for (Index k = 0; k < std::ssize(values); ++k) {
    if (values[k] != 0) vector.push_back({first + k, values[k]});
  }
}

double value_at(std::span<const Nonzero> vector, Index index) {
  const auto found = std::ranges::lower_bound(vector, index, {}, &Nonzero::index);
  return found != vector.end() && found->index == index ? found->value : 0;
}

Vector to_dense(std::span<const Nonzero> vector, Index size) {
  Vector values(size);
  for (const auto [index, value] : vector) values[index] = value;
  return values;
}

std::span<const Nonzero> slice(std::span<const Nonzero> vector, Index first, Index last) {
  return {std::ranges::lower_bound(vector, first, {}, &Nonzero::index),
          std::ranges::lower_bound(vector, last, {}, &Nonzero::index)};
}

}  // namespace sgc

#include "linalg/exact_squares.hpp"

#include <set>
#include <utility>

namespace sgc {
namespace {

// An update of an entry counts once for each word of its pivot. This many take about a second.
constexpr Index most_word_updates = 1'000'000;
constexpr Index word_bits = 64;

}  // namespace

// The shortest row goes first.
std::optional<std::vector<ExactSquare>> exact_squares(std::map<Index, ExactRow> matrix,
                                                      Index most_bits, const Deadline& deadline) {
  std::set<std::pair<Index, Index>> waiting;
  for (const auto& [index, row] : matrix) waiting.emplace(std::ssize(row), index);
  std::vector<ExactSquare> squares;
  Whole common = 1;
  Index work = 0;
  while (!waiting.empty()) {
    const Index pivot = waiting.extract(waiting.begin()).value().second;
    const ExactRow row = std::move(matrix[pivot]);
    if (row.empty()) continue;
    if (!row.contains(pivot) || row.at(pivot) < 0) return std::nullopt;
    ExactSquare& square = squares.emplace_back(ExactSquare{row.at(pivot), row});
    common = lcm(common, numerator(square.weight) * denominator(square.weight));
    work += std::ssize(row) * std::ssize(row) *
            (1 + static_cast<Index>(msb(numerator(square.weight))) / word_bits);
    if (work > most_word_updates || static_cast<Index>(msb(common)) > most_bits)
      return std::nullopt;
    for (auto& [i, share] : square.form) {
      deadline.insist();
      share /= square.weight;
      if (i == pivot) continue;
      ExactRow& other = matrix[i];
      waiting.erase({std::ssize(other), i});
      for (const auto& [j, value] : row) {
        if ((other[j] -= share * value) == 0) other.erase(j);
      }
      waiting.emplace(std::ssize(other), i);
    }
  }
  return squares;
}

}  // namespace sgc

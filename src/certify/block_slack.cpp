#include "certify/block_slack.hpp"

#include "base/memory.hpp"
#include "linalg/kernels.hpp"

namespace sgc {
namespace {

// To fill and scan the dense matrix, and to hold it with the copies that a proof makes.
constexpr double seconds_per_entry = 1e-8;
constexpr double bytes_per_entry = 3 * sizeof(double);

MemoryNeed dense_need(Index order, std::string_view purpose) {
  return {bytes_per_entry * real(order) * real(order), purpose};
}

}  // namespace

// The errors of each row are taken off its diagonal entry.
void BlockSlack::load(const Block& block, const ColumnMap<RoundedSum>& slacks,
                      const Deadline& deadline) {
  Vector errors(block.order);
  diagonal_.assign(block.order, 0);
  positions_.assign(block.order, -1);
  slacks.for_each(block, [&](Index i, Index j, Index column) {
    const RoundedSum& slack = slacks[column];
    const bool couples = i != j && slack.value() != 0;
    const double error = slack.error() + (couples ? underflow : 0);
    errors[i] += error;
    if (i != j) errors[j] += error;
    if (i == j) diagonal_[i] = slack.value();
    if (couples) positions_[i] = positions_[j] = 0;
  });
  Index size = 0;
  for (Index& position : positions_) position = position < 0 ? -1 : size++;
  if (!deadline.allows(seconds_per_entry * real(size) * real(size))) {
    size = 0;
    positions_.assign(block.order, -1);
  }
  with_memory(dense_need(size, "the proof"), [&] { coupled_.resize(size, size); });
  std::ranges::fill(coupled_.values(), 0);
  slacks.for_each(block, [&](Index i, Index j, Index column) {
    const double entry = slacks[column].value() / 2;
    if (i == j || entry == 0) return;
    if (size > 0) {
      coupled_(positions_[i], positions_[j]) = entry;
    } else {
      errors[i] += std::abs(entry);
      errors[j] += std::abs(entry);
    }
  });
  for (Index i = 0; i < block.order; ++i) {
    if (errors[i] != 0) diagonal_[i] = below(diagonal_[i] - 1.01 * errors[i]);
    if (positions_[i] >= 0) coupled_(positions_[i], positions_[i]) = diagonal_[i];
  }
  mirror(coupled_);
}

double BlockSlack::prove_floor(double guess, const Deadline& deadline) {
  if (first_not_finite(diagonal_) >= 0) return -infinity;
  double floor = with_memory(dense_need(coupled_.rows(), "the proof"),
                             [&] { return floor_.prove(coupled_, guess, deadline); });
  for (std::size_t i = 0; i < diagonal_.size(); ++i) {
    if (positions_[i] < 0) floor = std::min(floor, diagonal_[i]);
  }
  return floor;
}

Cut BlockSlack::shifted_cut(double floor) const {
  const Index order = std::ssize(diagonal_);
  Support support = full_support(order);
  std::erase_if(support, [&](Index i) { return positions_[i] < 0 && diagonal_[i] == floor; });
  const Index size = std::ssize(support);
  return with_memory(dense_need(size, "the cut"), [&] {
    Matrix part(size, size);
    for (Index b = 0; b < size; ++b) {
      const Index j = positions_[support[b]];
      for (Index a = 0; a < b && j >= 0; ++a) {
        if (const Index i = positions_[support[a]]; i >= 0) part(a, b) = coupled_(i, j);
      }
      part(b, b) = diagonal_[support[b]];
    }
    return Cut::from_shifted(order, std::move(support), part, floor);
  });
}

}  // namespace sgc

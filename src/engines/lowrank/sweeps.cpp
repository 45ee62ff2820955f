#include "engines/lowrank/sweeps.hpp"

#include <algorithm>
#include <cmath>
#include <span>

#include "base/types.hpp"
#include "engines/lowrank/schedule.hpp"
#include "linalg/kernels.hpp"
#include "linalg/matrix.hpp"

namespace sgc {
namespace {

// Over-relaxation rises towards its limit, and is halfway after this many sweeps. A graph with long
// distances needs many sweeps, and then gains most from it.
constexpr double most_overshoot = 0.95;
constexpr double overshoot_delay = 6;
// This is the size of new entries, beside vectors of length 1.
constexpr double seed_size = 0.02;
// Single precision is twice as fast, and serves down to this share of the pulls.
constexpr double single_residual = 2e-5;

// This gives a vector the nearest length that the form allows.
template <class Real>
void fit_length(std::span<Real> vector, double least) {
  double squares = 0;
  for (const double entry : vector) squares += entry * entry;
  const double length = std::sqrt(squares);
  if (length == 0) return;
  const auto factor = static_cast<Real>(std::clamp(length, least, 1.0) / length);
  for (Real& entry : vector) entry *= factor;
}

// This returns the old entries, and random ones after them. Past the order, entries are zero, and
// they stay so.
Dense<float> widened(const DiagonalForm& form, const Matrix& old, Index rank, Random& random) {
  Dense<float> wide(rank, form.order());
  for (Index i = 0; i < form.order(); ++i) {
    const Index known = old.rows() > 0 && max_abs(old.column(i)) > 0 ? old.rows() : 0;
    for (Index l = 0; l < std::max(known, std::min(rank, form.order())); ++l)
      wide(l, i) = static_cast<float>(
          l < known ? old(l, i) : (known > 0 ? seed_size : 1) * (random.uniform() - 0.5));
    fit_length(wide.column(i), form.least[i]);
  }
  return wide;
}

}  // namespace

Sweeps::Sweeps(const DiagonalForm& form, const Couplings& couplings, const Matrix& start,
               Index rank, Index threads, Random& random)
    : form_(form),
      couplings_(couplings),
      schedule_(couplings, threads),
      vectors_(widened(form, start, rank, random)),
      typical_pull_(norm(couplings.weights) / std::sqrt(real(form.order() + 1))) {}

Index Sweeps::rank() const {
  return std::visit([](const auto& v) { return v.rows(); }, vectors_);
}

Matrix Sweeps::vectors() const {
  Matrix copy(rank(), form_.order());
  std::visit([&](const auto& v) { std::ranges::copy(v.values(), copy.data()); }, vectors_);
  for (Index i = 0; i < form_.order(); ++i) fit_length(copy.column(i), form_.least[i]);
  return copy;
}

void Sweeps::raise_rank(Index rank, Random& random) {
  vectors_ = widened(form_, vectors(), rank, random);
  residual_ = infinity;
}

void Sweeps::run(Index sweeps) {
  if (vectors_.index() == 0 && residual_ < single_residual * typical_pull_) vectors_ = vectors();
  const auto sweep = [&]<class Real>(Dense<Real>& v) {
    // The spare room keeps the threads off each other's cache lines.
    Dense<Real> scratch((move_group + 2) * v.rows(), schedule_.threads());
    return schedule_.run(sweeps, [&](Index thread, Index done, const Batch& batch) {
      const double age = real(count_ + done + 1);
      return relax(form_, couplings_, most_overshoot * age / (age + overshoot_delay), batch, v,
                   &scratch(0, thread));
    });
  };
  residual_ = std::sqrt(std::visit(sweep, vectors_) / real(std::max<Index>(form_.order(), 1)));
  count_ += sweeps;
}

}  // namespace sgc

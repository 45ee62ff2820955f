#include "engines/lowrank/moves.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <cstdint>
#include <span>

#include "base/types.hpp"
#include "linalg/kernels.hpp"
#include "linalg/packet.hpp"
#include "relax/structure/diagonal_form.hpp"

namespace sgc {
namespace {

// A squared pull below this, beside couplings of size 1, has no direction in single precision.
constexpr double no_pull = 1e-30;

// This gathers `count` packets of the pull, from entry `first` on.
template <Index count, class Real>
[[gnu::always_inline]] inline void gather_part(const Couplings& couplings, const Dense<Real>& v,
                                               Index i, Index first, Real* g) {
  typename Packet<Real>::Type sums[count] = {};
  for (Index k = couplings.starts[i], end = couplings.starts[i + 1]; k < end; ++k) {
    const auto* other = Packet<Real>::at(v.data() + couplings.neighbours[k] * v.rows() + first);
    const auto weight = static_cast<Real>(couplings.weights[k]);
    for (Index l = 0; l < count; ++l) sums[l] += weight * other[l];
  }
  for (Index l = 0; l < count; ++l) Packet<Real>::at(g + first)[l] = sums[l];
}

struct Products {
  double gg, gv, vv;
};

template <class Real>
[[gnu::always_inline]] inline Products gather(const Couplings& couplings, const Dense<Real>& v,
                                              Index i, Real* g) {
  using P = Packet<Real>;
  const Index rank = v.rows();
  Index first = 0;
  for (; first + 4 * P::size <= rank; first += 4 * P::size)
    gather_part<4>(couplings, v, i, first, g);
  for (; first + 2 * P::size <= rank; first += 2 * P::size)
    gather_part<2>(couplings, v, i, first, g);
  if (first < rank) gather_part<1>(couplings, v, i, first, g);
  typename P::Type gg{};
  typename P::Type gv{};
  typename P::Type vv{};
  const auto* own = P::at(v.data() + i * rank);
  for (Index l = 0; l < rank / P::size; ++l) {
    gg += P::at(g)[l] * P::at(g)[l];
    gv += P::at(g)[l] * own[l];
    vv += own[l] * own[l];
  }
  return {P::sum(gg), P::sum(gv), P::sum(vv)};
}

// The best place is −g / stiffness, whose length is within [least, 1].
double stiffness_of(double pull, double curvature, double least) {
  return least == 1 || curvature <= pull ? pull
         : curvature * least <= pull     ? curvature
                                         : pull / least;
}

// The new v is a g + b v.
struct Move {
  double a, b, stiffness;
};

// A move ends on the sphere on which the best place lies, if that lies on one. With no pull, it
// only changes the length.
[[gnu::always_inline]] inline Move plan_move(Products products, double curvature, double least,
                                             double overshoot) {
  const auto [gg, gv, vv] = products;
  const double pull = std::sqrt(gg);
  const double stiffness = stiffness_of(pull, curvature, least);
  const double a = gg > no_pull ? -(1 + overshoot) : 0;
  const double b = gg > no_pull ? -overshoot * stiffness : 1;
  const double length = std::sqrt(a * a * gg + 2 * a * b * gv + b * b * vv);
  double wanted = 1;
  if (least < 1 && curvature > pull)
    wanted =
        stiffness == curvature && gg > no_pull ? std::clamp(length / stiffness, least, 1.0) : least;
  const double factor = length > no_pull ? wanted / length : 0;
  return {factor * a, factor * b, stiffness};
}

template <class Real>
[[gnu::always_inline]] inline double relax_batch(const DiagonalForm& form,
                                                 const Couplings& couplings, double overshoot,
                                                 std::span<const std::int32_t> batch,
                                                 Dense<Real>& v, Real* g) {
  using P = Packet<Real>;
  const Index rank = v.rows();
  std::array<Products, move_group> products{};
  std::array<Move, move_group> moves{};
  typename P::Type squares{};
  for (Index count = 0; !batch.empty(); batch = batch.subspan(count)) {
    count = std::min(std::ssize(batch), move_group);
    for (Index k = 0; k < count; ++k) products[k] = gather(couplings, v, batch[k], g + k * rank);
    for (Index k = 0; k < count; ++k)
      moves[k] = plan_move(products[k], form.curvature[batch[k]], form.least[batch[k]], overshoot);
    for (Index k = 0; k < count; ++k) {
      const auto [a, b, stiffness] =
          std::array{Real(moves[k].a), Real(moves[k].b), Real(moves[k].stiffness)};
      const auto* pull = P::at(g + k * rank);
      auto* own = P::at(&v(0, batch[k]));
      for (Index l = 0; l < rank / P::size; ++l) {
        const auto residual = pull[l] + stiffness * own[l];
        squares += residual * residual;
        own[l] = a * pull[l] + b * own[l];
      }
    }
  }
  return P::sum(squares);
}

}  // namespace

SGC_VECTORISED double relax(const DiagonalForm& form, const Couplings& couplings, double overshoot,
                            const Batch& batch, Dense<float>& v, float* scratch) {
  return relax_batch(form, couplings, overshoot, batch, v, scratch);
}

SGC_VECTORISED double relax(const DiagonalForm& form, const Couplings& couplings, double overshoot,
                            const Batch& batch, Matrix& v, double* scratch) {
  return relax_batch(form, couplings, overshoot, batch, v, scratch);
}

Values measure(const DiagonalForm& form, const Couplings& couplings, const Matrix& v) {
  Values values;
  Vector g(v.rows());
  for (Index i = 0; i < form.order(); ++i) {
    const auto [gg, gv, vv] = gather(couplings, v, i, g.data());
    const double y =
        form.curvature[i] - stiffness_of(std::sqrt(gg), form.curvature[i], form.least[i]);
    values.primal += gv + form.curvature[i] * vv;
    values.dual += y > 0 ? y * form.least[i] * form.least[i] : y;
    values.y.push_back(y);
  }
  return values;
}

}  // namespace sgc

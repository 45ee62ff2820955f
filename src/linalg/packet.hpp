// A packet is what one vector register holds. It serves loops so short that a compiler would spend
// most on their ends.
#pragma once

#include "base/types.hpp"

namespace sgc {

template <class Real>
struct Packet {
  static constexpr Index size = 32 / sizeof(Real);
  typedef Real Type
      __attribute__((vector_size(32), aligned(4), may_alias));  // NOLINT(modernize-use-using)

  [[gnu::always_inline]] static Type* at(Real* values) { return reinterpret_cast<Type*>(values); }
  [[gnu::always_inline]] static const Type* at(const Real* values) {
    return reinterpret_cast<const Type*>(values);
  }
  [[gnu::always_inline]] static double sum(const Type& x) {
    Type y;
    if constexpr (size == 4) {
      y = x + __builtin_shufflevector(x, x, 2, 3, 0, 1);
    } else {
      y = x + __builtin_shufflevector(x, x, 4, 5, 6, 7, 0, 1, 2, 3);
      y += __builtin_shufflevector(y, y, 2, 3, 0, 1, 6, 7, 4, 5);
    }
    return y[0] + y[1];
  }
};

}  // namespace sgc

#include "base/unreduced.hpp"

#include <algorithm>
#include <bit>
#include <cmath>
#include <cstdint>
#include <utility>

#include "base/approximate.hpp"
#include "base/error.hpp"
#include "base/types.hpp"

namespace sgc {

Unreduced::Unreduced(double value) {
  if (value == 0) return;
  if (!std::isfinite(value)) fail(SGC_ERROR_NUMERICAL, "a number in a proof is not finite");
  int exponent = 0;
  const auto digits = static_cast<std::int64_t>(std::ldexp(std::frexp(value, &exponent), 53));
  const int zeros = std::countr_zero(static_cast<std::uint64_t>(digits));
  top_ = digits / (std::int64_t{1} << zeros);
  exponent_ = exponent - 53 + zeros;
}

std::pair<Whole, Whole> Unreduced::fraction() const {
  if (exponent_ < 0) return {top_, bottom_ << -exponent_};
  return {top_ * (Whole(1) << exponent_), bottom_};
}

Unreduced Unreduced::operator-() const {
  Unreduced opposite = *this;
  opposite.top_ = -top_;
  return opposite;
}

Unreduced& Unreduced::operator+=(const Unreduced& other) {
  if (other.top_ == 0) return *this;
  if (top_ == 0) return *this = other;
  Whole addend = other.top_;
  if (bottom_ != other.bottom_) {
    const Whole common =
        bottom_ == 1 || other.bottom_ == 1 ? Whole(1) : gcd(bottom_, other.bottom_);
    const Whole missing = other.bottom_ / common;
    addend *= bottom_ / common;
    top_ *= missing;
    bottom_ *= missing;
  }
  // Boost shifts the magnitude to the left, whatever the sign.
  if (exponent_ > other.exponent_) top_ <<= exponent_ - other.exponent_;
  if (exponent_ < other.exponent_) addend <<= other.exponent_ - exponent_;
  exponent_ = std::min(exponent_, other.exponent_);
  top_ += addend;
  return *this;
}

Unreduced operator*(const Unreduced& a, const Unreduced& b) {
  Unreduced product;
  product.top_ = a.top_ * b.top_;
  product.bottom_ = a.bottom_ * b.bottom_;
  product.exponent_ = a.exponent_ + b.exponent_;
  return product;
}

// The quotient has 62 bits or 63, and is cut to those that a double holds.
Approximate approximate(const Unreduced& number) {
  if (number.sign() == 0) return {};
  const auto [top, bottom] = number.fraction();
  const Whole size = abs(top);
  const Index shift = 62 - (static_cast<Index>(msb(size)) - static_cast<Index>(msb(bottom)));
  if (shift > 62 + 1000) return {0, 0x1p-998};
  if (shift < 62 - 1022) return {number.sign() * infinity, infinity};
  Whole quotient;
  Whole rest;
  divide_qr(shift > 0 ? size << shift : size, shift < 0 ? bottom << -shift : bottom, quotient,
            rest);
  const auto digits = quotient.convert_to<std::uint64_t>();
  const std::uint64_t cut = digits % (std::uint64_t{1} << (std::bit_width(digits) - 53));
  const double value = std::ldexp(static_cast<double>(digits - cut), static_cast<int>(-shift));
  return {number.sign() * value,
          cut == 0 && rest == 0 ? 0 : std::nextafter(value, infinity) - value};
}

}  // namespace sgc

// Exact arithmetic decides what floating point leaves in doubt. Boost throws where GMP would abort.
#pragma once

#include <boost/multiprecision/cpp_int.hpp>
#include "base/approximate.hpp"

namespace sgc {

using Whole = boost::multiprecision::number<boost::multiprecision::cpp_int_backend<>,
                                            boost::multiprecision::et_off>;
using Rational = boost::multiprecision::number<boost::multiprecision::cpp_rational_backend,
                                               boost::multiprecision::et_off>;

// The error covers the distance, and is zero if the number is a double of moderate size.
Approximate approximate(const Rational& number);
// This returns the largest double that is not above the number, or −∞.
double double_below(const Rational& number);
Whole floor_of(const Rational& number);

}  // namespace sgc

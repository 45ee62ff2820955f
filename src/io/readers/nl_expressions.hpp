// This expands the expressions of a .nl file into polynomials of degree at most 2.
#pragma once

#include <string>
#include <unordered_map>
#include <vector>

#include "base/types.hpp"
#include "io/readers/nl_fields.hpp"
#include "model/program.hpp"

namespace sgc {

// Repeats are summed only when a polynomial is multiplied, so that most coefficients are rounded
// once.
struct NlPolynomial {
  Form terms{};
  Vector constants{};
  // This says why the expression is not quadratic, if it is not.
  std::string fault{};
};

class NlExpressions {
 public:
  NlExpressions(NlFields& fields, Index variables) : fields_(fields), variables_(variables) {}

  // After a fault, the fields may be in the middle of the expression unless `is_whole` holds.
  NlPolynomial read();
  bool is_whole() const { return pending_.empty(); }
  // This adds a term in a variable, which may be a defined one.
  void add_term(Index variable, double coefficient, NlPolynomial& sum);
  void define(Index variable, NlPolynomial polynomial);

 private:
  // An operator waits for some more operands.
  struct Pending {
    Index code;
    Index missing;
    std::vector<NlPolynomial> operands{};
  };

  void count_terms(double count);
  void add(NlPolynomial part, NlPolynomial& sum);
  NlPolynomial scaled(NlPolynomial polynomial, double factor, double divisor = 1);
  NlPolynomial product(NlPolynomial left, NlPolynomial right);
  NlPolynomial power(NlPolynomial base, NlPolynomial exponent);
  NlPolynomial apply(Index code, std::vector<NlPolynomial> operands);

  NlFields& fields_;
  Index variables_;
  std::unordered_map<Index, NlPolynomial> defined_;
  std::vector<Pending> pending_;
  double terms_made_ = 0;
};

}  // namespace sgc

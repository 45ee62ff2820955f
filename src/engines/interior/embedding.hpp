// The two ways to put a problem into the standard form.
#pragma once

#include <memory>

#include "engines/interior/lines.hpp"
#include "engines/interior/standard_form.hpp"

namespace sgc {

class Embedding {
 public:
  virtual ~Embedding() = default;

  // A value for each column of the lines, and a multiplier for each line. `weight` is what the
  // costs were multiplied by.
  virtual Vector values(const Pair& pair) const = 0;
  virtual Vector multipliers(const Pair& pair, double weight) const = 0;

  StandardForm form;
  // This says whether the problem is the form's maximisation, negated, and not its minimisation.
  bool dual = false;
  double constant = 0;  // of the problem's objective
};

// The blocks are X, and each side of a line is a row.
std::unique_ptr<Embedding> embed_as_primal(const Lines& lines);
// The blocks are Z, and each variable that no equality defines is a row. This suits a matrix
// inequality.
std::unique_ptr<Embedding> embed_as_dual(const Lines& lines);

}  // namespace sgc

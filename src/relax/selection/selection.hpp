// A selection is a program such as a portfolio with a limit on holdings, or best-subset regression:
//
//   min xᵀRx + Σ (dᵢ xᵢ² + cᵢ xᵢ + fᵢ zᵢ), where R is positive definite and each dᵢ is above 0,
//
// xᵢ is zero unless its switch zᵢ is 1, a few linear rows hold x, and one may limit Σ wᵢ zᵢ. Its
// perspective relaxation has dᵢ xᵢ² / zᵢ.
#pragma once

#include <array>
#include <optional>
#include <vector>

#include "base/deadline.hpp"
#include "base/types.hpp"
#include "linalg/matrix.hpp"
#include "model/range.hpp"
#include "proof/steps.hpp"
#include "relax/program_subject.hpp"
#include "relax/propagation/pins.hpp"

namespace sgc {

struct Selection {
  // An end of an item's range comes from the root's box, or from the side of a row that reads
  // α x + γ x z + β z ≥ 0.
  struct End {
    std::optional<Factor> side{};
    double alpha = 0;
    double gamma = 0;
  };

  struct Item {
    // This returns the x that is best while it is switched on, if x has this cost.
    double best_at(double slope) const { return range.clamp(-slope / (2 * square)); }

    Index variable;
    const Pin* pin = nullptr;  // of its switch, if it has one
    Range range{};             // while it is switched on
    std::array<End, 2> ends{};
    double square = 0;  // d, in single precision, so that its product with another such is exact
    double cost = 0;    // c
    double charge = 0;  // f
    double weight = 0;  // w
  };

  Index size() const { return std::ssize(items); }

  std::vector<Item> items;
  std::vector<Index> fixed;  // the variables that the root's box fixes
  Matrix form;               // R
  double constant = 0;
  std::vector<Index> rows;  // of the program, that hold x
  std::vector<Range> sides;
  Matrix coefficients;  // with a column for each of those rows
  std::optional<Factor> limit_side;
  double limit = infinity;
};

// This returns nothing unless the program has that shape, with at least one switch.
std::optional<Selection> find_selection(const ProgramSubject& subject, const Deadline& deadline);

enum class Switched : char { open, on, off };

// These are a point of the relaxation, and multipliers that suit it.
struct SelectionPoint {
  Vector x{}, z{};
  Vector multipliers{};  // of the rows
  double price = 0;      // of the limit
  Vector slopes{};       // 2 R x + c, less the rows times their multipliers
  double bound = -infinity;
};

}  // namespace sgc

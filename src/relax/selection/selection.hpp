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
    const Pin* pin = nullptr;  // This is the pin of the item's switch, or null.
    Range range{};             // The item has this range while it is switched on.
    std::array<End, 2> ends{};
    // This is d, in single precision, so that its product with another such is exact.
    double square = 0;
    double cost = 0;    // This is c.
    double charge = 0;  // This is f.
    double weight = 0;  // This is w.
  };

  Index size() const { return std::ssize(items); }

  std::vector<Item> items;
  std::vector<Index> fixed;  // The root's box fixes these variables.
  Matrix form;               // This is R.
  double constant = 0;
  std::vector<Index> rows;  // These rows of the program hold x.
  std::vector<Range> sides;
  Matrix coefficients;  // Each of those rows has one column here.
  std::optional<Factor> limit_side;
  double limit = infinity;
};

// This returns nothing unless the program has that shape, with at least one switch.
std::optional<Selection> find_selection(const ProgramSubject& subject, const Deadline& deadline);

enum class Switched : char { open, on, off };

// These are a point of the relaxation, and multipliers that suit it.
struct SelectionPoint {
  Vector x{}, z{};
  Vector multipliers{};  // Each row has one multiplier.
  double price = 0;      // The price is the multiplier of the limit.
  Vector slopes{};       // The slopes are 2 R x + c, less the rows times their multipliers.
  double bound = -infinity;
};

}  // namespace sgc

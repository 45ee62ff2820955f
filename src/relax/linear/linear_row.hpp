// A row of a linear master knows why it holds. Every row holds in the whole tree, so that any node
// and any thread can use it: a product of bounds is written anew for each box.
#pragma once

#include <cstdint>
#include <memory>
#include <utility>
#include <vector>

#include "base/types.hpp"
#include "model/range.hpp"
#include "proof/steps.hpp"

namespace sgc::linear {

struct LinearRow {
  enum class Kind : std::uint8_t {
    given,    // The row is the program's that `first` names.
    fact,     // The row says that a fact is not negative.
    product,  // The row is `first`, a bound or linear row, times `second`, a bound or variable.
    fixed_factor,  // A product is linear in `second` once the box fixes its factor `first`.
    tangent,       // The row is (v − point)², where the column stands for v².
    whole,         // The row is (v − point)(v − point − 1), where v is a whole variable.
    definition,    // The row defines the column of a linear form, so it is no fact at all.
  };

  // A row that follows the box has only its products among its terms.
  bool follows_box() const {
    return kind == Kind::fixed_factor ||
           (kind == Kind::product && second.kind != Factor::Kind::variable);
  }

  Kind kind;
  std::vector<Term> terms{};
  Range range{.lower = 0};
  Factor first = Factor::side(0, false);
  Factor second = Factor::side(0, false);
  FactPtr fact{};
  Index column = -1;
  double point = 0;
};

using RowPtr = std::shared_ptr<const LinearRow>;
using Rows = std::vector<RowPtr>;

inline RowPtr share_row(LinearRow row) { return std::make_shared<LinearRow>(std::move(row)); }

// This is a row as the master has it, with its multiplier.
struct PricedRow {
  const LinearRow* row;
  Terms terms;
  Range range;
  double multiplier;
};

}  // namespace sgc::linear

#include "relax/strengthening.hpp"

#include <algorithm>
#include <utility>
#include <vector>

#include "base/types.hpp"

namespace sgc {
namespace {

// Pins bring at most this many variables into blocks, and add at most this many rows.
constexpr Index most_joining = 500;
constexpr Index most_pinned_rows = 50'000;

}  // namespace

// A switch joins the block of its variable. Two binary variables that exclude each other form a
// block only in a program that has no other. A row with products needs no help, and an equation
// gives the block a face.
Strengthening strengthen(std::shared_ptr<const Program> program, const Pins& pins) {
  const std::vector<char> in_product = mark_products(*program);
  const bool has_products = program->has_products();
  std::vector<char> in_block = in_product;
  std::vector<const Pin*> chosen;
  for (const Pin& pin : pins.all()) {
    const auto& [form, range] = program->rows()[pin.row];
    if (!is_linear(form) || range.fixed()) continue;
    const bool pair = program->is_binary(pin.variable);
    const bool wanted =
        pair ? !has_products || (in_product[pin.binary] & in_product[pin.variable]) != 0
             : in_product[pin.variable] != 0;
    const bool repeated = pair && pin.variable < pin.binary &&
                          pins.find(pin.variable, pin.value == 0, pin.binary) != nullptr;
    if (!wanted || repeated) continue;
    chosen.push_back(&pin);
    in_block[pin.binary] = in_block[pin.variable] = 1;
  }
  if (chosen.empty() || std::ssize(chosen) > most_pinned_rows ||
      std::ranges::count(in_block, 1) - std::ranges::count(in_product, 1) > most_joining)
    return {std::move(program)};
  const auto stronger = std::make_shared<Program>(*program);
  for (const Pin* pin : chosen) {
    auto [terms, constant] = pin->product(1);
    stronger->add_row(std::move(terms), {0 - constant, 0 - constant});
  }
  return {stronger, std::move(chosen)};
}

}  // namespace sgc

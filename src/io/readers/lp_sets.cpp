#include "io/readers/lp_sets.hpp"

#include <cmath>
#include <optional>

#include "base/types.hpp"

namespace sgc {
namespace {

bool at_set_type(LpTokens rest) {
  return rest.take().is_name() && rest.take(":") && rest.take(":");
}

// This returns the tokens from the type on, if a set starts here. Its label may be missing.
std::optional<LpTokens> find_set_type(LpTokens rest) {
  if (at_set_type(rest)) return rest;
  rest.take();
  return rest.take(":") && at_set_type(rest) ? std::optional(rest) : std::nullopt;
}

}  // namespace

void read_lp_set(LpTokens& tokens, LpSums& sums, ProgramBuilder& builder,
                 const std::function<bool()>& at_section_end) {
  const std::optional<LpTokens> start = find_set_type(tokens);
  if (!start) tokens.expected("a set that starts with 'S1::' or 'S2::'");
  tokens = *start;
  const LpToken type = tokens.take();
  builder.open_set(type.text, type.line);
  tokens.take();
  tokens.take();
  while (!at_section_end() && !find_set_type(tokens)) {
    const Index line = tokens.peek().line;
    const Index variable = sums.read_variable();
    if (!tokens.take(":")) tokens.expected("':' and a weight after a member of a set");
    const double sign = sums.read_signs();
    if (!tokens.peek().is_number() || !std::isfinite(tokens.peek().value))
      tokens.expected("a finite number as the weight of a member of a set");
    builder.add_to_set(variable, sign * tokens.take().value, line);
  }
}

}  // namespace sgc

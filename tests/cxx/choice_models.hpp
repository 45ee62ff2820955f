// These seeded programs have choices, and are small enough to be enumerated exactly.
#pragma once

#include <gmpxx.h>
#include <optional>

#include "support.hpp"

// It has four variables, two binary ones, and some of every kind of choice. Unless it is `bounded`,
// its objective is strictly convex and the four have no bounds of their own.
sgcut::Program random_choices(Index seed, bool bounded);

// The same selection can be written in these ways.
enum class Spelt { by_cardinality, by_rows, by_indicators };
inline constexpr Index spelling_count = 3;
// It chooses at most three of eight variables for a dense convex form. The seed decides whether it
// has a budget, least holdings, a ranged row and bounds, and for the last two ways fixed charges.
sgcut::Program random_selection(Index seed, Spelt way);

// This returns the least of sign × objective, over all supports and values of the binary variables.
// Each row may be missed by the slack.
std::optional<mpq_class> enumerate_choices(const sgcut::Program& program, double slack);
// This does the same for that selection.
std::optional<mpq_class> enumerate_selection(Index seed, bool with_charges, double slack);

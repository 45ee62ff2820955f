// This folder solves the LP of cycle nodes. Its one part is `cycle_packing`, which is given the
// cuts and returns their multipliers.
#pragma once

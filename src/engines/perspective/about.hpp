// This folder solves the perspective relaxation of a selection.
//
// At a given price of the limit on its switches, an `active_set` finds the minimum. The
// `price_search` finds the best price.
#pragma once

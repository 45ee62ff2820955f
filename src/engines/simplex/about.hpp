// This folder is the only user of GLPK.
//
// A `simplex` is an LP that lives through many changes, and a `linear_program` is one that is
// solved once. Each `attempt` runs inside a `glpk_problem`, which survives GLPK's failures. After
// one, `mending` saves what it can of the basis.
#pragma once

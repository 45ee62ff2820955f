// This folder bounds one semidefinite problem, by steering an engine and certifying what it finds.
//
// The `solver` keeps the `options` and the warm start. Each solve is a `run` of one `method`:
// `proximal`, `interior`, `low_rank` or `kelley`, or `automatic`, which chooses among them. On a
// program, `program_interior` may put a `sparse_solve` in the relaxation's place. A `result` can
// become a `compact_lp`, or a `root_proof` about the program.
#pragma once

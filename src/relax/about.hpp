// This folder leads from a model to what an engine takes, and from an engine's multipliers back to
// a proof.
//
// A program's semidefinite `relaxation` is built here, from its `blocks`, a `chart` of its
// variables and the row `families`. A search sees the program as a `program_subject`. Each other
// relaxation has a folder: `linear`, `conic`, `selection` and `cycles`. They share `propagation`
// and `explain`. The folder `structure` is the presolve of a semidefinite problem.
#pragma once

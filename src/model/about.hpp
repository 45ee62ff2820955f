// This folder holds what a user states, and no method of solving it.
//
// There are two models: the quadratic `program`, whose `choices` are spelled out as rows, and the
// semidefinite `problem`, which may have a `row_family` that is too large to store. The files
// `boxqp`, `maxcut` and `spca` build the standard ones. The rest are small values that the other
// folders share, such as a `range` and a `solution`.
#pragma once

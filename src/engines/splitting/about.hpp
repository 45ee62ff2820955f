// This folder is the Douglas–Rachford engine, behind the proximal method and semidefinite nodes.
//
// Callers use `splitting`. Its `iteration` projects on the `column_sets`, and meets the
// `working_rows` by `least_squares` or by `row_sweeps`. After each `assessment`, the `working_set`
// and the `rho_rule` steer it. The file `recovery` turns its state into multipliers, and
// `warm_start` carries that state to a changed problem.
#pragma once

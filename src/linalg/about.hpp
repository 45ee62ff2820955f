// This folder is the linear algebra, and the only user of LAPACKE, CBLAS and CHOLMOD.
//
// The files `matrix`, `blas`, `kernels` and `eigen` serve dense matrices. The `psd_projector`
// follows a moving spectrum with the `tracker` and `jacobi`. Sparse factors share their
// `supernodes`: `sparse_factor` solves systems, and `sparse_cholesky` only tests definiteness.
// Proofs rest on `eigenvalue_floor`, `sparse_floor` and `singular_value`, which hold despite
// rounding.
#pragma once

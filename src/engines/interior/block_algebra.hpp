// Arithmetic on block-diagonal matrices, and the linear map of a standard form.
#pragma once

#include "base/types.hpp"
#include "engines/interior/standard_form.hpp"

namespace sgc {

double inner(const Blocks& a, const Blocks& b);
void add_blocks(double weight, const Blocks& from, Blocks& to);
void add_identity(double weight, Blocks& to);
double trace_of(const Blocks& blocks);
Blocks zeros_like(const Blocks& blocks);
// It takes the time of b's nonzeros if they are few.
Blocks block_product(const Blocks& a, const Blocks& b);
// The symmetric part of a b, for a symmetric b. With a form, only its entries need be right.
Blocks symmetric_product(const Blocks& a, const Blocks& b, const StandardForm* form = nullptr);

// Cholesky's factors; the diagonal block is its own. False unless all are definite.
bool factorise_blocks(const Blocks& blocks, Blocks& factors);
Blocks inverse_from(Blocks factors);
// How far the matrix with these factors can move; see step_length.hpp.
double step_limit(const Blocks& factors, const Blocks& change);

Blocks cost_blocks(const StandardForm& form);
// rows += weight × (A X + F u).
void apply_rows(const StandardForm& form, const Blocks& x, View u, double weight, Vector& rows);
// z −= A* y, and frees −= Fᵀy.
void subtract_adjoint(const StandardForm& form, View y, Blocks& z, Vector& frees);

}  // namespace sgc

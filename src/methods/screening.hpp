// This file defines the proximal method on a working set of variables.
//
// A block of fixed trace with an ℓ1 bound, as in sparse PCA, usually has its optimum on a few
// indices. So the method solves a principal submatrix, extends its multipliers to the whole, and
// proves the bound there. Where that falls short, the least eigenvectors of the slack name the
// indices to bring in.
#pragma once

#include "methods/method.hpp"
#include "relax/structure/structure.hpp"

namespace sgc {

bool suits_screening(const Presolved& model);
// This hands over to the plain proximal method if the working set grows too large.
StartMethod start_screening;

}  // namespace sgc

// This is the arithmetic on the elements of a standard form's cone, and its linear maps.
#pragma once

#include "base/types.hpp"
#include "engines/interior/standard_form.hpp"

namespace sgc {

double inner(const Element& a, const Element& b);
void add_blocks(double weight, const Blocks& from, Blocks& to);
void add_element(double weight, const Element& from, Element& to);
void scale_element(double weight, Element& element);
// The identity of a second-order cone is its first member.
void add_identity(const StandardForm& form, double weight, Element& to);
double trace_of(const StandardForm& form, const Element& element);
Blocks zeros_like(const Blocks& blocks);
// If b has few nonzeros, this takes time only for those.
Blocks block_product(const Blocks& a, const Blocks& b);
// This returns the symmetric part of a b, for a symmetric b. With a form, only the entries that its
// rows use need be right.
Blocks symmetric_product(const Blocks& a, const Blocks& b, const StandardForm* form = nullptr);

// This writes Cholesky's factor of each block. It returns false unless the element is inside the
// cone.
bool factorise_inside(const StandardForm& form, const Element& element, Blocks& factors);
// This returns how far an element with these factors can move, or `most` if that is less.
double step_limit(const StandardForm& form, const Element& element, const Blocks& factors,
                  const Element& change, double most);

Element cost_element(const StandardForm& form);
// This adds weight × (A X + F u + P y) to the rows. Any part of the three may be empty.
void apply_rows(const StandardForm& form, const Element& x, View u, View y, double weight,
                MutableView rows);
// This subtracts A* y from the blocks z.
void subtract_adjoint(const StandardForm& form, View y, Blocks& z);
// This does the same for the flat or the free columns.
void subtract_adjoint(const std::vector<Column>& columns, View y, MutableView z);

}  // namespace sgc

// A linearisation says what each column stands for. The variables come first. Then there is one for
// each product that occurs. A convex form of several variables is a sum of squares instead, and
// each of those has a column for its linear form and one for itself.
#pragma once

#include <algorithm>
#include <cstdint>
#include <optional>
#include <span>
#include <unordered_map>
#include <vector>

#include "base/deadline.hpp"
#include "base/types.hpp"
#include "model/program.hpp"
#include "model/range.hpp"
#include "proof/statement.hpp"
#include "proof/steps.hpp"
#include "relax/linear/linear_row.hpp"
#include "relax/linear/shapes.hpp"
#include "relax/linear/techniques.hpp"
#include "relax/program_subject.hpp"
#include "relax/propagation/pins.hpp"

namespace sgc::linear {

struct Column {
  enum class Kind : std::uint8_t {
    variable,  // The column is the variable j.
    product,   // The column is the product of the variables i ≤ j.
    form,      // The column is the linear form of square i.
    square,    // The column is square i, whose form is column j.
  };

  // This returns whether the column stands for the square of column j.
  bool is_square() const { return kind == Kind::square || (kind == Kind::product && i == j); }
  bool is_monomial() const { return kind == Kind::variable || kind == Kind::product; }

  Kind kind;
  Index i;
  Index j;
  // These say whether some row gains if the column is below, or above, what it stands for.
  bool tempted_down = false;
  bool tempted_up = false;
};

struct Square {
  std::vector<Term> form;
  // A proof writes such a square out. It leaves any other in a frame, to Cholesky's method.
  bool written;
};

// This is a side of a row that is a cone.
struct ConeRow {
  Factor side;
  Cone cone;
};

// Nothing changes a linearisation once it is built, so threads share it.
class Linearisation {
 public:
  // The linearisation is valid within this box.
  Linearisation(const ProgramSubject& subject, const Bounds& box, Techniques techniques,
                const Deadline& deadline);

  const Program& program() const { return program_; }
  Index variables() const { return program_.variables(); }
  Index width() const { return std::ssize(columns_); }
  const Column& column(Index k) const { return columns_[k]; }
  const Square& square(Index k) const { return squares_[k]; }
  // This returns the column of a product, or −1.
  Index find(Index i, Index j) const;
  // This returns whether a variable stands in a product that tangents alone cannot hold.
  bool is_nonconvex(Index variable) const { return nonconvex_[variable] != 0; }
  bool is_convex() const { return std::ranges::count(nonconvex_, 1) == 0; }
  // This returns whether the box fixes every nonconvex variable.
  bool is_convex_in(const Bounds& box) const;
  // The products of a given binary variable's bounds are exact at both its values, so they never
  // change.
  bool is_given_binary(Index variable) const {
    return program_.integer(variable) && given_[variable].upper - given_[variable].lower == 1;
  }
  // This returns the pin that makes a variable with a square zero, or null.
  const Pin* switch_of(Index variable) const { return switches_[variable]; }
  // The costs leave out the goal's constant.
  const Vector& costs() const { return costs_; }
  // These are the costs of the columns that are no variables.
  Terms curved_costs() const { return curved_costs_; }
  // This returns where the goal's terms in one variable alone are least, if they are strictly
  // convex.
  std::optional<double> bottom_of(Index variable) const;
  // Each column has a typical value, which is a power of two.
  const Vector& sizes() const { return sizes_; }

  // The model rows are the program's, without the sides that cannot matter, and the definitions.
  const Rows& model_rows() const { return model_rows_; }
  // The envelopes are McCormick's rows, on the sides to which a product is tempted.
  const Rows& envelopes() const { return envelopes_; }
  // These are the other products of rows and bounds that need no new column.
  const Rows& row_products() const { return row_products_; }
  std::span<const ConeRow> cones() const { return cones_; }
  // Each clique is a set of variables whose squares and products all have columns.
  std::span<const std::vector<Index>> cliques() const { return cliques_; }

  Range range_of(Index column, const Bounds& box) const;
  // This returns what a column stands for, at the values that a point gives to the others.
  double true_value(Index column, View point) const;
  // This writes a row that follows the box. Its range is free if a bound is missing or remote.
  Range write(const LinearRow& row, const Bounds& box, std::vector<Term>& terms) const;
  // This returns by how much a point misses a row of any kind, or else a number that is not
  // positive.
  double violation(const LinearRow& row, View point, const Bounds& box) const;

  // Every column must be a monomial.
  Polynomial polynomial_of(Terms terms) const;
  // This returns null unless each monomial of the fact has a column.
  RowPtr row_of(FactPtr fact) const;
  RowPtr cutoff_row(FactPtr cutoff) const;

 private:
  class Builder;

  std::optional<double> side_of(Factor bound, const Bounds& box) const;

  const Program& program_;
  const Bounds& given_;
  std::vector<Column> columns_;
  std::vector<Square> squares_;
  std::unordered_map<Index, Index> products_;  // A product's key is i × variables + j.
  std::vector<char> nonconvex_;
  std::vector<const Pin*> switches_;
  Vector costs_, sizes_;
  std::vector<Term> curved_costs_;
  Rows model_rows_, envelopes_, row_products_;
  std::vector<ConeRow> cones_;
  std::vector<std::vector<Index>> cliques_;
};

// This returns +1 for a lower bound or side, and −1 for an upper one.
inline double sign_of(Factor factor) {
  return factor.kind == Factor::Kind::upper || factor.kind == Factor::Kind::at_most ? -1 : 1;
}

}  // namespace sgc::linear

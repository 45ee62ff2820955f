#include "relax/relaxation.hpp"

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <utility>
#include <vector>

#include "base/error.hpp"
#include "base/memory.hpp"
#include "base/types.hpp"
#include "linalg/matrix.hpp"
#include "linalg/sparse_vector.hpp"
#include "model/program.hpp"
#include "model/range.hpp"
#include "model/spca.hpp"
#include "relax/blocks.hpp"
#include "relax/families/families.hpp"
#include "relax/propagation/tightening.hpp"

namespace sgc {
namespace {

// From this many variables, and up to this share of their pairs, products cost a binary program
// without rows far more time than they gain.
constexpr Index least_large = 500;
constexpr double most_sparse = 0.05;
// A scan multiplies every pair of factors. So a block takes at most this many linear rows as
// factors for each of its variables, and a few more.
constexpr Index factors_per_variable = 4;
constexpr Index spare_factors = 100;
// Products of larger coefficients could overflow.
constexpr double largest_in_factor = 1e50;
// A monomial takes this much in the chart, the problem's rows and the factors.
constexpr double bytes_per_monomial = 100;

struct Families {
  bool products;
  bool triangles;
  bool pentagons = false;
};

class RelaxationBuilder {
 public:
  RelaxationBuilder(const Chart& chart, Sense sense)
      : chart_(chart), places_(chart.axes.size(), {Variable::scalar, 0, 0}) {
    problem_.set_sense(sense);
    for (const std::vector<Index>& group : group_into_blocks(chart)) add_block(group);
    for (std::size_t j = 0; j < places_.size(); ++j) {
      if (places_[j].block != Variable::scalar || chart.axes[j].unit == 0) continue;
      places_[j].i = problem_.add_scalars(1, chart.axes[j].range);
    }
  }

  Problem finish(Families families, Lifting& lifting, const Deadline& deadline) && {
    problem_.set_objective(lift(chart_.objective), chart_.constant);
    for (const auto& [form, range] : chart_.rows) {
      deadline.insist();
      const Index row = problem_.add_row(lift(form), range);
      if (is_linear(form)) add_to_factors(row, form, range);
    }
    for (Index b = 0; b < std::ssize(parts_); ++b) constrain_block(b, families);
    for (std::size_t j = 0; j < places_.size(); ++j) {
      lifting.columns.push_back(chart_.axes[j].unit == 0 ? -1 : problem_.column(places_[j]));
    }
    lifting.axes = chart_.axes;
    for (Part& part : parts_) lifting.parts.push_back(std::move(part.meaning));
    lifting.revision = problem_.revision();
    return std::move(problem_);
  }

 private:
  struct Part {
    LiftedBlock block;
    LiftedPart meaning;
    std::vector<SparseVector> factors{};
    std::vector<Equality> equalities{};
  };

  void add_block(const std::vector<Index>& group) {
    const Index b = problem_.add_block(std::ssize(group) + 1);
    Part part{{problem_.block(b).first, {{1, 1}}}, {problem_.block(b).first, group}};
    for (const Index j : group) {
      places_[j] = {b, 0, part.block.order()};
      part.block.sides.push_back(chart_.axes[j].range);
    }
    for (Index i = 0; i < part.block.order(); ++i)
      problem_.set_bounds(problem_.column({b, 0, i}), part.block.sides[i]);
    parts_.push_back(std::move(part));
  }

  Terms lift(const Form& form) {
    terms_.clear();
    for (const auto& [i, j, value] : form) {
      Variable place = places_[j];
      if (i != Monomial::none) place.i = places_[i].j;
      terms_.push_back({problem_.column(place), value});
    }
    return terms_;
  }

  // This returns sign × (form − side) over the block's indices.
  SparseVector affine(const Form& form, double sign, double side) const {
    SparseVector vector;
    if (side != 0) vector.push_back({0, -sign * side});
    for (const Monomial& term : form) vector.push_back({places_[term.j].j, sign * term.value});
    return vector;
  }

  void add_to_factors(Index row, const Form& form, Range range) {
    const Index b = form.size() < 2 ? Variable::scalar : places_[form[0].j].block;
    const auto inside = [&](const Monomial& term) { return places_[term.j].block == b; };
    if (b == Variable::scalar || !std::ranges::all_of(form, inside)) return;
    Part& part = parts_[b];
    const auto moderate = [&](const Monomial& term) {
      return chart_.axes[term.j].range.finite() && std::abs(term.value) <= largest_in_factor;
    };
    const bool usable = std::ranges::all_of(form, moderate);
    if (range.fixed() || (usable && is_equality(form, range))) {
      const double width = (Approximate{range.upper} - Approximate{range.lower}).most();
      return part.equalities.push_back({affine(form, 1, range.lower), width, row});
    }
    for (const double sign : {1, -1}) {
      double least = -sign * range.side(sign);
      for (const Monomial& term : form)
        least += chart_.axes[term.j].range.least_product(sign * term.value);
      // A side that the bounds imply adds nothing to their products.
      const bool wanted = usable && least < 0 && std::abs(range.side(sign)) <= largest_in_factor;
      if (wanted &&
          std::ssize(part.factors) < factors_per_variable * part.block.order() + spare_factors) {
        part.factors.push_back(affine(form, sign, range.side(sign)));
        part.meaning.factors.push_back({row, sign < 0});
      }
    }
  }

  // This adds (y − lower)(y − upper) ≤ 0, with equality if y is at an end.
  void add_ceiling(const LiftedBlock& block, Index i, bool two_valued) {
    const Approximate lower{block.sides[i].lower};
    const Approximate upper{block.sides[i].upper};
    LiftedRow row(block);
    row.add(i, i, {1});
    row.add(0, i, -(lower + upper));
    row.add(0, 0, lower * upper);
    const Range range = row.finish({two_valued ? 0 : -infinity, 0}, terms_);
    problem_.add_row(terms_, range);
  }

  void constrain_block(Index b, Families families) {
    Part& part = parts_[b];
    for (Index i = 1; i < part.block.order(); ++i) {
      const Range side = part.block.sides[i];
      if (side.finite())
        add_ceiling(part.block, i, chart_.axes[part.meaning.variables[i - 1]].two_valued);
      if (!side.fixed()) continue;
      SparseVector u{{0, -side.lower}, {i, 1}};
      consolidate(u);
      part.equalities.push_back({std::move(u)});
    }
    if (!part.equalities.empty()) problem_.add_family(b, face_family(part.block, part.equalities));
    if (families.products)
      part.meaning.products = problem_.add_family(
          b, product_family(part.block, std::move(part.factors), part.meaning.factors));
    if (families.triangles)
      part.meaning.triangles = problem_.add_family(b, triangle_family(part.block));
    if (families.pentagons)
      part.meaning.pentagons = problem_.add_family(b, pentagon_family(part.block));
  }

  const Chart& chart_;
  Problem problem_;
  std::vector<Variable> places_;  // Each y has its place in the problem here.
  std::vector<Part> parts_;
  std::vector<Term> terms_;
};

bool suits_goemans_williamson(const Program& program) {
  const Index n = program.variables();
  bool binary = program.rows().empty() && n >= least_large &&
                real(std::ssize(program.objective())) <= most_sparse * real(packed_size(n));
  for (Index j = 0; binary && j < n; ++j)
    binary = program.integer(j) && program.bounds()[j] == Range{0, 1};
  return binary || program.is_cut();
}

void name_indices(const Lifting& lifting, Problem& problem) {
  for (Index j = 0; j < std::ssize(lifting.columns); ++j) {
    if (lifting.columns[j] < 0) continue;
    const Variable place = problem.variable(lifting.columns[j]);
    if (place.block != Variable::scalar)
      problem.set_name(place.block, place.j, lifting.program->name(j));
  }
}

Problem build(Lifting& lifting, const Deadline& deadline) {
  const Program& program = *lifting.program;
  std::optional<Bounds> box = derive_box(program, deadline);
  const bool triangles = lifting.form == Lifted::triangles;
  const bool in_signs = suits_goemans_williamson(program);
  Chart chart = (in_signs ? unit_chart : plain_chart)(program, box.value_or(program.bounds()));
  if (!box) chart.rows.push_back({{}, {.lower = 1}});
  Problem problem = RelaxationBuilder(chart, program.sense())
                        .finish({!in_signs || triangles, triangles}, lifting, deadline);
  lifting.box = std::move(box).value_or(Bounds());

  name_indices(lifting, problem);
  return problem;
}

}  // namespace

Vector Lifting::variables(View point) const {
  Vector x;
  for (std::size_t j = 0; j < axes.size(); ++j) {
    x.push_back(axes[j].origin + (columns[j] < 0 ? 0 : axes[j].unit * point[columns[j]]));
  }
  return x;
}

std::optional<Vector> Lifting::lift(const Problem& problem, View x) const {
  Vector point(problem.columns());
  Index known = std::ssize(problem.blocks());
  for (std::size_t j = 0; j < axes.size(); ++j) {
    if (columns[j] < 0) continue;
    point[columns[j]] = (x[j] - axes[j].origin) / axes[j].unit;
    ++known;
  }
  Index needed = problem.scalars();
  for (const Block& block : problem.blocks()) {
    needed += block.order;
    point[block.first] = 1;
    block.for_each([&](Index i, Index j, Index column) {
      point[column] = point[block.column(0, i)] * point[block.column(0, j)];
    });
  }
  return known == needed ? std::optional(std::move(point)) : std::nullopt;
}

Instance Instance::for_search() const {
  Instance copy = *this;
  if (is_spca())
    copy.lifting = std::make_shared<Lifting>(
        Lifting{.program = spca_program(problem), .form = Lifted::none, .revision = spca_revision});
  return copy;
}

std::shared_ptr<const Program> Instance::searched_program() const {
  require(!lifting || unchanged_program(),
          "a search takes a quadratic program as it is, and this one's relaxation has been "
          "changed, as by a trace bound");
  return unchanged_program();
}

Relaxation relax(std::shared_ptr<const Program> program, bool triangles, const Deadline& deadline) {
  const double size = real(program->term_count() + 3 * program->variables());
  return with_memory({bytes_per_monomial * size, "the relaxation"}, [&] {
    Lifting lifting{spell_out(std::move(program)), triangles ? Lifted::triangles : Lifted::usual};
    Problem problem = build(lifting, deadline);
    return Relaxation{std::move(problem), std::move(lifting)};
  });
}

Relaxation relax_box(std::shared_ptr<const Program> program, const Bounds& box) {
  const Chart chart = unit_chart(*program, box);
  Lifting lifting{std::move(program), Lifted::usual, box};
  Problem problem = RelaxationBuilder(chart, lifting.program->sense())
                        .finish({true, true, true}, lifting, Deadline());
  return {std::move(problem), std::move(lifting)};
}

}  // namespace sgc

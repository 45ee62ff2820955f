// This file defines the semidefinite relaxation of a quadratic program.
//
// Variables that stand in products enter blocks [1 yᵀ; y Y], and the others are scalars. Row k of
// the problem is row k of the program. Callers see the identifiers of the rows of `relax`, so those
// must stay.
#pragma once

#include <memory>
#include <optional>
#include <utility>
#include <vector>

#include "base/deadline.hpp"
#include "base/types.hpp"
#include "model/axis.hpp"
#include "model/choices.hpp"
#include "model/problem.hpp"
#include "model/program.hpp"
#include "relax/chart.hpp"
#include "relax/families/clique.hpp"

namespace sgc {

// This says which rows a relaxation has beside the program's own.
enum class Lifted {
  usual,
  triangles,
  stored,  // McCormick's rows are stored with identifiers of their own, as for a BoxQP.
  none,    // The relaxation has not been built, so it lacks even the program's rows.
};

// A part says what a block stands for.
struct LiftedPart {
  Index first;                   // This is the block's first column.
  std::vector<Index> variables;  // The block's indices after the first stand for these.
  // These are the program's rows that are factors of products, negated for an upper side.
  std::vector<Literal> factors{};
  // These are the first identifiers of its families, or 0.
  Index products = 0;
  Index triangles = 0;
  Index pentagons = 0;

  Index cliques(int size) const { return size == 3 ? triangles : pentagons; }
};

// A lifting says how the columns and rows of a relaxation stand for those of its program.
struct Lifting {
  std::shared_ptr<const Program> program;  // Its choices have been spelled out.
  Lifted form = Lifted::usual;
  Bounds box{};  // The box holds some optimum, and is empty if the program is infeasible.
  std::vector<Axis> axes{};
  std::vector<Index> columns{};     // Each y has a column, or −1 if it is gone.
  std::vector<LiftedPart> parts{};  // Each block has one part.
  Index revision = 0;               // The problem had this revision when it was built.

  // This returns false once a caller has changed the relaxation.
  bool describes(const Problem& problem) const { return problem.revision() == revision; }
  // This returns the program's variables at a point of the relaxation.
  Vector variables(View point) const;
  // This returns the point of rank one for x, unless the problem has been given more variables.
  std::optional<Vector> lift(const Problem& problem, View x) const;
};

struct Relaxation {
  Problem problem;
  Lifting lifting;
};

// An instance is what a file or a caller hands over: a semidefinite problem, and its lifting if it
// relaxes a program. Copies of it share the lifting.
struct Instance {
  Instance(Problem plain = {}) : problem(std::move(plain)) {}
  Instance(Relaxation relaxation)
      : problem(std::move(relaxation.problem)),
        lifting(std::make_shared<Lifting>(std::move(relaxation.lifting))) {}

  // A bare instance has no relaxation yet, and serves only a search.
  static Instance bare(std::shared_ptr<const Program> program) {
    return Relaxation{{}, {spell_out(std::move(program)), Lifted::none}};
  }
  // This returns an instance that is the relaxation of sparse PCA, until it is changed.
  static Instance spca(Problem relaxation) {
    Instance instance(std::move(relaxation));
    instance.spca_revision = instance.problem.revision();
    return instance;
  }

  bool is_spca() const { return problem.revision() == spca_revision; }
  // This returns a copy, which for sparse PCA has the program that a search is about.
  Instance for_search() const;

  // This returns the program, unless there is none or the caller has changed its relaxation.
  std::shared_ptr<const Program> unchanged_program() const {
    return lifting && lifting->describes(problem) ? lifting->program : nullptr;
  }

  // This returns the program that a search is about, or null if that is the semidefinite problem.
  // It fails if the caller has changed a program's relaxation.
  std::shared_ptr<const Program> searched_program() const;

  Problem problem;
  std::shared_ptr<const Lifting> lifting;
  Index spca_revision = -1;
};

// Every bound on the result is a bound on the program. A graph, and a large sparse binary program
// with no rows, get the relaxation of Goemans and Williamson in variables of ±1. Any other stays in
// its own variables, and has the products of its bounds and linear rows.
Relaxation relax(std::shared_ptr<const Program> program, bool triangles,
                 const Deadline& deadline = Deadline());

// A node of a search is relaxed over its box, in variables of [−1, 1], and with every family.
Relaxation relax_box(std::shared_ptr<const Program> program, const Bounds& box);

}  // namespace sgc

#include "relax/boxqp.hpp"

#include <memory>
#include <optional>
#include <utility>
#include <vector>

#include "base/deadline.hpp"
#include "base/limits.hpp"
#include "base/memory.hpp"
#include "base/types.hpp"
#include "linalg/matrix.hpp"
#include "model/problem.hpp"
#include "model/program.hpp"
#include "model/range.hpp"
#include "relax/families/clique.hpp"
#include "relax/families/families.hpp"

namespace sgc {
namespace {

// A pair takes three McCormick rows, a cost and a bound, with room for the lists to grow.
constexpr double bytes_per_pair = 350;

// Callers hold the identifiers of these rows, so their order and their signs must stay. A product
// of a lower and an upper bound is stored negated.
void store_mccormick_rows(Problem& problem, const Deadline& deadline) {
  const Index order = problem.block(0).order;
  LiftedBlock block{0, std::vector<Range>(order, {0, 1})};
  block.sides[0] = {1, 1};
  const FamilyPtr products = product_family(std::move(block), {}, {});
  std::vector<Term> terms;
  const auto store = [&](Literal first, Literal second) {
    Range range = products->row(packed_index(bound_factor(first), bound_factor(second)), terms);
    if (first.negated != second.negated) {
      for (Term& term : terms) term.value = -term.value;
      range = {.upper = 0};
    }
    problem.add_row(terms, range);
  };
  for (Index j = 1; j < order; ++j) {
    deadline.insist();
    for (Index i = 1; i <= j; ++i) {
      store({i, false}, {j, true});
      if (i < j) store({i, true}, {j, false});
      store({i, true}, {j, true});
    }
  }
}

Relaxation with_stored_rows(std::shared_ptr<const Program> program, const Deadline& deadline) {
  const Index n = program->variables();
  return with_memory({bytes_per_pair * real(packed_size(n)), "the relaxation of the BoxQP"}, [&] {
    Lifting lifting{std::move(program), Lifted::stored};
    Problem problem;
    problem.set_sense(Sense::maximise);
    const Block block = problem.block(problem.add_block(n + 1));
    block.for_each([&](Index, Index j, Index column) {
      problem.set_bounds(column, {j == 0 ? 1.0 : 0.0, 1});
    });
    store_mccormick_rows(problem, deadline);
    std::vector<Term> costs;
    for (const auto& [i, j, value] : lifting.program->objective())
      costs.push_back({block.column(i + 1, j + 1), value});
    problem.set_objective(costs, 0);

    lifting.box = lifting.program->bounds();
    lifting.axes.assign(n, {.range = {0, 1}});
    for (Index j = 1; j <= n; ++j) lifting.columns.push_back(block.column(0, j));
    lifting.revision = problem.revision();
    return Relaxation{std::move(problem), std::move(lifting)};
  });
}

}  // namespace

Relaxation boxqp_relaxation(const BoxQp& data, const Deadline& deadline) {
  return with_stored_rows(std::make_shared<Program>(boxqp_program(data)), deadline);
}

std::optional<Relaxation> relax_as_boxqp(std::shared_ptr<const Program> program) {
  bool suits = program->sense() == Sense::maximise && program->rows().empty() &&
               program->constant() == 0 && program->variables() <= limits::boxqp_size;
  for (Index j = 0; suits && j < program->variables(); ++j)
    suits = !program->integer(j) && program->bounds()[j] == Range{0, 1};
  return suits ? std::optional(with_stored_rows(std::move(program), Deadline())) : std::nullopt;
}

}  // namespace sgc

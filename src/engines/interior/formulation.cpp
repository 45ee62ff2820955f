#include "engines/interior/formulation.hpp"

#include <algorithm>
#include <cmath>
#include <memory>
#include <optional>
#include <utility>

#include "base/error.hpp"
#include "base/limits.hpp"
#include "base/types.hpp"
#include "engines/interior/schur.hpp"

namespace sgc {
namespace {

// A step holds this many matrices of each block's order, and this many numbers for each other
// variable.
constexpr double block_copies = 22;
constexpr double vector_copies = 50;
// The dense system is the more robust, so it is kept unless the sparse one takes at most this share
// of a step's work.
constexpr double sparse_share = 0.7;

}  // namespace

Formulation::Formulation(const Problem& problem, const FoldedRows& rows, const Deadline& deadline)
    : lines_(problem, rows, deadline) {
  // A block with so many rows takes as long to factorise as the best step so far.
  const auto most_rows = [&] {
    return std::min(std::cbrt(5 * plan_.work), real(limits::variables));
  };
  const auto is_matrix = [](const Block& block) { return !block.is_cone(); };
  const auto is_too_large = [&](const Block& block) {
    return is_matrix(block) && block.order > limits::order;
  };
  const bool fits_whole = std::ranges::none_of(problem.blocks(), is_too_large);
  const bool has_matrix = std::ranges::any_of(problem.blocks(), is_matrix);
  if (fits_whole && has_matrix && lines_.products().empty())
    consider(embed_as_primal(lines_), deadline);
  for (const bool splits : {true, false}) {
    if (splits ? has_matrix : fits_whole)
      consider(
          embed_as_dual(lines_, splits, std::min(most_rows(), std::sqrt(real(limits::entries)))),
          deadline);
  }
  if (!embedding_) {
    fail(
        SGC_ERROR_LIMIT,
        "the interior-point method takes a block of order {} at most, or one that falls into small "
        "cliques; with products in the objective, it takes about {:.0f} entries of a block",
        limits::order, std::sqrt(real(limits::entries)));
  }
}

void Formulation::consider(std::unique_ptr<Embedding> candidate, const Deadline& deadline) {
  if (!candidate) return;
  const StandardForm& form = candidate->form;
  order_entries(candidate->form);
  double work = 0;
  double numbers =
      vector_copies * real(form.rows() + std::ssize(form.flat) + std::ssize(form.frees));
  for (const ConeBlock& block : form.blocks) {
    work += block_step_work(block);
    numbers += block_copies * std::pow(real(block.order), 2) + 9 * real(std::ssize(block.entries));
  }
  if (work >= plan_.work) return;
  // Only the sparse system is regularised enough for a form without blocks.
  SystemPlan plan = plan_dense_system(form);
  const double worthwhile =
      std::min(form.blocks.empty() ? infinity : sparse_share * (work + plan.work), plan_.work) -
      work;
  if (std::optional<SystemPlan> sparse = plan_sparse_system(form, worthwhile, deadline);
      sparse && sparse->work < worthwhile)
    plan = std::move(*sparse);
  plan.work += work;
  plan.bytes += sizeof(double) * numbers;
  if (plan.work >= plan_.work) return;
  plan_ = std::move(plan);
  embedding_ = std::move(candidate);
}

}  // namespace sgc

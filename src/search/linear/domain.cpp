#include "search/linear/domain.hpp"

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <memory>
#include <utility>
#include <vector>

#include "base/approximate.hpp"
#include "base/types.hpp"
#include "model/row_room.hpp"
#include "relax/linear/tightened_bound.hpp"

namespace sgc::linear {
namespace {

constexpr double seconds_per_fact = 1.5e-6;

}  // namespace

// A chain of layers may be too long to be freed by recursion, so the outermost call frees them in
// turn.
Layer::~Layer() {
  thread_local LayerPtr* waiting = nullptr;
  if (waiting != nullptr) {
    *waiting = std::move(parent);
    return;
  }
  waiting = &parent;
  while (parent) std::exchange(parent, nullptr).reset();
  waiting = nullptr;
}

Domain::Domain(const ProgramSubject& subject, ProvedBox base, bool propagates, bool keep_proofs)
    : statement_(subject.statement()),
      propagates_(propagates),
      keep_proofs_(keep_proofs),
      box_(std::move(base)),
      moves_(statement_, false),
      propagation_(
          subject.incidence(), box_.ranges(),
          [this](const BoundMove& move) { return follow(move); }, true) {}

double Domain::work() const { return propagation_.work() + seconds_per_fact * real(facts_made_); }

bool Domain::narrow(const FactPtr& fact) {
  if (refutation_) return false;
  auto change = box_.narrow(fact);
  if (change) changes_.push_back(std::move(*change));
  if (box_.is_crossed()) refutation_ = std::make_shared<Argument>(box_.contradiction());
  return change.has_value();
}

bool Domain::follow(const BoundMove& move) {
  if (move.kind == BoundMove::Kind::contradiction) {
    refutation_ = moves_.refute(move, box_);
    return true;
  }
  const FactPtr fact = moves_.prove(move, box_);
  ++facts_made_;
  return fact && narrow(keep_proofs_ ? fact : without_proof(*fact));
}

bool Domain::learn(FactPtr bound) {
  ++facts_made_;
  if (!keep_proofs_) bound = without_proof(*bound);
  if (narrow(bound)) propagation_.wake(bound->polynomial.terms[0].j);
  return !refutation_;
}

bool Domain::assume(Split split, bool second, Index depth) {
  return learn(split.assume(second, depth));
}

bool Domain::refute(Argument argument) {
  refutation_ = std::make_shared<Argument>(std::move(argument));
  return false;
}

bool Domain::propagate() {
  if (propagates_ && !refutation_) propagation_.run();
  propagation_.put_to_sleep();
  return !refutation_;
}

bool Domain::propagate_all() {
  propagation_.wake_all();
  return propagate();
}

// The fact reads Σ −c x ≤ its constant, and a move scales it so that one term cancels.
bool Domain::propagate(const FactPtr& fact) {
  const Form& terms = fact->polynomial.terms;
  RowRoom room;
  room.start(fact->polynomial.constant);
  Argument common;
  common.add(1, {common.cite(fact)});
  for (const Monomial& term : terms) {
    room.add(least_value(term, -1, ranges()).value_or(-infinity));
    box_.cite(term.j, term.value > 0, common);
  }
  for (Index k = 0; k < std::ssize(terms) && !refutation_; ++k) {
    const auto [i, j, value] = terms[k];
    Argument argument = common;
    argument.over = {std::abs(value)};
    const double reach = quotient_above(room.left_for_term(k), std::abs(value));
    if (FactPtr bound = tightened_bound(statement_, ranges(), j, value > 0 ? 1 : -1, -reach,
                                        std::move(argument)))
      learn(std::move(bound));
  }
  return !refutation_;
}

void Domain::set_cutoff(double cutoff) {
  moves_.cutoff = cutoff_fact(statement_.goal(), cutoff);
  propagation_.set_cutoff(cutoff);
}

void Domain::undo(std::size_t mark) {
  for (; changes_.size() > mark; changes_.pop_back()) box_.undo(std::move(changes_.back()));
  refutation_ = base_refutation_;
  propagation_.put_to_sleep();
}

void Domain::go_to(const LayerPtr& layer) {
  std::vector<const LayerPtr*> missing;
  const LayerPtr* common = &layer;
  for (; *common &&
         ((*common)->height > entered_.size() || entered_[(*common)->height - 1].layer != *common);
       common = &(*common)->parent)
    missing.push_back(common);
  entered_.resize(*common ? (*common)->height : 0);
  undo(entered_.empty() ? 0 : entered_.back().end);
  for (; !missing.empty(); missing.pop_back()) {
    for (const FactPtr& fact : (*missing.back())->facts) narrow(fact);
    if (refutation_) return;
    entered_.push_back({*missing.back(), mark()});
  }
}

LayerPtr Domain::seal() {
  std::vector<Index> sides;
  for (std::size_t k = entered_.empty() ? 0 : entered_.back().end; k < mark(); ++k)
    sides.push_back(changes_[k].side);
  std::ranges::sort(sides);
  sides.erase(std::unique(sides.begin(), sides.end()), sides.end());
  const auto layer = std::make_shared<Layer>();
  layer->parent = entered_.empty() ? nullptr : entered_.back().layer;
  layer->height = entered_.size() + 1;
  for (const Index side : sides) layer->facts.push_back(box_.reason(side));
  entered_.push_back({layer, mark()});
  return layer;
}

void Domain::commit() {
  changes_.clear();
  base_refutation_ = refutation_;
}

}  // namespace sgc::linear

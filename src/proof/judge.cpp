#include "proof/judge.hpp"

#include <algorithm>
#include <cmath>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <utility>
#include <vector>

#include "base/approximate.hpp"
#include "base/deadline.hpp"
#include "base/types.hpp"
#include "base/unreduced.hpp"
#include "model/program.hpp"
#include "model/range.hpp"
#include "proof/definite.hpp"
#include "proof/expansion.hpp"
#include "proof/sparse_form.hpp"
#include "proof/steps.hpp"
#include "proof/well_formed.hpp"

namespace sgc {
namespace {

// These say which signs a coefficient can have. A rounded one that is not finite can have any.
bool may_be_negative(Approximate number) { return !(number.least() >= 0); }
bool may_be_positive(Approximate number) { return !(number.most() <= 0); }
bool may_be_negative(const Unreduced& number) { return number.sign() < 0; }
bool may_be_positive(const Unreduced& number) { return number.sign() > 0; }
Approximate lesser(Approximate a, Approximate b) { return {std::min(a.least(), b.least())}; }
Unreduced lesser(const Unreduced& a, const Unreduced& b) { return (-a += b).sign() < 0 ? b : a; }

// This returns the least of coefficient × a × b over two ranges, or of coefficient × a² over one,
// or nothing if there may be none. The least value lies where each factor is at an end, or at 0.
template <class Number>
std::optional<Number> least_term(const Number& coefficient, Range first, Range second,
                                 bool square) {
  const bool negative = may_be_negative(coefficient);
  const bool positive = may_be_positive(coefficient);
  if (!negative && !positive) return Number{};
  std::optional<Number> least;
  for (const double a : {first.lower, first.upper, first.clamp(0)}) {
    for (const double b : {second.lower, second.upper, second.clamp(0)}) {
      const double other = square ? a : b;
      const bool zero = a == 0 || other == 0;
      if (!zero && (std::isinf(a) || std::isinf(other))) {
        if ((a > 0) == (other > 0) ? negative : positive) return std::nullopt;
        continue;
      }
      const Number value = zero ? Number{} : coefficient * Number{a} * Number{other};
      least = least ? lesser(*least, value) : value;
    }
  }
  return least;
}

// The remainder is the constant c, and the form Q.
template <class Number>
struct Remainder {
  std::optional<Number> constant;  // This is empty if a term may have no least value.
  std::vector<Part<Number>> form;
};

}  // namespace

class Judge::Work {
 public:
  explicit Work(const Statement& statement)
      : statement_(statement),
        frame_(statement.program().variables()),
        rounded_(statement, frame_),
        exact_(statement, frame_) {}

  void check(const Polynomial& goal, Argument& argument, const ProvedBox& box) {
    prepare(goal, argument, box);
    if (!holds(split(rounded_.expand(goal, argument)))) {
      const Remainder<Unreduced> exact = split(exact_.expand(goal, argument));
      if (!holds(exact)) throw Objection(cause_of_failure(exact), -1);
    }
    cite_sides(argument);
  }

  std::optional<RemainderMatrix> remainder(const Polynomial& goal, Argument& argument,
                                           const ProvedBox& box, bool exactly) {
    prepare(goal, argument, box);
    const auto build = [&](auto parts) -> std::optional<RemainderMatrix> {
      RemainderMatrix matrix{list_frame(parts), {}};
      const auto remainder = split_off_form(parts);
      if (!remainder.constant) return std::nullopt;
      matrix.entries = entries_of(*remainder.constant, std::span(remainder.form));
      cite_sides(argument);
      return matrix;
    };
    return exactly ? build(exact_.expand(goal, argument)) : build(rounded_.expand(goal, argument));
  }

 private:
  void prepare(const Polynomial& goal, const Argument& argument, const ProvedBox& box) {
    box_ = &box;
    require_well_formed(statement_, goal, argument, box, frame_);
    support_.reset();
    if (!argument.sparse) return;
    if (switches_.empty()) switches_ = SparseSupport::find_switches(statement_.program());
    support_.emplace(statement_, switches_, argument, box);
  }

  Range range_of(Index variable) const {
    if (variable == Monomial::none) return {1, 1};
    const FrameAxis* axis = frame_.axis(variable);
    if (axis == nullptr) return box_->ranges()[variable];
    return is_boxed(*axis, box_->ranges()[variable]) ? Range{-1, 1} : Range();
  }

  // This numbers the set S from 1. It returns false if rounding leaves the sign of a square in
  // doubt.
  template <class Number>
  bool find_squares(std::span<const Part<Number>> parts) {
    order_ = 1;
    indices_.assign(frame_.size(), 0);
    for (const auto& [i, j, value] : parts) {
      if (i != j || frame_.place(i) < 0 || !may_be_positive(value)) continue;
      if (may_be_negative(value)) return false;
      indices_[frame_.place(i)] = order_++;
    }
    return true;
  }
  // This numbers from 1 every y that occurs in a part.
  template <class Number>
  std::vector<RemainderMatrix::Axis> list_frame(std::span<const Part<Number>> parts) {
    std::vector<RemainderMatrix::Axis> axes;
    indices_.assign(frame_.size(), 0);
    for (const auto& [i, j, value] : parts) {
      for (const Index k : {i, j}) {
        if (frame_.place(k) < 0 || index_of(k) > 0 ||
            !(may_be_positive(value) || may_be_negative(value)))
          continue;
        axes.push_back({k, range_of(k).finite()});
        indices_[frame_.place(k)] = std::ssize(axes);
      }
    }
    return axes;
  }
  // This returns the index of a variable in the matrix of (1, y), or 0 if it is not in S.
  Index index_of(Index variable) const {
    return frame_.place(variable) < 0 ? 0 : indices_[frame_.place(variable)];
  }
  bool is_in_form(Index i, Index j) const {
    if (support_) return support_->has(i) && support_->has(j);
    return index_of(j) > 0 && (i == Monomial::none || index_of(i) > 0);
  }

  // A linear term with a known sign rests on one side of its range, and any other term on all
  // sides.
  template <class Number>
  std::optional<Number> least_of(const Part<Number>& part) {
    const auto& [i, j, value] = part;
    if (j == Monomial::none) return value;
    const bool negative = may_be_negative(value);
    const bool positive = may_be_positive(value);
    if (!negative && !positive) return Number{};
    if (i == Monomial::none && negative != positive) {
      sides_.push_back(2 * j + (negative ? 1 : 0));
      const double side = range_of(j).side(negative ? -1 : 1);
      return std::isinf(side) ? std::nullopt : std::optional(value * Number{side});
    }
    for (const Index k : {i == Monomial::none ? j : i, j})
      sides_.insert(sides_.end(), {2 * k, 2 * k + 1});
    return least_term(value, range_of(i), range_of(j), i == j);
  }

  template <class Number>
  Remainder<Number> split(std::span<const Part<Number>> parts) {
    return find_squares(parts) ? split_off_form(parts) : Remainder<Number>();
  }

  template <class Number>
  Remainder<Number> split_off_form(std::span<const Part<Number>> parts) {
    sides_.clear();
    Number constant{};
    std::vector<Part<Number>> form;
    for (const Part<Number>& part : parts) {
      if (is_in_form(part.i, part.j)) {
        form.push_back(part);
      } else if (const std::optional<Number> least = least_of(part)) {
        constant += *least;
      } else {
        obstacle_ = {part.i, part.j, 0};
        return {};
      }
    }
    return {std::move(constant), std::move(form)};
  }

  template <class Number>
  std::vector<MatrixEntry> entries_of(const Number& constant,
                                      std::span<const Part<Number>> form) const {
    std::vector<MatrixEntry> entries{{0, 0, approximate(constant)}};
    for (const auto& [i, j, value] : form) {
      const Index a = index_of(i);
      const Index b = index_of(j);
      entries.push_back(
          {std::min(a, b), std::max(a, b), approximate(value) * Approximate{a == b ? 1 : 0.5}});
    }
    return entries;
  }

  template <class Number>
  bool holds(const Remainder<Number>& remainder) const {
    if (!remainder.constant || may_be_negative(*remainder.constant)) return false;
    if (support_) {
      std::vector<Part<Approximate>> form;
      for (const auto& [i, j, value] : remainder.form) form.push_back({i, j, approximate(value)});
      return support_->proves(form);
    }
    return remainder.form.empty() ||
           is_semidefinite(order_, entries_of(*remainder.constant, std::span(remainder.form)), 1,
                           Deadline());
  }

  std::string cause_of_failure(const Remainder<Unreduced>& remainder) const {
    if (!remainder.constant) {
      return fmt::format("the argument leaves a term in x{}{}, which has no least value",
                         obstacle_.j,
                         obstacle_.linear() ? "" : fmt::format(" and x{}", obstacle_.i));
    }
    if (remainder.constant->sign() < 0)
      return fmt::format("the argument falls short by at least {:.3g}",
                         -approximate(*remainder.constant).value);
    return support_ ? "the sparse form does not pass its test"
                    : "the form that the argument leaves is not proved semidefinite";
  }

  void cite_sides(Argument& argument) {
    const auto add_both = [&](Index j) { sides_.insert(sides_.end(), {2 * j, 2 * j + 1}); };
    for (const FrameAxis& axis : argument.frame) add_both(axis.variable);
    if (support_) std::ranges::for_each(support_->switches(), add_both);
    std::ranges::sort(sides_);
    sides_.erase(std::unique(sides_.begin(), sides_.end()), sides_.end());
    for (const Index side : sides_) box_->cite(side / 2, side % 2 == 1, argument);
  }

  const Statement& statement_;
  Frame frame_;
  Expansion<Approximate> rounded_;
  Expansion<Unreduced> exact_;
  std::vector<Index> switches_;

  // These are about the argument in hand.
  const ProvedBox* box_ = nullptr;
  std::optional<SparseSupport> support_;
  std::vector<Index> indices_;  // Each place of the frame has this index in the matrix.
  Index order_ = 1;
  std::vector<Index> sides_;  // The remainder has used these sides of the box.
  Monomial obstacle_{};
};

Judge::Judge(const Statement& statement) : work_(std::make_unique<Work>(statement)) {}
Judge::~Judge() = default;

void Judge::check(const Polynomial& goal, Argument& argument, const ProvedBox& box) {
  work_->check(goal, argument, box);
}

bool Judge::accepts(const Polynomial& goal, Argument& argument, const ProvedBox& box) {
  try {
    check(goal, argument, box);
    return true;
  } catch (const Objection&) {
    return false;
  }
}

std::optional<RemainderMatrix> Judge::remainder(const Polynomial& goal, Argument& argument,
                                                const ProvedBox& box, bool exactly) {
  try {
    return work_->remainder(goal, argument, box, exactly);
  } catch (const Error& error) {
    if (error.code() != SGC_ERROR_CERTIFICATE && error.code() != SGC_ERROR_LIMIT) throw;
    return std::nullopt;
  }
}

}  // namespace sgc

// Of a clique of literals that exclude each other, at most one is true. For their sum s, the cut
// 1 − s is (1 − s)², plus ℓ (1 − ℓ) for each literal, less twice the product of each pair.
#include <algorithm>
#include <memory>
#include <set>
#include <utility>
#include <vector>

#include "base/types.hpp"
#include "relax/linear/separator.hpp"

namespace sgc::linear {
namespace {

// A proof cites each pair of a clique, which therefore has at most this many members.
constexpr Index largest_exclusion = 40;
// Cliques grow from this many of the most fractional literals.
constexpr Index most_exclusion_starts = 200;
constexpr double least_exclusion_miss = 0.02;
constexpr double seconds_per_tested_pair = 4e-8;
constexpr double seconds_per_cited_pair = 1e-6;

class ExclusionCuts final : public Separator {
 public:
  ExclusionCuts(const ProgramSubject& subject, const Linearisation& lp, DualProver& prover,
                PinProver& pins)
      : subject_(subject), lp_(lp), prover_(prover), pin_prover_(pins) {}

  void separate(View point, Rows& found, const Deadline& deadline) override {
    point_ = point;
    std::vector<Member> starts;
    for (Index j = 0; j < lp_.variables(); ++j) {
      if (!lp_.program().is_binary(j) || !lp_.program().is_fractional(j, point[j])) continue;
      for (const bool when : {false, true}) {
        if (subject_.pins().of(j, when).size() >= 2) starts.push_back({j, when});
      }
    }
    sort_by_weight(starts);
    starts.resize(std::min(std::ssize(starts), most_exclusion_starts));
    std::set<std::vector<Member>> seen;
    for (const Member& start : starts) {
      if (deadline.reached()) return;
      if (!grow(start) || !seen.insert(clique_).second) continue;
      if (FactPtr cut = prove()) found.push_back(lp_.row_of(std::move(cut)));
    }
  }

 private:
  // The literal is true if the variable, which comes first, has the value that comes second.
  using Member = std::pair<Index, bool>;

  double weight(Member member) const {
    return member.second ? point_[member.first] : 1 - point_[member.first];
  }

  void sort_by_weight(std::vector<Member>& members) const {
    std::ranges::sort(members, {},
                      [&](Member member) { return std::pair(-weight(member), member); });
  }

  const Pin* exclusion(Member first, Member second) const {
    const Pin* pin = subject_.pins().find(first.first, first.second, second.first);
    return pin != nullptr && (pin->value == 0) == second.second ? pin : nullptr;
  }

  // This returns whether the point misses the clique that grows greedily from this literal.
  bool grow(Member start) {
    candidates_.clear();
    for (const Pin& pin : subject_.pins().of(start.first, start.second)) {
      if (lp_.program().is_binary(pin.variable))
        candidates_.emplace_back(pin.variable, pin.value == 0);
    }
    sort_by_weight(candidates_);
    clique_.assign(1, start);
    double sum = weight(start);
    for (const Member& next : candidates_) {
      if (std::ssize(clique_) == largest_exclusion || (weight(next) <= 0 && sum <= 1)) break;
      work += 3 * seconds_per_tested_pair;
      const auto excludes = [&](Member member) {
        return exclusion(std::min(member, next), std::max(member, next)) != nullptr;
      };
      if (!std::ranges::all_of(clique_, excludes)) continue;
      clique_.push_back(next);
      sum += weight(next);
    }
    std::ranges::sort(clique_);
    return sum > 1 + least_exclusion_miss;
  }

  FactPtr prove() {
    Polynomial cut{{}, 1};
    Argument argument;
    std::vector<RatioTerm> form;
    for (auto member = clique_.begin(); member != clique_.end(); ++member) {
      const auto [j, when] = *member;
      cut.terms.push_back({Monomial::none, j, when ? -1.0 : 1.0});
      cut.constant -= when ? 0 : 1;
      form.push_back({j, {cut.terms.back().value}});
      argument.add(1, {{Factor::Kind::lower, j}, {Factor::Kind::upper, j}});
      for (auto earlier = clique_.begin(); earlier != member; ++earlier) {
        const FactPtr& zero = pin_prover_.fact(*exclusion(*earlier, *member), when ? -1 : 1);
        if (!zero) return nullptr;
        argument.add(2, {argument.cite(zero)});
        work += seconds_per_cited_pair;
      }
    }
    if (cut.constant != 0) form.push_back({Monomial::none, {cut.constant}});
    argument.add_form({1}, Summand::Rule::square, form);
    if (!prover_.judge().accepts(cut, argument, prover_.base())) return nullptr;
    return shown_fact(std::move(cut), std::move(argument));
  }

  const ProgramSubject& subject_;
  const Linearisation& lp_;
  DualProver& prover_;
  PinProver& pin_prover_;
  View point_;
  std::vector<Member> candidates_, clique_;
};

}  // namespace

std::unique_ptr<Separator> exclusion_cuts(const ProgramSubject& subject, const Linearisation& lp,
                                          DualProver& prover, PinProver& pins) {
  return std::make_unique<ExclusionCuts>(subject, lp, prover, pins);
}

}  // namespace sgc::linear

// The rule `sparse` proves a form that is ≥ 0 only because few of its variables are not zero.
#pragma once

#include <span>
#include <unordered_map>
#include <vector>

#include "base/approximate.hpp"
#include "model/program.hpp"
#include "proof/expansion.hpp"
#include "proof/proved_box.hpp"
#include "proof/statement.hpp"

namespace sgc {

// A support says which switched variables may be other than zero, and how many at a time.
class SparseSupport {
 public:
  // This returns for each variable the one that it switches, or none.
  static std::vector<Index> find_switches(const Program& program);

  // This fails with the cause if the argument's limit is not of the form that the rule asks for.
  SparseSupport(const Statement& statement, std::span<const Index> switches,
                const Argument& argument, const ProvedBox& box);

  bool has(Index variable) const { return places_.contains(variable); }
  // These are the variables whose ranges the rule rests on.
  std::span<const Index> switches() const { return switches_; }

  // Each part must be a product of two variables that the support has.
  bool proves(std::span<const Part<Approximate>> form) const;

 private:
  const Argument::Sparse& rule_;
  // The eliminated variables have the first places, and the open ones the next. Any other has −1.
  std::unordered_map<Index, Index> places_;
  std::vector<Index> switches_;
  Index eliminated_ = 0;
  Index count_ = 0;  // This many variables are eliminated or open.
  Index room_ = 0;
};

}  // namespace sgc

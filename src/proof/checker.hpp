// A checker follows the steps of a proof through their scopes. Each call fails with the cause if
// its step breaks a rule: as a format error if the scopes do not nest, and else as one of the
// certificate.
#pragma once

#include <algorithm>
#include <cstddef>
#include <unordered_map>
#include <vector>

#include "base/types.hpp"
#include "model/program.hpp"
#include "proof/judge.hpp"
#include "proof/proved_box.hpp"
#include "proof/steps.hpp"

namespace sgc {

class Checker {
 public:
  static constexpr Index most_scopes = 100'000;

  // With `keep`, the checker keeps the cases and all that they rest on, so that a search can go on
  // from them.
  Checker(const Statement& statement, bool keep);

  void take_ends(Index variable);
  void take_mirror(Index variable);
  void take_cutoff(double cutoff);

  // These return null if the fact is not in force.
  FactPtr fact(Index name) const;
  const FactPtr& mirror() const { return mirror_; }
  const FactPtr& cutoff() const { return cutoff_; }

  void argue(Argument argument);
  void split(Index name, double below, double above, Form form);
  void otherwise();
  void join();
  void show(Index name, Polynomial polynomial);
  void done();
  void elsewhere();

  // This returns the proved bound on the goal, once every scope is closed.
  double end() const;
  // These are the cases of the goal, if they were kept.
  const std::vector<Case>& cases() const { return goals_[0].cases; }

 private:
  struct Goal {
    Polynomial polynomial;
    std::vector<Case> cases{1};
  };
  struct Scope {
    enum class Kind { outermost, shown, first_case, second_case };

    Kind kind;
    Index name;   // This names the fact that the scope assumes or shows.
    Index place;  // The scope has this place among the cases of its goal.
    Index depth;  // This many splits are open.
    // The lists of names and of changes to the box had these sizes when the scope opened.
    std::size_t names = 0;
    std::size_t changes = 0;
    double argued = -infinity;  // This is the level of its best argument.
    double joined = -infinity;  // This is the level of its best split.
    Case split{};               // The scope is a case of this split.
    double first_level = 0;     // A second case keeps the level of the first here.

    double level() const { return std::max(argued, joined); }
  };

  void open(Scope scope);
  Scope close(Scope::Kind kind, const char* step);
  void learn(Index name, FactPtr fact);
  void require_unused(Index name) const;

  const Statement& statement_;
  bool keep_;
  Judge judge_;
  ProvedBox box_;
  std::vector<char> ends_;
  FactPtr mirror_, cutoff_;
  double loss_ = 0;
  std::vector<Goal> goals_;
  std::vector<Scope> scopes_;
  std::unordered_map<Index, FactPtr> facts_;
  std::vector<Index> names_;
  std::vector<ProvedBox::Change> changes_;
};

}  // namespace sgc

// A frontier is a growing tree, with its open leaves in the order in which they are to be solved.
#pragma once

#include <map>
#include <memory>
#include <optional>
#include <set>
#include <utility>
#include <vector>

#include "base/types.hpp"
#include "model/solution.hpp"
#include "search/node_solver.hpp"

namespace sgc {

class Frontier {
 public:
  const Tree& tree() const { return tree_; }
  std::optional<Curve>& curve() { return tree_.curve; }
  std::optional<Solution>& solution() { return tree_.solution; }
  // This returns the least bound of any leaf.
  double bound() const;
  // These count the leaves whose bound is not enough, and those of them that nobody has taken.
  Index open() const { return std::ssize(waiting_) + std::ssize(taken_); }
  Index waiting() const { return std::ssize(waiting_); }
  // This returns whether a leaf of this piece of work has a bound that is not enough.
  bool is_stuck(double enough) const;
  // This counts the warm starts and the nodes, but not their proofs.
  double bytes() const;

  // This puts every leaf whose bound is not enough in the queue, even one that was taken.
  void reopen(double enough);
  // This closes the waiting leaves whose bound is now enough.
  void prune(double enough);
  // This takes the newest leaf if it is asked to. Otherwise it takes the next of a plunge, while
  // that is not too far behind, or else the leaf with the least bound.
  Task take(double enough, bool newest);
  Task take_weakest() { return take_leaf(by_bound_.begin()->second); }
  void record(Outcome outcome, double enough, bool keep_proof);
  // This returns a tree with the path to the waiting leaf of least bound, and every other leaf
  // marked as being elsewhere.
  Tree piece() const;
  // This adds whatever a tree that has been proved knows better. With `own_work`, what is open here
  // stays so even where the other has it elsewhere.
  void merge(const Tree& other, double enough, bool own_work = true);

 private:
  using Entry = std::pair<double, Index>;  // An entry is a leaf's bound, and the leaf.
  struct Waiting {
    double bound;
    std::shared_ptr<const NodeStart> start;
  };

  Task take_leaf(Index leaf);
  void queue(Index leaf, double bound, double enough, std::shared_ptr<const NodeStart> start);
  Waiting leave_queue(Index leaf);
  void drop_spare_proof(Index node);

  Tree tree_;
  std::map<Index, Waiting> waiting_;
  std::set<Entry> by_bound_;
  std::map<Index, double> taken_;  // This maps each leaf in hand to its bound.
  // These are the children of the last split. The one to take next comes last.
  std::vector<Index> plunge_;
  // This is the least bound of the leaves that are neither waiting nor taken.
  double closed_bound_ = -infinity;
  double start_bytes_ = 0;
};

}  // namespace sgc

#include "search/frontier.hpp"

#include <algorithm>
#include <cstddef>
#include <memory>
#include <utility>
#include <vector>

#include "base/types.hpp"
#include "proof/tree.hpp"

namespace sgc {
namespace {

// A leaf takes this many bytes in the tree and in the queue.
constexpr double bytes_per_leaf = 2 * sizeof(Node) + 150;

// A plunge ends where its bound has risen by this share of the gap.
constexpr double plunge_share = 0.5;

// Two children share a start.
double share_of(const std::shared_ptr<const NodeStart>& start) {
  return start ? start->bytes() / 2 : 0;
}

}  // namespace

double Frontier::bound() const {
  double least =
      by_bound_.empty() ? closed_bound_ : std::min(closed_bound_, by_bound_.begin()->first);
  for (const auto& [leaf, bound] : taken_) least = std::min(least, bound);
  return least;
}

bool Frontier::is_stuck(double enough) const {
  const Vector bounds = tree_.inherited_bounds();
  for (std::size_t k = 0; k < bounds.size(); ++k) {
    if (tree_.nodes[k].is_leaf() && !tree_.nodes[k].elsewhere && bounds[k] < enough) return true;
  }
  return false;
}

double Frontier::bytes() const { return start_bytes_ + bytes_per_leaf * real(open()); }

void Frontier::queue(Index leaf, double bound, double enough,
                     std::shared_ptr<const NodeStart> start) {
  if (bound >= enough || tree_.nodes[leaf].elsewhere) {
    closed_bound_ = std::min(closed_bound_, bound);
    return;
  }
  start_bytes_ += share_of(start);
  waiting_[leaf] = {bound, std::move(start)};
  by_bound_.insert({bound, leaf});
}

Frontier::Waiting Frontier::leave_queue(Index leaf) {
  Waiting entry = std::move(waiting_.extract(leaf).mapped());
  by_bound_.erase({entry.bound, leaf});
  start_bytes_ -= share_of(entry.start);
  return entry;
}

// A merge queues every leaf anew. With a tree that knows nothing, that is all it does.
void Frontier::reopen(double enough) {
  taken_.clear();
  merge({.nodes = {{.elsewhere = true}}, .solution = {}}, enough);
}

void Frontier::prune(double enough) {
  while (!by_bound_.empty() && by_bound_.rbegin()->first >= enough) {
    closed_bound_ = std::min(closed_bound_, leave_queue(by_bound_.rbegin()->second).bound);
  }
}

Task Frontier::take(double enough, bool newest) {
  if (newest) return take_leaf(waiting_.rbegin()->first);
  const double least = by_bound_.begin()->first;
  while (!plunge_.empty()) {
    const auto next = waiting_.find(plunge_.back());
    plunge_.pop_back();
    if (next != waiting_.end() && !(next->second.bound - least > plunge_share * (enough - least)))
      return take_leaf(next->first);
  }
  return take_weakest();
}

Task Frontier::take_leaf(Index leaf) {
  Task task;
  task.node = leaf;
  for (Index k = task.node; k != 0; k = tree_.nodes[k].parent) {
    const Node& parent = tree_.nodes[tree_.nodes[k].parent];
    task.path.emplace_back(parent.split, k != parent.first_child);
  }
  std::ranges::reverse(task.path);
  task.bound = taken_[task.node] = waiting_.at(task.node).bound;
  task.start = leave_queue(task.node).start;
  return task;
}

void Frontier::drop_spare_proof(Index node) {
  Node& parent = tree_.nodes[node];
  if (std::min(tree_.nodes[parent.first_child].bound, tree_.nodes[parent.first_child + 1].bound) <
      parent.bound)
    return;
  parent.evidence = {};
  parent.bound = -infinity;
}

void Frontier::record(Outcome outcome, double enough, bool keep_proof) {
  const Index leaf = outcome.node;
  double& bound = taken_.at(leaf);
  if (outcome.bound > bound) {
    Node& node = tree_.nodes[leaf];
    bound = node.bound = outcome.bound;
    node.evidence = keep_proof ? std::move(outcome.evidence) : Evidence();
    if (node.parent >= 0) drop_spare_proof(node.parent);
  }
  if (outcome.finished && outcome.split && bound < enough) {
    const Index first = tree_.split(leaf, *outcome.split);
    for (const Index child : {first, first + 1}) queue(child, bound, enough, outcome.start);
    if (outcome.plunge == Plunge::first) plunge_ = {first + 1, first};
    if (outcome.plunge == Plunge::second) plunge_ = {first, first + 1};
  } else {
    queue(leaf, bound, outcome.finished ? -infinity : enough, nullptr);
  }
  taken_.erase(leaf);
}

Tree Frontier::piece() const {
  std::vector<Index> path;
  for (Index k = by_bound_.begin()->second; k >= 0; k = tree_.nodes[k].parent) path.push_back(k);
  const Index best =
      *std::ranges::max_element(path, {}, [&](Index k) { return tree_.nodes[k].bound; });
  Tree piece{.solution = tree_.solution};
  for (Index own = 0; !path.empty(); path.pop_back()) {
    const Node& node = tree_.nodes[path.back()];
    if (path.back() == best) {
      piece.nodes[own].bound = node.bound;
      piece.nodes[own].evidence = node.evidence;
    }
    if (node.is_leaf()) break;
    const Index first = piece.split(own, node.split);
    const Index side = path.end()[-2] - node.first_child;
    piece.nodes[first + 1 - side].elsewhere = true;
    own = first + side;
  }
  return piece;
}

// Where two trees split a node in different ways, the better subtree is kept.
void Frontier::merge(const Tree& other, double enough, bool own_work) {
  Tree merged{.solution = tree_.solution, .curve = tree_.curve ? tree_.curve : other.curve};
  std::map<Index, std::shared_ptr<const NodeStart>> starts;
  std::map<Index, double> taken;
  const Vector own_bounds = tree_.subtree_bounds();
  const Vector other_bounds = other.subtree_bounds();
  struct Place {
    Index merged, own, other;  // A node is −1 in a tree that does not have it.
    bool wanted;  // This says whether a tree that lacks the node counts it as its own work.
  };
  for (std::vector<Place> pending{{0, own_work ? 0 : -1, 0, false}}; !pending.empty();) {
    const auto [k, a, b, wanted] = pending.back();
    pending.pop_back();
    const Node absent{.elsewhere = !wanted};
    const Node& own = a < 0 ? absent : tree_.nodes[a];
    const Node& theirs = b < 0 ? absent : other.nodes[b];
    const Node& better = theirs.bound > own.bound ? theirs : own;
    merged.nodes[k].bound = better.bound;
    merged.nodes[k].evidence = better.evidence;
    if (own.is_leaf() && theirs.is_leaf()) {
      merged.nodes[k].elsewhere = own.elsewhere && theirs.elsewhere;
      if (waiting_.contains(a)) starts[k] = waiting_.at(a).start;
      if (taken_.contains(a) && theirs.elsewhere) taken[k] = 0;
      continue;
    }
    const bool same = !own.is_leaf() && !theirs.is_leaf() && own.split == theirs.split;
    const bool follow_own =
        theirs.is_leaf() || (!own.is_leaf() && own_bounds[a] >= other_bounds[b]);
    const Index first = merged.split(k, follow_own ? own.split : theirs.split);
    for (const Index side : {0, 1}) {
      pending.push_back({first + side, same || follow_own ? own.first_child + side : -1,
                         same || !follow_own ? theirs.first_child + side : -1,
                         !same && !(follow_own ? theirs : own).elsewhere});
    }
  }
  Frontier next;
  next.tree_ = std::move(merged);
  next.closed_bound_ = infinity;
  const Vector bounds = next.tree_.inherited_bounds();
  for (Index k = 0; k < std::ssize(bounds); ++k) {
    if (taken.contains(k)) {
      next.taken_[k] = bounds[k];
    } else if (next.tree_.nodes[k].is_leaf()) {
      next.queue(k, bounds[k], enough, starts.contains(k) ? starts[k] : nullptr);
    }
  }
  *this = std::move(next);
}

}  // namespace sgc

#include "proof/tree.hpp"

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <optional>
#include <utility>
#include <vector>

#include "base/error.hpp"
#include "base/limits.hpp"
#include "base/types.hpp"
#include "model/program.hpp"
#include "model/range.hpp"

namespace sgc {
namespace {

template <class... Args>
[[noreturn]] void refuse(fmt::format_string<Args...> cause, Args&&... args) {
  fail(SGC_ERROR_CERTIFICATE, cause, std::forward<Args>(args)...);
}

double prove_node(const RelaxedSubject& subject, const Bounds& box, const Node& node) {
  if (!node.evidence.multipliers) return -infinity;
  const Problem problem = subject.relax(box);
  if (!fits(*node.evidence.multipliers, problem))
    refuse("the multipliers of a node name what its relaxation does not have");
  const Domain domain(problem);
  Certifier certifier(problem, domain);
  if (node.bound == infinity)
    return certifier.prove_infeasible(*node.evidence.multipliers) ? infinity : -infinity;
  return subject.round_up(certifier.prove_bound(*node.evidence.multipliers));
}

}  // namespace

bool is_justified(const Subject& subject, const Bounds& box, Split split) {
  const auto [j, low, high, partner] = split;
  if (j < 0 || j >= subject.variables() || !(std::abs(low) + std::abs(high) <= limits::magnitude))
    return false;
  if (high <= low) return true;
  if (subject.integer(j) && std::ceil(high) - std::floor(low) <= 1) return true;
  return subject.optimal_at_ends(j) && box[j].lower <= low && high <= box[j].upper &&
         box[j].finite();
}

Index Tree::split(Index node, Split split) {
  const Index first = std::ssize(nodes);
  nodes.insert(nodes.end(), 2, {.parent = node});
  nodes[node].first_child = first;
  nodes[node].split = split;
  return first;
}

Vector Tree::inherited_bounds() const {
  Vector bounds;
  for (const Node& node : nodes)
    bounds.push_back(node.parent < 0 ? node.bound : std::max(node.bound, bounds[node.parent]));
  return bounds;
}

Vector Tree::subtree_bounds() const {
  Vector bounds(nodes.size());
  for (Index k = std::ssize(nodes) - 1; k >= 0; --k) {
    const Index child = nodes[k].first_child;
    bounds[k] = std::max(nodes[k].bound,
                         child < 0 ? -infinity : std::min(bounds[child], bounds[child + 1]));
  }
  return bounds;
}

std::vector<char> Tree::needed_bounds() const {
  const Vector below = subtree_bounds();
  Vector above(nodes.size(), -infinity);
  std::vector<char> needed;
  for (std::size_t k = 0; k < nodes.size(); ++k) {
    const Node& node = nodes[k];
    const Index child = node.first_child;
    const bool adds = node.bound > above[k] &&
                      (child < 0 || node.bound > std::min(below[child], below[child + 1]));
    needed.push_back(adds ? 1 : 0);
    if (child >= 0) above[child] = above[child + 1] = adds ? node.bound : above[k];
  }
  return needed;
}

void prove_tree(const RelaxedSubject& subject, Tree& tree) {
  if (tree.solution) {
    tree.solution = subject.accept(tree.solution->x);
    if (!tree.solution) refuse("the solution is not feasible");
  }
  std::vector<Index> sizes(tree.nodes.size(), 1);
  for (Index k = std::ssize(sizes) - 1; k > 0; --k) sizes[tree.nodes[k].parent] += sizes[k];
  std::vector<std::pair<Index, std::optional<Bounds>>> pending{{0, subject.root()}};
  while (!pending.empty()) {
    const auto [k, box] = std::move(pending.back());
    pending.pop_back();
    Node& node = tree.nodes[k];
    node.bound = box ? prove_node(subject, *box, node) : infinity;
    if (node.is_leaf()) continue;
    if (box && !is_justified(subject, *box, node.split)) {
      refuse("nothing justifies leaving out the values of variable {} between {} and {}",
             node.split.variable, node.split.below, node.split.above);
    }
    // The smaller subtree comes first, so that few boxes wait.
    const bool larger = sizes[node.first_child + 1] > sizes[node.first_child];
    for (const bool second : {larger, !larger}) {
      std::optional<Bounds> child = box;
      if (child && !subject.enter(node.split, second, *child)) child.reset();
      pending.emplace_back(node.first_child + (second ? 1 : 0), std::move(child));
    }
  }
}

}  // namespace sgc

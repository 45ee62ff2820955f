// This file defines a tree of splits, whose nodes may hold proofs. It is a certificate, a
// checkpoint and a piece of work.
//
// The bound of a node is the best of its own proof, its ancestors' proofs, and the worse of its two
// children's bounds. So a leaf that is still open needs no proof of its own.
#pragma once

#include <memory>
#include <optional>
#include <vector>

#include "base/types.hpp"
#include "model/program.hpp"
#include "model/solution.hpp"
#include "proof/curve.hpp"
#include "proof/semidefinite/certifier.hpp"
#include "proof/steps.hpp"
#include "proof/subject.hpp"

namespace sgc {

// This returns whether the children of a box hold an optimum of it: they meet, or no whole number
// lies between them, or they hold the two ends of a range at one of which an optimum lies.
bool is_justified(const Subject& subject, const Bounds& box, Split split);
// A bound of a program is proved by an argument, and one of a semidefinite problem by multipliers,
// unless its box is empty.
struct Evidence {
  ArgumentPtr argument{};
  std::shared_ptr<const Multipliers> multipliers{};
};

struct Node {
  Index parent = -1;
  Index first_child = -1;  // The second child follows the first, and both come after their parent.
  Split split{};
  double bound = -infinity;  // The node's own evidence proves this.
  Evidence evidence{};
  bool elsewhere = false;  // Such a leaf is no part of this piece of work.

  bool is_leaf() const { return first_child < 0; }
};

struct Tree {
  std::vector<Node> nodes{1};
  std::optional<Solution> solution;
  std::optional<Curve> curve{};  // A curve proves the program unbounded.

  // This returns the index of the first child.
  Index split(Index node, Split split);
  // This returns for each node the best of its own bound and its ancestors' bounds.
  Vector inherited_bounds() const;
  // This returns for each node the best bound that it and its descendants give.
  Vector subtree_bounds() const;
  // This returns whether each node's own bound adds to those of its ancestors and its children.
  std::vector<char> needed_bounds() const;
  // No feasible point is better than this.
  double bound() const { return subtree_bounds()[0]; }
};

// This replaces each bound in a tree of version 2 by what is proved, and trusts nothing in the
// tree. It fails if a split is not justified or the solution is not feasible.
void prove_tree(const RelaxedSubject& subject, Tree& tree);

}  // namespace sgc

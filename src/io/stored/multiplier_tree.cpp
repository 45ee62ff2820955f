// In versions 2 and 4, the nodes of a search stand in preorder.
#include <algorithm>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "base/limits.hpp"
#include "base/output_file.hpp"
#include "base/text.hpp"
#include "base/types.hpp"
#include "io/scanner.hpp"
#include "io/source.hpp"
#include "io/stored/fingerprint.hpp"
#include "io/stored/multiplier_file.hpp"
#include "io/stored/stored.hpp"
#include "linalg/sparse_vector.hpp"
#include "model/problem.hpp"
#include "proof/semidefinite/certifier.hpp"
#include "proof/tree.hpp"

namespace sgc {
namespace {

// This reads one node, and returns whether it is split.
bool read_node(Scanner& scanner, Index version, Node& node) {
  scanner.end_line();
  scanner.expect_line("every split has two children");
  const std::string_view kind = scanner.word();
  if (kind != "split" && kind != "leaf" && kind != "elsewhere")
    scanner.reject("expected a node, and found {}", quote(kind));
  node.elsewhere = kind == "elsewhere";
  if (kind == "split") {
    node.split = {scanner.integer("the variable", 0, limits::variables),
                  scanner.any_number("the first child's upper bound"),
                  scanner.any_number("the second child's lower bound")};
  }
  if (const std::string_view proof = scanner.word(); !proof.empty()) {
    if (proof != "bound" && proof != "infeasible")
      scanner.reject("a node's proof is bound or infeasible, not {}", quote(proof));
    node.bound = proof == "bound" ? -infinity : infinity;
    node.evidence.multipliers = std::make_shared<Multipliers>(read_multipliers(scanner, version));
  }
  return kind == "split";
}

}  // namespace

void write_multiplier_tree(const Problem& problem, const Tree& tree, const std::string& path) {
  OutputFile file(path);
  const Index version = needs_conic_version(problem) ? conic_version : 2;
  file.print("sgcut-certificate {}\nsearch {}\n", version, fingerprint(problem, nullptr, version));
  write_claim(file, problem.sign(), tree.bound());
  SparseVector x;
  if (tree.solution) append_nonzeros(tree.solution->x, 0, x);
  file.print("solution {}\n", tree.solution ? "found" : "none");
  write_list(file, "values", x);
  const std::vector<char> adds = tree.needed_bounds();
  for (std::vector<Index> pending{0}; !pending.empty();) {
    const Index k = pending.back();
    pending.pop_back();
    const Node& node = tree.nodes[k];
    const Index child = node.first_child;
    const bool needed = node.evidence.multipliers && adds[k] != 0;
    if (child < 0) {
      file.print("{}", node.elsewhere ? "elsewhere" : "leaf");
    } else {
      file.print("split {} {} {}", node.split.variable, node.split.below, node.split.above);
      pending.insert(pending.end(), {child + 1, child});
    }
    file.print("{}\n", !needed ? "" : node.bound == infinity ? " infeasible" : " bound");
    if (needed) write_multipliers(file, *node.evidence.multipliers, version);
  }
  file.print("end\n");
  file.commit();
}

ClaimedTree read_multiplier_tree(Scanner& scanner, double sign, Index size, Index version) {
  ClaimedTree read{read_claim(scanner, sign), {}};
  Tree& tree = read.tree;
  expect_keyword(scanner, "solution");
  const std::string_view found = scanner.word();
  if (found != "found" && found != "none")
    scanner.reject("the solution is found or none, not {}", quote(found));
  const SparseVector x = read_list(scanner, "values", size);

  if (found == "found") tree.solution = {to_dense(x, size), not_a_number};
  for (std::vector<Index> pending{0}; !pending.empty();) {
    const Index k = pending.back();
    pending.pop_back();
    if (!read_node(scanner, version, tree.nodes[k])) continue;
    const Index child = tree.split(k, tree.nodes[k].split);
    pending.insert(pending.end(), {child + 1, child});
  }
  expect_end(scanner);
  return read;
}

}  // namespace sgc

// This file reads graphs, as a list of edges or in the DIMACS format.
#include <algorithm>
#include <string>
#include <utility>
#include <vector>

#include "base/approximate.hpp"
#include "base/limits.hpp"
#include "base/text.hpp"
#include "io/formats.hpp"
#include "io/scanner.hpp"
#include "io/source.hpp"
#include "model/maxcut.hpp"
#include "model/program.hpp"

namespace sgc {
namespace {

std::pair<Index, Index> ends(const Edge& edge) {
  return {std::max(edge.i, edge.j), std::min(edge.i, edge.j)};
}

// This moves to the next line that is not a comment of DIMACS.
bool next_line(Scanner& scanner) {
  while (scanner.next_line()) {
    if (scanner.peek() != "c") return true;
  }
  return false;
}

// This returns whether the sums of the weights at some node are rounded by more than a solution's
// tolerance.
bool rounds_visibly(Index nodes, const std::vector<Edge>& edges) {
  std::vector<Approximate> degrees(nodes);
  for (const auto& [i, j, weight] : edges) {
    if (i == j) continue;
    for (const Index node : {i, j}) degrees[node] += {weight};
  }
  return std::ranges::any_of(degrees,
                             [](Approximate sum) { return sum.error > feasibility_tolerance; });
}

}  // namespace

Program read_graph(const Source& source, Notes& notes) {
  Scanner scanner(source, "", "#%");
  if (!next_line(scanner)) scanner.reject("the file ends before the numbers of nodes and edges");
  const bool dimacs = scanner.peek() == "p";
  for (int word = 0; dimacs && word < 2; ++word) scanner.word();
  const Index nodes = scanner.size("the number of nodes", 1, limits::program_variables);
  const Index declared = scanner.size("the number of edges", 0, limits::entries);
  scanner.end_line();

  std::vector<Edge> edges;
  Index weighted = 0;
  while (next_line(scanner)) {
    if (dimacs && scanner.word() != "e")
      scanner.reject("only edges, on lines that start with e, are supported");
    const Index i = scanner.integer("the first node", 1, nodes) - 1;
    const Index j = scanner.integer("the second node", 1, nodes) - 1;
    const bool has_weight = !scanner.peek().empty();
    weighted += has_weight ? 1 : 0;
    edges.push_back({i, j, has_weight ? scanner.number("the weight") : 1});
    scanner.end_line();
    if (weighted != 0 && weighted != std::ssize(edges))
      scanner.reject("some edges have a weight, and some have none");
  }

  const Index listed = std::ssize(edges);
  std::ranges::stable_sort(edges, {}, ends);
  const bool repeats = std::ranges::adjacent_find(edges, {}, ends) != edges.end();
  // The DIMACS files of colouring and cliques may list an edge from both of its ends.
  if (dimacs && weighted == 0)
    edges.erase(
        std::unique(edges.begin(), edges.end(), [](Edge a, Edge b) { return ends(a) == ends(b); }),
        edges.end());
  if (declared != listed && declared != std::ssize(edges)) {
    scanner.reject("the file has {} edges, and its heading says {}", listed, declared);
  }
  if (repeats) {
    notes.emplace_back(listed > std::ssize(edges)
                           ? "an edge that is listed twice counts once"
                           : "the weights of an edge that is listed twice are added");
  }
  if (std::ranges::any_of(edges, [](const Edge& edge) { return edge.i == edge.j; })) {
    notes.emplace_back("loops count for nothing, since no cut holds one");
  }
  if (rounds_visibly(nodes, edges)) {
    notes.emplace_back(
        "sums of these weights are rounded up by more than 1e-6, so the bound holds, but a cut may "
        "weigh less than its stated value");
  }
  return maxcut_program(nodes, std::move(edges));
}

}  // namespace sgc

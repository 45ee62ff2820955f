#include "model/parts.hpp"

#include <algorithm>
#include <numeric>
#include <vector>

#include "base/types.hpp"

namespace sgc {

std::vector<Index> variables_of(const Form& form) {
  std::vector<Index> variables;
  for (const Monomial& term : form) {
    variables.push_back(term.j);
    if (!term.linear()) variables.push_back(term.i);
  }
  std::ranges::sort(variables);
  variables.erase(std::unique(variables.begin(), variables.end()), variables.end());
  return variables;
}

std::vector<Form> connected_parts(const Form& form) {
  const Form products(std::ranges::partition_point(form, &Monomial::linear), form.end());
  const std::vector<Index> variables = variables_of(products);
  std::vector<Index> leaders(variables.size());
  std::iota(leaders.begin(), leaders.end(), 0);
  const auto leader = [&](Index variable) {
    Index k = place_in(variables, variable);
    while (leaders[k] != k) k = leaders[k] = leaders[leaders[k]];
    return k;
  };
  for (const Monomial& term : products) {
    const Index first = leader(term.i);
    leaders[leader(term.j)] = first;
  }
  std::vector<Form> parts(variables.size());
  for (const Monomial& term : products) parts[leader(term.i)].push_back(term);
  std::erase_if(parts, [](const Form& part) { return part.empty(); });
  return parts;
}

}  // namespace sgc

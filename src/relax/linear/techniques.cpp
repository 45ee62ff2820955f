#include "relax/linear/techniques.hpp"

#include <algorithm>
#include <string_view>
#include <vector>

#include "base/error.hpp"
#include "base/text.hpp"

namespace sgc::linear {

const char* Techniques::names() {
  return "presolve, propagation, probing, lp-tightening, reduced-costs, cones, perspective, rlt, "
         "cliques, odd-cycles, spectral, gomory, mir, strong-branching, diving, local-search, "
         "swaps, neighbourhood";
}

Techniques Techniques::without(std::string_view list) {
  Techniques kept;
  if (list == "none") return kept;
  const std::vector<std::string_view> known = split(names(), ',');
  for (const std::string_view name : split(list, ',')) {
    const auto found = std::ranges::find(known, trim(name), trim);
    require(found != known.end(), "the technique {} is none of: {}", quote(trim(name)), names());
    kept.set(static_cast<Technique>(found - known.begin()), false);
  }
  return kept;
}

}  // namespace sgc::linear

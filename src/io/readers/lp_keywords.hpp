// This file defines the keywords that open the sections of a CPLEX LP file.
#pragma once

#include <cstddef>
#include <span>
#include <string_view>

namespace sgc {

enum class LpSection {
  minimise,
  maximise,
  rows,
  bounds,
  integers,
  binaries,
  semicontinuous,
  sets,
  unsupported,
  end
};

inline bool is_list_of_variables(LpSection section) {
  return section == LpSection::integers || section == LpSection::binaries ||
         section == LpSection::semicontinuous;
}

struct LpKeyword {
  std::string_view words;  // The tokens are in lower case, with a space between them.
  LpSection section;
  const char* feature = "";  // A refusal names an unsupported section by this.
};

// No keyword has more letters than this.
inline constexpr std::size_t longest_lp_keyword = 19;

// A keyword that is the start of another comes after it.
std::span<const LpKeyword> lp_keywords();

// This finds the keyword that the whole text spells, in either case.
const LpKeyword* lp_keyword(std::string_view text);

}  // namespace sgc

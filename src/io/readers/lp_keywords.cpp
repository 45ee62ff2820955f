#include "io/readers/lp_keywords.hpp"

#include <algorithm>
#include <cstddef>
#include <string>

#include "base/text.hpp"

namespace sgc {
namespace {

constexpr LpKeyword keyword_table[] = {
    {"minimize", LpSection::minimise},
    {"minimise", LpSection::minimise},
    {"minimum", LpSection::minimise},
    {"min", LpSection::minimise},
    {"maximize", LpSection::maximise},
    {"maximise", LpSection::maximise},
    {"maximum", LpSection::maximise},
    {"max", LpSection::maximise},
    {"subject to", LpSection::rows},
    {"such that", LpSection::rows},
    {"st", LpSection::rows},
    {"st.", LpSection::rows},
    {"s.t.", LpSection::rows},
    {"lazy constraints", LpSection::rows},
    {"user cuts", LpSection::rows},
    {"bounds", LpSection::bounds},
    {"bound", LpSection::bounds},
    {"general constraints", LpSection::unsupported, "general constraints"},
    {"general constraint", LpSection::unsupported, "general constraints"},
    {"gencons", LpSection::unsupported, "general constraints"},
    {"generals", LpSection::integers},
    {"general", LpSection::integers},
    {"gen", LpSection::integers},
    {"integers", LpSection::integers},
    {"integer", LpSection::integers},
    {"binaries", LpSection::binaries},
    {"binary", LpSection::binaries},
    {"bin", LpSection::binaries},
    {"semi - continuous", LpSection::semicontinuous},
    {"semis", LpSection::semicontinuous},
    {"semi", LpSection::semicontinuous},
    {"sos", LpSection::sets},
    {"pwlobj", LpSection::unsupported, "piecewise-linear objectives"},
    {"pwl", LpSection::unsupported, "piecewise-linear constraints"},
    {"end", LpSection::end},
};

}  // namespace

std::span<const LpKeyword> lp_keywords() { return keyword_table; }

const LpKeyword* lp_keyword(std::string_view text) {
  if (text.size() > longest_lp_keyword) return nullptr;
  std::string words = lower_case(text);
  if (words == "semi-continuous") words = "semi";
  const auto* found = std::ranges::find(keyword_table, words, &LpKeyword::words);
  return found == std::end(keyword_table) ? nullptr : found;
}

}  // namespace sgc

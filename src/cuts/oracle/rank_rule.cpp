#include "cuts/oracle/rank_rule.hpp"

#include <array>

#include "base/error.hpp"
#include "base/text.hpp"

namespace sgc {

Index RankRule::draw(Index order, Random& random) const {
  if (counts.size() == 1) return counts[0];
  if (!counts.empty()) return counts[random.below(std::ssize(counts))];
  constexpr std::array<Index, 5> papers{any_rank, 1, 5, 10, 20};
  return papers.at(random.below(order > 40 ? 5 : 4));
}

RankRule parse_rank_rule(std::string_view text) {
  const auto count = [&](std::string_view word) {
    const Index value = word == "all" ? any_rank : parse_integer(word).value_or(0);
    require(value >= 1,
            "rank {} is none of: all, a count, a window such as 90%, random, random:1,5,all",
            quote(text));
    return value;
  };
  if (text.ends_with('%')) {
    const double percent = parse_real(text.substr(0, text.size() - 1)).value_or(-1);
    require(percent >= 0 && percent <= 100, "rank {} is not from 0% to 100%", quote(text));
    return {.window = percent / 100};
  }
  if (text == "random") return {.counts = {}};
  constexpr std::string_view list = "random:";
  if (!text.starts_with(list)) return {.counts = {count(text)}};
  RankRule rule{.counts = {}};
  for (const auto word : split(text.substr(list.size()), ',')) rule.counts.push_back(count(word));
  return rule;
}

}  // namespace sgc

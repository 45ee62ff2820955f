#include "proof/outline.hpp"

#include <cstddef>
#include <span>
#include <unordered_set>
#include <utility>
#include <vector>

namespace sgc {
namespace {

// This calls enter(case, depth) and leave(case) for each case, depth first and without recursion.
template <class Enter, class Leave>
void walk(std::span<const Case> cases, Enter enter, Leave leave) {
  // Each case comes with the number of children that it has entered.
  std::vector<std::pair<Index, int>> path{{0, 0}};
  enter(0, 0);
  while (!path.empty()) {
    auto& [place, entered] = path.back();
    if (cases[place].first_child < 0 || entered == 2) {
      leave(place);
      path.pop_back();
      continue;
    }
    const Index child = cases[place].first_child + entered++;
    enter(child, std::ssize(path));
    path.emplace_back(child, 0);
  }
}

// This returns the facts to be shown at the start of each case.
std::vector<std::vector<const Fact*>> assign_facts(std::span<const Case> cases, Index base,
                                                   bool whole) {
  std::vector<std::vector<const Fact*>> assigned(cases.size());
  std::vector<Index> path;
  std::unordered_set<const Fact*> seen;
  // Each pending fact comes with the place of the next fact that it uses.
  std::vector<std::pair<const Fact*, std::size_t>> pending;
  const auto reach = [&](const FactPtr& fact) {
    if (fact->kind == Fact::Kind::shown && (whole || fact->depth > base) &&
        seen.insert(fact.get()).second)
      pending.emplace_back(fact.get(), 0);
  };
  const auto enter = [&](Index place, Index /*depth*/) {
    path.push_back(place);
    if (!cases[place].argument) return;
    for (const FactPtr& cited : cases[place].argument->cited) {
      for (reach(cited); !pending.empty();) {
        auto& [fact, next] = pending.back();
        if (next < fact->outer.size()) {
          reach(fact->outer[next++]);
          continue;
        }
        assigned[path.at(fact->depth - base)].push_back(fact);
        pending.pop_back();
      }
    }
  };
  walk(cases, enter, [&](Index /*place*/) { path.pop_back(); });
  return assigned;
}

}  // namespace

std::vector<OutlineItem> outline(std::span<const Case> cases, Index base, bool whole) {
  using Kind = OutlineItem::Kind;
  const std::vector<std::vector<const Fact*>> assigned = assign_facts(cases, base, whole);
  std::vector<OutlineItem> items;
  std::vector<const Case*> parents;
  const auto enter = [&](Index place, Index depth) {
    const Case& own = cases[place];
    if (depth > 0)
      items.push_back(
          {place == parents.back()->first_child ? Kind::split : Kind::otherwise, parents.back()});
    for (const Fact* fact : assigned[place]) items.push_back({Kind::fact, nullptr, fact});
    if (own.argument) items.push_back({Kind::argument, &own});
    if (own.elsewhere) items.push_back({Kind::elsewhere});
    parents.push_back(&own);
  };
  walk(cases, enter, [&](Index place) {
    parents.pop_back();
    if (cases[place].first_child >= 0) items.push_back({Kind::join});
  });
  return items;
}

}  // namespace sgc

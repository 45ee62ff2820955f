// This file defines a workspace with one value for each column of a set that is known in advance.
#pragma once

#include <algorithm>
#include <vector>

#include "model/problem.hpp"

namespace sgc {

// A map takes memory in proportion to its set. A set that is a fair share of all columns is taken
// to be all of them, which makes a look-up an array access.
template <class Value>
class ColumnMap {
 public:
  ColumnMap() = default;
  // The new map has the members of another, and none of its values.
  template <class Other>
  explicit ColumnMap(const ColumnMap<Other>& other)
      : whole_(other.whole_), members_(other.members_), values_(other.values_.size()) {}

  // `list(note)` calls note(column) on each member, repeats allowed, about `mentions` times.
  template <class List>
  void reset(Index columns, Index mentions, List list) {
    whole_ = columns <= whole_ratio * mentions;
    members_.clear();
    if (!whole_) {
      list([&](Index column) { members_.push_back(column); });
      std::ranges::sort(members_);
      members_.erase(std::unique(members_.begin(), members_.end()), members_.end());
    }
    values_.assign(whole_ ? columns : members_.size(), Value());
  }

  // The column must be a member.
  Value& operator[](Index column) { return values_[position(column)]; }
  const Value& operator[](Index column) const { return values_[position(column)]; }
  bool contains(Index column) const {
    return whole_ || std::ranges::binary_search(members_, column);
  }

  // This calls visit(column) for the members in [first, last), ascending.
  template <class Visit>
  void for_each(Index first, Index last, Visit visit) const {
    for (Index k = position(first), end = position(last); k < end; ++k) {
      visit(whole_ ? k : members_[k]);
    }
  }
  // This calls visit(i, j, column) for the members in a block.
  template <class Visit>
  void for_each(const Block& block, Visit visit) const {
    if (whole_) return block.for_each(visit);
    for_each(block.first, block.end(), [&](Index column) {
      const auto [i, j] = block.entry(column);
      visit(i, j, column);
    });
  }

 private:
  template <class>
  friend class ColumnMap;

  static constexpr Index whole_ratio = 4;

  Index position(Index column) const {
    return whole_ ? column : std::ranges::lower_bound(members_, column) - members_.begin();
  }

  bool whole_ = true;
  std::vector<Index> members_;
  std::vector<Value> values_;
};

}  // namespace sgc

// This file defines values for those columns that were given one, set in any order.
#pragma once

#include <algorithm>
#include <cstddef>
#include <utility>
#include <vector>

#include "base/types.hpp"

namespace sgc {

// This is a sorted list in pieces, so that an insertion moves one piece and a scan runs through
// memory.
template <class Value>
class SparseColumns {
 public:
  Index size() const { return size_; }

  const Value* find(Index column) const {
    if (pieces_.empty()) return nullptr;
    const Piece& piece = pieces_[piece_of(column)];
    const auto item = std::ranges::lower_bound(piece, column, {}, &Item::column);
    return item != piece.end() && item->column == column ? &item->value : nullptr;
  }

  // This changes nothing if it fails.
  void set(Index column, Value value) {
    const bool past_end = pieces_.empty() || column > pieces_.back().back().column;
    if (!past_end) return set_inside(column, value);
    if (pieces_.empty() || pieces_.back().size() >= piece_size) {
      pieces_.push_back({{column, value}});
    } else {
      pieces_.back().push_back({column, value});
    }
    ++size_;
  }

  // This calls visit(column, value) for the columns in [first, last), ascending.
  template <class Visit>
  void for_each(Index first, Index last, Visit visit) const {
    for (Index p = piece_of(first); p < std::ssize(pieces_); ++p) {
      const Piece& piece = pieces_[p];
      auto item = std::ranges::lower_bound(piece, first, {}, &Item::column);
      for (; item != piece.end(); ++item) {
        if (item->column >= last) return;
        visit(item->column, item->value);
      }
    }
  }

 private:
  struct Item {
    Index column;
    Value value;
  };
  using Piece = std::vector<Item>;  // A piece is never empty.

  // Longer pieces make insertions slower, and shorter ones take more allocations.
  static constexpr std::size_t piece_size = 512;

  Index piece_of(Index column) const {
    const auto next = std::ranges::upper_bound(pieces_, column, {},
                                               [](const Piece& piece) { return piece[0].column; });
    return std::max<Index>(next - pieces_.begin() - 1, 0);
  }

  void set_inside(Index column, Value value) {
    if (const Value* known = find(column)) {
      *const_cast<Value*>(known) = value;
      return;
    }
    if (const Index p = piece_of(column); pieces_[p].size() >= piece_size) {
      Piece upper_half(pieces_[p].begin() + piece_size / 2, pieces_[p].end());
      pieces_.insert(pieces_.begin() + p + 1, std::move(upper_half));
      pieces_[p].resize(piece_size / 2);
    }
    Piece& piece = pieces_[piece_of(column)];
    piece.insert(std::ranges::lower_bound(piece, column, {}, &Item::column), {column, value});
    ++size_;
  }

  std::vector<Piece> pieces_;
  Index size_ = 0;
};

}  // namespace sgc

// This is the queue of a search for shortest paths whose lengths are small whole numbers (Dial).
#pragma once

#include <array>
#include <bit>
#include <cstdint>
#include <vector>

namespace sgc {

class BucketQueue {
 public:
  static constexpr int buckets = 512;

  void clear() {
    filled_ = {};
    entries_.clear();
    word_ = 0;
  }

  // The bucket must not come before that of the last item that was taken.
  void push(int bucket, std::int32_t item) {
    const std::uint64_t bit = std::uint64_t{1} << bucket % 64;
    entries_.push_back({item, (filled_[bucket / 64] & bit) != 0 ? heads_[bucket] : -1});
    heads_[bucket] = static_cast<std::int32_t>(entries_.size() - 1);
    filled_[bucket / 64] |= bit;
  }

  // This takes an item of the first bucket that has one, or returns −1.
  std::int32_t pop() {
    for (; word_ < buckets / 64; ++word_) {
      std::uint64_t& bits = filled_[word_];
      if (bits == 0) continue;
      std::int32_t& head = heads_[64 * word_ + std::countr_zero(bits)];
      const Entry entry = entries_[head];
      head = entry.next;
      bits &= bits - (entry.next < 0 ? 1 : 0);
      return entry.item;
    }
    return -1;
  }

 private:
  struct Entry {
    std::int32_t item, next;
  };

  std::array<std::uint64_t, buckets / 64> filled_{};
  std::array<std::int32_t, buckets> heads_{};
  std::vector<Entry> entries_;
  int word_ = 0;  // All buckets before this word are empty.
};

}  // namespace sgc

#pragma once

#include <cstddef>
#include <functional>
#include <memory>
#include <span>
#include <string>
#include <utility>
#include <vector>

#include "sgcut/cut.hpp"
#include "sgcut/gauge.hpp"

namespace sgcut {

inline constexpr Index rank_all = SGC_RANK_ALL;

class Oracle : public detail::Owner<sgc_oracle, sgc_oracle_free> {
 public:
  // This overwrites a column-major matrix with its projection; see sgc_projection_callback.
  using Projection = std::function<void(std::span<double> matrix, Index order)>;
  using Owner::Owner;
  explicit Oracle(const Gauge& gauge)
      : Owner(detail::result<sgc_oracle*>(sgc_oracle_create, gauge.get())) {}

  void set_rank(Index rank) { detail::check(sgc_oracle_set_rank(get(), rank)); }
  void set_rank_window(double share) { detail::check(sgc_oracle_set_rank_window(get(), share)); }
  void set_rank_random(std::span<const Index> ranks = {}) {
    detail::check(sgc_oracle_set_rank_random(get(), std::ssize(ranks), ranks.data()));
  }
  void set_rank_rule(const std::string& text) {
    detail::check(sgc_oracle_set_rank_rule(get(), text.c_str()));
  }
  void set_seed(Index seed) { detail::check(sgc_oracle_set_seed(get(), seed)); }
  void set_max_cuts(Index count) { detail::check(sgc_oracle_set_max_cuts(get(), count)); }
  void set_tolerance(double tolerance) {
    detail::check(sgc_oracle_set_tolerance(get(), tolerance));
  }

  void set_support(std::span<const Index> indices) {
    detail::check(sgc_oracle_set_support(get(), std::ssize(indices), indices.data()));
  }
  void set_max_support(Index size) { detail::check(sgc_oracle_set_max_support(get(), size)); }
  void set_pattern(std::span<const Index> i, std::span<const Index> j) {
    if (i.size() != j.size()) throw Error(SGC_ERROR_ARGUMENT, "i and j differ in length");
    detail::check(sgc_oracle_set_pattern(get(), std::ssize(i), i.data(), j.data()));
  }
  void set_cone(Projection project) {
    auto function = std::make_unique<Projection>(std::move(project));
    const auto call = [](Index order, double* matrix, void* data) {
      return detail::shield([&] {
        (*static_cast<Projection*>(data))({matrix, matrix + order * order}, order);
        return 0;
      });
    };
    detail::check(sgc_oracle_set_cone(get(), call, detail::release<Projection>, function.get()));
    detail::hand_over(function);
  }
  void clear_restriction() { detail::check(sgc_oracle_clear_restriction(get())); }

  // The optimal separator comes first. A point in the cone gives none.
  std::vector<Cut> separate(MatrixView point) {
    const auto count =
        detail::result<Index>(sgc_oracle_separate, get(), point.order, point.data, point.ld);
    std::vector<Cut> cuts;
    cuts.reserve(static_cast<std::size_t>(count));
    for (Index k = 0; k < count; ++k) {
      cuts.emplace_back(detail::result<sgc_cut*>(sgc_oracle_cut, get(), k));
    }
    return cuts;
  }

  double value() const { return sgc_oracle_value(get()); }
  bool is_exact() const { return sgc_oracle_is_exact(get()) == 1; }
  bool used_warm_start() const { return sgc_oracle_used_warm_start(get()) == 1; }
};

}  // namespace sgcut

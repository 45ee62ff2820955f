#include <algorithm>
#include <memory>
#include <utility>
#include <vector>

#include "base/error.hpp"
#include "base/limits.hpp"
#include "base/types.hpp"
#include "bindings/c/boundary.hpp"
#include "bindings/c/float_mode.hpp"
#include "bindings/c/handles.hpp"
#include "cuts/gauge/gauge.hpp"
#include "cuts/oracle/cone_separation.hpp"
#include "cuts/oracle/cut.hpp"
#include "cuts/oracle/oracle.hpp"
#include "cuts/oracle/rank_rule.hpp"
#include "linalg/kernels.hpp"
#include "linalg/matrix.hpp"

using namespace sgc;
using namespace sgc::capi;

namespace {

OracleSettings& settings(sgc_oracle* oracle) { return need(oracle, "oracle").value.settings; }

const Separation& last(const sgc_oracle* oracle) { return need(oracle, "oracle").last; }

Index to_rank(Index rank) {
  require(rank >= 0, "rank must be at least 1, or SGC_RANK_ALL, not {}", rank);
  return rank == SGC_RANK_ALL ? any_rank : rank;
}

Index to_index(Index index, const char* name) {
  require(index >= 0 && index < limits::order, "{} holds {}, which is in no matrix", name, index);
  return index;
}

}  // namespace

sgc_error sgc_oracle_create(const sgc_gauge* gauge, sgc_oracle** oracle) {
  return create(oracle, "oracle", [&] { return Oracle({.gauge = need(gauge, "gauge").value}); });
}

void sgc_oracle_free(sgc_oracle* oracle) { delete oracle; }

sgc_error sgc_oracle_set_rank(sgc_oracle* oracle, int64_t rank) {
  return guard([&] { settings(oracle).rank = {.counts = {to_rank(rank)}}; });
}

sgc_error sgc_oracle_set_rank_window(sgc_oracle* oracle, double share) {
  return guard([&] {
    require(share > 0 && share <= 1, "share must be in (0, 1], not {}", share);
    settings(oracle).rank = {.window = share};
  });
}

sgc_error sgc_oracle_set_rank_random(sgc_oracle* oracle, int64_t count, const int64_t* ranks) {
  return guard([&] {
    std::vector<Index> counts;
    for (const Index rank : array(count, ranks, "ranks")) counts.push_back(to_rank(rank));
    settings(oracle).rank = {.counts = std::move(counts)};
  });
}

sgc_error sgc_oracle_set_rank_rule(sgc_oracle* oracle, const char* text) {
  return guard([&] { settings(oracle).rank = parse_rank_rule(capi::text(text, "text")); });
}

sgc_error sgc_oracle_set_seed(sgc_oracle* oracle, int64_t seed) {
  return guard([&] { need(oracle, "oracle").value.reseed(seed); });
}

sgc_error sgc_oracle_set_support(sgc_oracle* oracle, int64_t count, const int64_t* indices) {
  return guard([&] {
    Support support;
    for (const Index index : array(count, indices, "indices")) {
      support.push_back(to_index(index, "indices"));
    }
    std::ranges::sort(support);
    require(count > 0, "the support is empty");
    require(std::ranges::adjacent_find(support) == support.end(), "the support has an index twice");
    settings(oracle).restriction = FixedSupport{std::move(support)};
  });
}

sgc_error sgc_oracle_set_max_support(sgc_oracle* oracle, int64_t size) {
  return guard([&] {
    require(size >= 1, "size must be at least 1, not {}", size);
    settings(oracle).restriction = MaxSupport{size};
  });
}

sgc_error sgc_oracle_set_pattern(sgc_oracle* oracle, int64_t count, const int64_t* i,
                                 const int64_t* j) {
  return guard([&] {
    const auto rows = array(count, i, "i");
    const auto columns = array(count, j, "j");
    Pattern pattern;
    for (Index k = 0; k < count; ++k) {
      pattern.entries.push_back({to_index(rows[k], "i"), to_index(columns[k], "j")});
    }
    settings(oracle).restriction = std::move(pattern);
  });
}

sgc_error sgc_oracle_set_cone(sgc_oracle* oracle, sgc_projection_callback project,
                              sgc_release_callback release, void* data) {
  return guard([&] {
    require(project != nullptr, "project is null");
    const auto owner = std::make_shared<CallbackData>(data);
    const auto call = [owner, project](Matrix& matrix) {
      check_callback(call_host(project, matrix.rows(), matrix.data(), owner->get()), "projection");
      if (first_not_finite(matrix.values()) >= 0) {
        fail(SGC_ERROR_CALLBACK, "the projection callback gave an entry that is not finite");
      }
    };
    settings(oracle).restriction = SeparatorCone{.project = call};
    owner->arm(release);
  });
}

sgc_error sgc_oracle_clear_restriction(sgc_oracle* oracle) {
  return guard([&] { settings(oracle).restriction = {}; });
}

sgc_error sgc_oracle_set_max_cuts(sgc_oracle* oracle, int64_t count) {
  return guard([&] {
    require(count >= 1, "count must be at least 1, not {}", count);
    settings(oracle).max_cuts = std::min(count, limits::order);
  });
}

sgc_error sgc_oracle_set_tolerance(sgc_oracle* oracle, double tolerance) {
  return guard([&] {
    require(tolerance >= 0 && tolerance < infinity,
            "tolerance must be finite and at least 0, not {}", tolerance);
    settings(oracle).tolerance = tolerance;
  });
}

sgc_error sgc_oracle_separate(sgc_oracle* oracle, int64_t order, const double* matrix, int64_t ld,
                              int64_t* cut_count) {
  return guard([&] {
    need(oracle, "oracle").last = {.cuts = {}, .value = not_a_number, .exact = false};
    need(cut_count, "cut_count") = 0;
    copy_symmetric(order, matrix, ld, "matrix", oracle->point);
    oracle->last = oracle->value.separate(oracle->point);
    *cut_count = std::ssize(oracle->last.cuts);
  });
}

sgc_error sgc_oracle_cut(const sgc_oracle* oracle, int64_t index, sgc_cut** cut) {
  return create(cut, "cut", [&] { return item(last(oracle).cuts, index); });
}

double sgc_oracle_value(const sgc_oracle* oracle) {
  return answer([&] { return last(oracle).value; });
}

int64_t sgc_oracle_is_exact(const sgc_oracle* oracle) {
  return answer([&] { return Index{last(oracle).exact ? 1 : 0}; });
}

int64_t sgc_oracle_used_warm_start(const sgc_oracle* oracle) {
  return answer([&] { return Index{last(oracle).started_warm ? 1 : 0}; });
}

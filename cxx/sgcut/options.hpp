// This file defines the options with their types, and docs/command.md lists them. An option that is
// not given keeps its value. Later releases add members at the end, so initialise them by name, as
// in {.gap = 1e-6, .time_limit = 10}.
#pragma once

#include <array>
#include <charconv>
#include <cstddef>
#include <optional>
#include <string>
#include <vector>

#include "sgcut/common.hpp"

namespace sgcut {

enum class Method { proximal, kelley, interior, low_rank, automatic };
enum class Master { automatic, glpk, splitting };
enum class Format {
  automatic,
  boxqp,
  covariance,
  observations,
  sdpa,
  cbf,
  lp,
  mps,
  qplib,
  graph,
  nl
};

namespace detail {

inline std::string text(const std::string& value) { return value; }
inline std::string text(bool value) { return value ? "true" : "false"; }
inline std::string text(Index value) { return std::to_string(value); }
inline std::string text(double value) {
  std::array<char, 32> digits{};
  return {digits.data(), std::to_chars(digits.data(), digits.data() + digits.size(), value).ptr};
}
inline std::string text(Method value) {
  return std::array{"proximal", "kelley", "interior", "low-rank", "auto"}.at(
      static_cast<std::size_t>(value));
}
inline std::string text(Master value) {
  return std::array{"auto", "glpk", "splitting"}.at(static_cast<std::size_t>(value));
}
inline std::string text(Format value) {
  return std::array{"auto", "boxqp", "covariance", "observations", "sdpa", "cbf",
                    "lp",   "mps",   "qplib",      "graph",        "nl"}
      .at(static_cast<std::size_t>(value));
}

template <class Target, class Value>
void apply(Target& target, const char* name, const std::optional<Value>& value) {
  if (value) target.set_option(name, text(*value));
}

}  // namespace detail

struct SolverOptions {
  std::optional<Method> method{};
  std::optional<double> gap{};
  std::optional<double> time_limit{};
  std::optional<Index> max_iterations{};
  std::optional<double> cutoff{};
  std::optional<Index> seed{};
  std::optional<bool> warm_start{};
  std::optional<bool> plain{};
  std::optional<std::string> cone{};
  std::optional<Master> master{};
  std::optional<std::string> gauge{};
  std::optional<std::string> rank{};
  std::optional<Index> max_cuts{};
  std::optional<double> psd_tolerance{};
  std::optional<Index> threads{};
};

struct SearchOptions {
  std::optional<Method> method{};
  std::optional<double> gap{};
  std::optional<double> time_limit{};
  std::optional<Index> max_nodes{};
  std::optional<double> cutoff{};
  std::optional<Index> seed{};
  std::optional<Index> threads{};
  std::optional<double> memory_limit{};
  std::optional<bool> keep_proof{};
  std::optional<std::string> checkpoint{};
  std::optional<std::string> nodes{};  // This is "auto", "linear" or "semidefinite".
  std::optional<std::string> without{};
  std::optional<std::string> gauge{};
};

struct ReaderOptions {
  std::optional<Format> format{};
  std::optional<double> sparsity{};
  std::optional<bool> standardise{};
  std::optional<bool> lmi{};
  std::optional<double> trace_bound{};
  std::optional<double> time_limit{};
  std::optional<bool> triangles{};
  std::optional<bool> mirrored{};
};

struct OptionInfo {
  std::string name, type, values, default_value, description;
  bool for_solver, for_reader, for_search{};
};

inline std::vector<OptionInfo> option_table() {
  std::vector<OptionInfo> table;
  for (Index k = 0; k < sgc_option_count(); ++k) {
    table.push_back({sgc_option_name(k), sgc_option_type(k), sgc_option_values(k),
                     sgc_option_default(k), sgc_option_description(k),
                     (sgc_option_scope(k) & SGC_SCOPE_SOLVER) != 0,
                     (sgc_option_scope(k) & SGC_SCOPE_READER) != 0,
                     (sgc_option_scope(k) & SGC_SCOPE_SEARCH) != 0});
  }
  return table;
}

}  // namespace sgcut

// This file defines the one table of options. The command line and the docs come from it.
#pragma once

#include <algorithm>
#include <cmath>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <variant>

#include "base/types.hpp"
#include "cuts/oracle/oracle.hpp"
#include "relax/structure/catalogue.hpp"

namespace sgc {

// A cone of factor width 3 or more is the second-order cone, and eigencuts on its larger minors.
struct StartingCone {
  Cone held;
  Index minor_order = 0;  // Those minors have this order, if there are any.
};

// An option whose value is "none" holds NaN, which no comparison satisfies.
struct Options {
  Options();  // This sets the defaults of the table.

  std::string method, cone, master, gauge, rank, format, checkpoint, mirrored, nodes, without;
  double gap{}, time_limit{}, max_iterations{}, cutoff{}, seed{};
  double psd_tolerance{}, max_cuts{}, sparsity{}, trace_bound{};
  double max_nodes{}, threads{}, memory_limit{};
  bool warm_start{}, plain{}, lmi{}, standardise{}, triangles{}, keep_proof{};
  // A caller's oracle replaces gauge, rank and max_cuts.
  std::optional<OracleSettings> oracle;

  StartingCone starting_cone() const;
  Index whole_seed() const { return static_cast<Index>(std::fmod(seed, 0x1p62)); }
  Index most_steps() const { return static_cast<Index>(std::fmin(max_iterations, 0x1p62)); }
  Index thread_count() const { return static_cast<Index>(std::min(threads, 4096.0)); }
  double seconds() const { return time_limit >= 0 ? time_limit : infinity; }
};

// A scope says which handles take an option.
enum class Scope { solver = 1, reader = 2, search = 4, solving = 5, all = 7 };

struct Option {
  const char* name;
  Scope scope;
  const char* type;  // The type is "real", "integer", "boolean" or "text".
  const char* values;
  const char* initial;
  const char* description;
  std::variant<double Options::*, bool Options::*, std::string Options::*> member;
  // A number has a least value. Text may have a parser that throws on a bad one; without it, the
  // text must be one of `values`.
  double least = -infinity;
  void (*parse)(std::string_view) = nullptr;
};

std::span<const Option> option_table();

void set_option(Options& options, Scope scope, std::string_view name, std::string_view value);
std::string get_option(const Options& options, Scope scope, std::string_view name);

}  // namespace sgc

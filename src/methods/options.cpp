#include "methods/options.hpp"

#include <algorithm>
#include <array>
#include <span>

#include "base/error.hpp"
#include "base/text.hpp"
#include "base/types.hpp"
#include "cuts/gauge/gauge.hpp"
#include "cuts/oracle/rank_rule.hpp"
#include "methods/method.hpp"
#include "relax/linear/techniques.hpp"

namespace sgc {
namespace {

StartingCone parse_cone(std::string_view text) {
  if (text == "lp") return {Cone::lp};
  if (text == "soc") return {Cone::soc};
  const Index width = text.starts_with("fw:") ? parse_integer(text.substr(3)).value_or(0) : 0;
  require(width >= 2, "cone {} is none of: lp, soc, fw:M with M >= 2", quote(text));
  return {Cone::soc, width > 2 ? width : 0};
}

void check_cone(std::string_view text) { parse_cone(text); }
void check_gauge(std::string_view text) {
  if (text != "adaptive") parse_gauge(text);
}
void check_rank(std::string_view text) {
  if (text != "adaptive") parse_rank_rule(text);
}

using enum Scope;

const Option& find(Scope scope, std::string_view name) {
  const auto table = option_table();
  const auto found =
      std::ranges::find(table, name, [](const Option& option) { return option.name; });
  require(found != table.end(), "there is no option {}{}", quote(name),
          name.find('_') == std::string_view::npos ? "" : "; names have - and not _");
  require((static_cast<int>(scope) & static_cast<int>(found->scope)) != 0,
          "option {} belongs to the {}", name,
          found->scope == reader   ? "reader"
          : found->scope == search ? "search"
                                   : "solver");
  return *found;
}

double parse_number(const Option& option, std::string_view text) {
  if (text == "none" && std::string_view(option.initial) == "none") return not_a_number;
  const double value = parse_real(text).value_or(not_a_number);
  const bool whole = std::string_view(option.type) == "integer";
  require(value >= option.least && (!whole || (value == std::floor(value) && value <= 0x1p63)),
          "option {} takes {} number ({}), not {}", option.name, whole ? "a whole" : "a",
          option.values, quote(text));
  return value;
}

}  // namespace

Options::Options() {
  for (const Option& option : option_table()) set_option(*this, all, option.name, option.initial);
}

StartingCone Options::starting_cone() const { return parse_cone(cone); }

std::span<const Option> option_table() {
  static const std::array table{
      Option{"method", solving, "text", method_names(), "auto",
             "How multipliers are found; auto goes by the problem's structure and by progress.",
             &Options::method},
      Option{"gap", solving, "real", ">= 0", "1e-4",
             "Stop when the bound and the primal value are this close, relatively.", &Options::gap,
             0},
      Option{"time-limit", all, "real", ">= 0", "none", "Stop after this many seconds.",
             &Options::time_limit, 0},
      Option{"max-iterations", solver, "integer", ">= 0", "none",
             "Stop after this many steps, or Kelley masters.", &Options::max_iterations, 0},
      Option{"cutoff", solving, "real", "any", "none",
             "Stop when the bound proves that nothing is better than this value.",
             &Options::cutoff},
      Option{"seed", solving, "integer", ">= 0", "0", "Seeds rounding and random rank rules.",
             &Options::seed, 0},
      Option{"warm-start", solver, "boolean", "true, false", "true",
             "Start from the state and the cuts that the last solve left.", &Options::warm_start},
      Option{"plain", solver, "boolean", "true, false", "false",
             "Kelley: Algorithm 1 as printed, with one cut a round and none dropped.",
             &Options::plain},
      Option{"cone", solver, "text", "lp, soc, fw:M", "lp", "Kelley: the starting cone.",
             &Options::cone, 0, check_cone},
      Option{"master", solver, "text", "auto, glpk, splitting", "auto",
             "Kelley: the solver of the masters.", &Options::master},
      Option{"gauge", solving, "text",
             "a number p >= 1, inf, kyfan:K, kyfan-dual:K, owl:w1,w2,..., adaptive", "adaptive",
             "The gauge of the cuts, for Kelley's method and linear nodes. Adaptive means 2 "
             "with plain, and 1 in linear nodes.",
             &Options::gauge, 0, check_gauge},
      Option{"rank", solver, "text",
             "all, a count, a window such as 90%, random, random:K1,K2,..., adaptive", "adaptive",
             "Kelley: the rank rule. With plain, adaptive means all.", &Options::rank, 0,
             check_rank},
      Option{"max-cuts", solver, "integer", ">= 1", "none",
             "Kelley: the most cuts for each block in a round; none leaves it to the method.",
             &Options::max_cuts, 1},
      Option{"psd-tolerance", solver, "real", ">= 0", "1e-6",
             "Kelley: stop when no eigenvalue is below minus this, scaled down for a small matrix.",
             &Options::psd_tolerance, 0},
      Option{"threads", solving, "integer", ">= 1", "1",
             "The most threads for the nodes of a search, or for the low-rank method.",
             &Options::threads, 1},
      Option{"nodes", search, "text", "auto, linear, semidefinite", "auto",
             "Search: the kind of node for a program; auto goes by what each achieves.",
             &Options::nodes},
      Option{"without", search, "text", linear::Techniques::names(), "none",
             "Search: the techniques that linear nodes leave out, with commas between them.",
             &Options::without, 0,
             [](std::string_view list) { linear::Techniques::without(list); }},
      Option{"max-nodes", search, "integer", ">= 0", "none", "Search: stop after this many nodes.",
             &Options::max_nodes, 0},
      Option{"memory-limit", search, "real", ">= 0", "400",
             "Search: dive while the open nodes take more than this many megabytes.",
             &Options::memory_limit, 0},
      Option{"keep-proof", search, "boolean", "true, false", "true",
             "Search: keep the proof of every leaf, which a certificate needs.",
             &Options::keep_proof},
      Option{
          "checkpoint", search, "text", "a path", "none",
          "Search: write the certificate to this file after the first node, and then every 30 s.",
          &Options::checkpoint, 0, [](std::string_view) {}},
      Option{"format", reader, "text",
             "auto, lp, mps, nl, qplib, graph, boxqp, covariance, observations, sdpa, cbf", "auto",
             "The file's format; auto goes by its name and shape.", &Options::format},
      Option{"sparsity", reader, "real", ">= 1", "none",
             "Tables: the most loadings of a component; its relaxation bounds the sum of absolute "
             "entries by this.",
             &Options::sparsity, 1},
      Option{"standardise", reader, "boolean", "true, false", "true",
             "Scale each variable of a table of observations to unit variance.",
             &Options::standardise},
      Option{"lmi", reader, "boolean", "true, false", "false",
             "SDPA: take the side min c'x, with its matrix inequality.", &Options::lmi},
      Option{"trace-bound", reader, "real", ">= 0", "none",
             "Constrain the trace of every block to at most this.", &Options::trace_bound, 0},
      Option{"triangles", reader, "boolean", "true, false", "false",
             "Quadratic programs: add the triangle inequalities to the relaxation.",
             &Options::triangles},
      Option{"mirrored", reader, "text", "auto, true, false", "auto",
             "QPLIB: an entry off the diagonal stands for its mirror image too; auto says so of "
             "files that CUTEst wrote.",
             &Options::mirrored},
  };
  return table;
}

void set_option(Options& options, Scope scope, std::string_view name, std::string_view value) {
  const Option& option = find(scope, name);
  if (const auto* number = std::get_if<double Options::*>(&option.member)) {
    options.*(*number) = parse_number(option, value);
  } else if (const auto* flag = std::get_if<bool Options::*>(&option.member)) {
    require(value == "true" || value == "false" || value == "1" || value == "0",
            "option {} takes true or false, not {}", name, quote(value));
    options.*(*flag) = value == "true" || value == "1";
  } else {
    const auto listed = [&](std::string_view word) { return trim(word) == value; };
    if (option.parse != nullptr) option.parse(value);
    require(option.parse != nullptr || std::ranges::any_of(split(option.values, ','), listed),
            "option {} takes one of {}, not {}", name, option.values, quote(value));
    options.*std::get<std::string Options::*>(option.member) = value;
  }
}

std::string get_option(const Options& options, Scope scope, std::string_view name) {
  const auto show = [&](auto member) {
    const std::string text = fmt::format("{}", options.*member);
    return text == "nan" ? "none" : text;
  };
  return std::visit(show, find(scope, name).member);
}

}  // namespace sgc

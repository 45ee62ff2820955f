// The keys are a contract: later releases may add some, and remove none.
#include <cmath>
#include <nlohmann/json.hpp>
#include <optional>
#include <vector>

#include "output.hpp"
#include "report.hpp"

namespace cli {
namespace {

using Json = nlohmann::ordered_json;

Json or_null(std::optional<double> value) { return value ? Json(*value) : Json(); }

Json sense_name(sgcut::Sense sense) { return sense == sgcut::Sense::maximise ? "max" : "min"; }

void print(const Json& json) {
  fmt::print("{}\n", json.dump(-1, ' ', false, Json::error_handler_t::replace));
}

}  // namespace

void print_json(const SolveReport& report) {
  Json json{{"status", sgcut::status_name(report.status)},
            {"sense", report.sense ? sense_name(*report.sense) : Json()},
            {"bound", or_null(report.bound)},
            {"estimate", or_null(report.estimate)},
            {"primal_value", or_null(report.primal)},
            {"gap", or_null(report.gap)},
            {"method", report.method.empty() ? Json() : Json(report.method)},
            {"iterations", report.iterations},
            {"seconds", report.seconds},
            {"trace_bound", or_null(report.trace_bound)},
            {"notes", report.notes}};
  if (report.nodes) {
    json["nodes"] = *report.nodes;
    json["open_nodes"] = report.open_nodes;
    json["node_kind"] = report.node_kind;
  }
  if (const auto& solution = report.solution) {
    const Json distance = report.bound ? Json(std::abs(*report.bound - solution->value)) : Json();
    json["solution"] = {{"value", solution->value},
                        {"distance", distance},
                        {"violation", or_null(report.violation)},
                        {"x", solution->x}};
    if (!report.names.empty()) json["solution"]["names"] = report.names;
  }
  if (const auto& lp = report.lp) {
    json["lp"] = {{"rows", lp->rows},
                  {"columns", lp->columns},
                  {"cuts", lp->cuts},
                  {"status", sgcut::status_name(lp->status.value_or(sgcut::Status::unsolved))},
                  {"value", or_null(lp->value)}};
  }
  print(json);
}

void print_json(const SeparationReport& report) {
  const sgcut::Matrix& separator = report.separator;
  Json rows = Json::array();
  for (Index j = 0; j < separator.columns(); ++j) {
    const double* column = separator.data() + j * separator.rows();
    rows.push_back(std::vector<double>(column, column + separator.rows()));
  }
  print({{"value", report.value},
         {"depth", report.depth},
         {"rank", report.rank},
         {"density", report.density},
         {"support", report.support},
         {"exact", report.exact},
         {"separator", rows}});
}

void print_json(const sgcut::VerdictWithValue& verdict, sgcut::Sense sense) {
  const bool has_status = verdict.status != sgcut::Status::unsolved;
  print({{"holds", verdict.holds},
         {"sense", sense_name(sense)},
         {"bound", or_null(verdict.bound)},
         {"value", or_null(verdict.value)},
         {"status", has_status ? Json(sgcut::status_name(verdict.status)) : Json()}});
}

}  // namespace cli

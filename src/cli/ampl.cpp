// This file implements AMPL's protocol, which Pyomo and JuMP speak too: sgcut STUB -AMPL reads
// STUB.nl, and writes STUB.sol as Gay's "Hooking Your Solver to AMPL" defines it.
#include <fmt/format.h>

#include <algorithm>
#include <cstdlib>
#include <filesystem>
#include <fstream>
#include <span>
#include <sstream>
#include <string>
#include <system_error>
#include <vector>

#include "base/text.hpp"
#include "commands.hpp"
#include "output.hpp"
#include "setup.hpp"
#include "solve_job.hpp"

namespace cli {
namespace {

// The .sol file repeats these from the first two lines of the model.
struct AmplHeader {
  explicit AmplHeader(const std::string& path) {
    std::ifstream file(path);
    std::string line;
    std::getline(file.ignore(), line);
    std::istringstream first(line);
    Index count = 0;
    first >> count;
    for (Index value = 0; std::ssize(options) < count && first >> value;) options.push_back(value);
    if (options.size() < 2 || options[1] != tolerance_flag || !(first >> tolerance))
      tolerance.clear();
    file >> variables >> rows;
  }

  static constexpr Index tolerance_flag = 3;
  std::vector<Index> options;
  std::string tolerance;
  Index variables = 0;
  Index rows = 0;
};

// Blanks and equals signs separate the words, except between quotes.
void add_option_words(const std::string& text, std::vector<std::string>& words) {
  constexpr const char* separators = " \t\n=";
  for (std::size_t k = 0; (k = text.find_first_not_of(separators, k)) != std::string::npos;) {
    const bool quoted = text[k] == '"' || text[k] == '\'';
    const std::size_t end = std::min(
        quoted ? text.find(text[k], k + 1) : text.find_first_of(separators, k), text.size());
    words.push_back(quoted ? text.substr(k + 1, end - k - 1) : text.substr(k, end - k));
    k = end + 1;
  }
}

void set_ampl_option(std::string name, const std::string& value, SolveArguments& arguments) {
  std::ranges::replace(name, '_', '-');
  const auto is_it = [&](const sgcut::OptionInfo& option) {
    return option.for_search && option.name == name;
  };
  if (name == "certificate") {
    // The tools throw the solution away if the run ends with an error, so a slip is caught first.
    std::error_code absent;
    if (!std::filesystem::is_directory(std::filesystem::absolute(value, absent).parent_path(),
                                       absent) &&
        !value.empty())
      throw sgcut::Error(SGC_ERROR_IO,
                         fmt::format("cannot write {}: its folder does not exist", value));
    arguments.certificate_file = value;
  } else if (name == "threads") {
    arguments.threads = sgc::parse_integer(value).value_or(0);
  } else if (std::ranges::any_of(known_options(), is_it) && name != "keep-proof" &&
             name != "checkpoint") {
    arguments.settings[name] = value;
  } else {
    throw sgcut::Error(SGC_ERROR_ARGUMENT,
                       fmt::format("{} is no option; there are certificate, and those of a search "
                                   "such as time_limit and gap",
                                   sgc::quote(name)));
  }
}

// The options of the command line come after those of the environment, and so win.
SolveArguments ampl_arguments(const std::string& stub, std::span<const std::string> given) {
  SolveArguments arguments;
  arguments.file = stub + ".nl";
  arguments.global = true;
  std::vector<std::string> words;
  if (const char* text = std::getenv("sgcut_options")) add_option_words(text, words);
  for (const std::string& word : given) {
    const std::size_t sign = word.find('=');
    words.push_back(word.substr(0, sign));
    if (sign != std::string::npos) words.push_back(word.substr(sign + 1));
  }
  if (words.size() % 2 == 1)
    throw sgcut::Error(
        SGC_ERROR_ARGUMENT,
        fmt::format("an option lacks its value; the last word is {}", sgc::quote(words.back())));
  for (std::size_t k = 0; k < words.size(); k += 2)
    set_ampl_option(words[k], words[k + 1], arguments);
  return arguments;
}

// Only a proved optimum is below 200, since the tools call all of those optimal.
int result_code(const SolveReport& report) {
  const int limit = report.solution ? 400 : 470;
  switch (report.status) {
    case sgcut::Status::optimal: return 0;
    case sgcut::Status::infeasible: return 200;
    case sgcut::Status::unbounded: return 300;
    case sgcut::Status::interrupted: return limit + 1;
    case sgcut::Status::time_limit: return limit + 2;
    case sgcut::Status::node_limit: return limit + 4;
    default: return limit;
  }
}

std::string ampl_message(const SolveReport& report) {
  std::string text =
      fmt::format("sgcut {}: {}", sgcut::version(), sgcut::status_name(report.status));
  if (report.solution) text += fmt::format("; objective {:.10g}", report.solution->value);
  if (report.bound)
    text +=
        "; proved bound " + bound_text(*report.bound, report.sense == sgcut::Sense::maximise, 10);
  text += fmt::format("; {} nodes\n", report.nodes.value_or(0));
  for (const std::string& said : report.notes) text += printable(said) + "\n";
  return text;
}

// Dual values cost a local solve, so only the optimum of a continuous program gets them.
std::vector<double> ampl_duals(const SolveJob& job, Index rows) {
  if (!job.program || !job.report.solution || job.report.status != sgcut::Status::optimal ||
      job.program->row_count() != rows)
    return {};
  for (Index j = 0; j < job.program->variable_count(); ++j) {
    if (job.program->variable_type({j}) != sgcut::VariableType::continuous) return {};
  }
  try {
    return rows > 0 ? job.program->duals(job.report.solution->x).rows : std::vector<double>();
  } catch (const sgcut::Error& error) {
    note(fmt::format("there are no dual values: {}", error.what()));
    return {};
  }
}

std::string sol_text(const AmplHeader& header, const SolveJob& job) {
  const SolveReport& report = job.report;
  const std::vector<double> duals = ampl_duals(job, header.rows);
  const std::vector<double> x = report.solution ? report.solution->x : std::vector<double>();
  std::string text = ampl_message(report) + "\n";
  if (!header.options.empty()) {
    text +=
        fmt::format("Options\n{}\n", header.options.size() + (header.tolerance.empty() ? 0 : 2));
    for (const Index option : header.options) text += fmt::format("{}\n", option);
    text += fmt::format("{}\n{}\n{}\n{}\n", header.rows, duals.size(), header.variables, x.size());
    if (!header.tolerance.empty()) text += header.tolerance + "\n";
  }
  for (const std::vector<double>* values : {&duals, &x}) {
    for (const double value : *values) text += fmt::format("{}\n", value);
  }
  text += fmt::format("objno 0 {}\n", result_code(report));
  // The numbers say that it is one real value of the objective, with a name of 9 letters and no
  // table.
  if (report.bound) text += fmt::format("suffix 6 1 10 0 0\nbestbound\n0 {}\n", *report.bound);
  return text;
}

}  // namespace

int solve_for_ampl(std::span<const std::string> words) {
  const std::string stub =
      words[0].substr(0, words[0].size() - (words[0].ends_with(".nl") ? 3 : 0));
  const SolveArguments arguments = ampl_arguments(stub, words.subspan(2));
  SolveJob job(arguments);
  const int status = run_search(arguments, job);
  fmt::print("{}", ampl_message(job.report));
  write_file(stub + ".sol", sol_text(AmplHeader(arguments.file), job));
  return status;
}

}  // namespace cli

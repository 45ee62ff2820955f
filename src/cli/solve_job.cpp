#include "solve_job.hpp"

#include <cstdlib>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "base/text.hpp"
#include "output.hpp"
#include "setup.hpp"

namespace cli {

SolveJob::SolveJob(const SolveArguments& arguments) : arguments_(arguments) {
  protect_files({arguments.file},
                {arguments.lp_file, arguments.sdpa_file, arguments.certificate_file,
                 arguments.solution_file, arguments.trace_file, arguments.plot_file});
  // Only the certificate may replace the one that is resumed.
  protect_files({arguments.resume_file},
                {arguments.solution_file, arguments.trace_file, arguments.plot_file});
  sgcut::Solver solver{sgcut::Problem()};
  sgcut::Search search{sgcut::Problem()};
  configure(solver, arguments.settings);
  configure(search, arguments.settings);
  if (arguments.from_proximal && arguments.settings.contains("method"))
    note("--method has no effect with --from-proximal");
  const bool kelley = solver.option("method") == "kelley" || arguments.from_proximal;
  for (const sgcut::OptionInfo& option : known_options()) {
    if (!arguments.settings.contains(option.name) || option.for_reader) continue;
    if (!(arguments.global ? option.for_search : option.for_solver)) {
      note(fmt::format("--{} has no effect {} --global", option.name,
                       arguments.global ? "with" : "without"));
    } else if (!kelley && option.description.starts_with("Kelley")) {
      note(fmt::format("--{} has no effect without --method kelley", option.name));
    }
  }
  if (const std::string limit = solver.option("time-limit"); limit != "none")
    limit_ = std::strtod(limit.c_str(), nullptr);
}

template <class Read>
auto SolveJob::in_time(Read read) -> std::optional<decltype(read())> {
  try {
    return read();
  } catch (const sgcut::Error& error) {
    if (error.code() != SGC_ERROR_TIME_LIMIT) throw;
    add_notes({"the time ran out while the file was being read"});
    return std::nullopt;
  }
}

std::optional<sgcut::Problem> SolveJob::read() {
  return in_time([&] {
    sgcut::Problem problem = read_problem(arguments_.file, arguments_.settings, &report.notes);
    report.sense = problem.sense();
    report.program = problem.has_program();
    report.sparse = problem.is_spca();
    report.maxcut = report.program && !arguments_.json && sgcut::Program::of(problem).is_maxcut();
    if (problem.block_count() > 0 && problem.trace_bound(0) < sgcut::infinity)
      report.trace_bound = problem.trace_bound(0);
    return problem;
  });
}

std::optional<sgcut::Search> SolveJob::read_for_search() {
  auto found =
      in_time([&] { return read_program(arguments_.file, arguments_.settings, &report.notes); });
  if (!found) return std::nullopt;
  program = std::move(*found);
  if (!program) {
    const auto problem = read();
    return problem ? std::make_optional<sgcut::Search>(*problem) : std::nullopt;
  }
  report.sense = program->sense();
  report.program = true;
  report.maxcut = program->is_maxcut();
  return std::make_optional<sgcut::Search>(*program);
}

void SolveJob::add_notes(const std::vector<std::string>& notes) {
  for (const std::string& text : notes) {
    if (sgc::add_once(report.notes, text)) note(text);
  }
}

int SolveJob::print(int status) {
  report.seconds = elapsed();
  arguments_.json ? print_json(report) : print_summary(report);
  return status;
}

}  // namespace cli

#include <algorithm>
#include <chrono>
#include <filesystem>

#include "base/text.hpp"
#include "output.hpp"
#include "progress.hpp"
#include "report.hpp"
#include "setup.hpp"

namespace cli {
namespace {

// One time limit covers reading, set-up, every run and the LP.
class Clock {
 public:
  explicit Clock(const std::string& limit)
      : limit_(limit == "none" ? sgcut::infinity : std::strtod(limit.c_str(), nullptr)) {}
  double elapsed() const {
    return std::chrono::duration<double>(std::chrono::steady_clock::now() - start_).count();
  }
  double remaining() const { return std::max(limit_ - elapsed(), 0.0); }

 private:
  std::chrono::steady_clock::time_point start_ = std::chrono::steady_clock::now();
  double limit_;
};

// Refuses bad options before a long read, and returns the time limit.
std::string check_options(const SolveArguments& arguments) {
  for (const std::string& output :
       {arguments.lp_file, arguments.sdpa_file, arguments.certificate_file, arguments.solution_file,
        arguments.trace_file, arguments.plot_file}) {
    std::error_code absent;
    if (std::filesystem::is_regular_file(output, absent) &&
        std::filesystem::equivalent(output, arguments.file, absent)) {
      throw sgcut::Error(SGC_ERROR_ARGUMENT, output + " is the input, and would be overwritten");
    }
  }
  sgcut::Solver trial{sgcut::Problem()};
  configure(trial, arguments.settings);
  for (const sgcut::OptionInfo& option : sgcut::option_table()) {
    const bool idle = trial.option("method") != "kelley" && !arguments.from_proximal;
    if (idle && option.description.starts_with("Kelley") &&
        arguments.settings.contains(option.name)) {
      note(fmt::format("--{} has no effect without --method kelley", option.name));
    }
  }
  return trial.option("time-limit");
}

void run(sgcut::Solver& solver, const SolveArguments& arguments, const Clock& clock,
         Progress& progress) {
  const Interruptible interruptible(&solver);
  double offset = 0;
  solver.set_progress_callback([&] { progress.record(solver, offset); });
  const auto solve_within = [&](double seconds) {
    offset = clock.elapsed();
    progress.next_run();
    solver.set_options({.time_limit = seconds});
    return solver.solve();
  };
  bool more = true;
  if (arguments.from_proximal) {
    const std::string rounds = solver.option("max-iterations");
    solver.set_option("max-iterations", "none");
    solver.set_options({.method = sgcut::Method::proximal});
    const sgcut::Status status = solve_within(clock.remaining() / 2);
    more = status == sgcut::Status::optimal || status == sgcut::Status::time_limit ||
           status == sgcut::Status::stalled;
    solver.set_option("max-iterations", rounds);
    solver.set_options({.method = sgcut::Method::kelley});
  }
  if (more) solve_within(clock.remaining());
  solver.set_progress_callback({});
  progress.finish();
}

void collect(sgcut::Solver& solver, SolveReport& report) {
  const sgcut::ProblemRef problem = solver.problem();
  report.status = solver.status();
  report.bound = solver.bound();
  report.estimate = solver.estimate();
  report.primal = solver.primal_value();
  report.gap = solver.gap();
  report.iterations = solver.iterations();
  report.solution = solver.solution();
  if (problem.block_count() > 0 && problem.trace_bound(0) < sgcut::infinity) {
    report.trace_bound = problem.trace_bound(0);
  }
  report.violation = solver.solution_violation();
  report.program = problem.has_program();
  report.sparse = report.solution && !report.program && problem.l1_bound(0) < sgcut::infinity;
  if (report.program || (report.sparse && !problem.name(0, 0).empty()))
    report.names = solver.solution_names();
  for (const std::string& text : solver.notes()) {
    note(text);
    report.notes.push_back(text);
  }
}

}  // namespace

int solve(const SolveArguments& arguments) {
  const Clock clock(check_options(arguments));
  SolveReport report;
  const auto print = [&] {
    report.seconds = clock.elapsed();
    arguments.json ? print_json(report) : print_summary(report);
  };
  std::optional<sgcut::Solver> solver;
  try {
    solver.emplace(read_problem(arguments.file, arguments.settings, &report.notes));
  } catch (const sgcut::Error& error) {
    if (error.code() != SGC_ERROR_TIME_LIMIT) throw;
    note(report.notes.emplace_back("the time ran out while the file was being read"));
    print();
    return finished;
  }
  configure(*solver, arguments.settings);
  choose_threads(solver->problem(), arguments.threads);
  report.sense = solver->problem().sense();
  Progress progress(report.sense == sgcut::Sense::maximise);
  run(*solver, arguments, clock, progress);
  collect(*solver, report);

  Chores chores;
  std::optional<sgcut::Lp> lp;
  chores.run(!arguments.certificate_file.empty(),
             [&] { solver->write_certificate(arguments.certificate_file); });
  chores.run(!arguments.solution_file.empty(),
             [&] { solver->write_solution(arguments.solution_file); });
  chores.run(!arguments.sdpa_file.empty(),
             [&] { solver->problem().write_sdpa(arguments.sdpa_file); });
  chores.run(!arguments.trace_file.empty(),
             [&] { write_file(arguments.trace_file, progress.csv()); });
  chores.run(!arguments.plot_file.empty(), [&] {
    write_file(arguments.plot_file, progress.svg(std::filesystem::path(arguments.file).filename()));
  });
  chores.run(arguments.solve_lp || !arguments.lp_file.empty(), [&] {
    lp.emplace(*solver);
    report.lp = {lp->row_count(), lp->column_count(), lp->cut_count()};
  });
  chores.run(lp && !arguments.lp_file.empty(), [&] {
    lp->write(arguments.lp_file);
    if (sgc::plain_name(arguments.lp_file).ends_with(".mps") &&
        report.sense == sgcut::Sense::maximise) {
      note(report.notes.emplace_back(
          "the MPS file says OBJSENSE MAX, which glpsol refuses and Clp ignores, so that it "
          "minimises; give glpsol an .lp file, and Clp the flag -max"));
    }
  });
  chores.run(lp && arguments.solve_lp && report.status != sgcut::Status::interrupted, [&] {
    report.lp->status = lp->solve(clock.remaining());
    report.lp->value = lp->value();
  });
  print();
  return chores.exit_status();
}

}  // namespace cli

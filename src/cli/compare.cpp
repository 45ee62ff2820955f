// This file implements the experiments of Section 6 of the paper. The gap closed by a value v is
// 100 (v − first) / (sdp − first), where `first` is the first master over the LP cone.
#include <algorithm>
#include <cmath>
#include <cstddef>
#include <filesystem>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "interruptible.hpp"
#include "output.hpp"
#include "plot.hpp"
#include "setup.hpp"

namespace cli {
namespace {

struct Strategy {
  std::string name;
  sgcut::SolverOptions options;
};

struct Outcome {
  sgcut::Status status;
  Index iterations;
  double seconds;
  std::optional<double> bound;
  std::optional<double> value;  // This is the best master's value, or the proximal method's bound.
  std::vector<Point> course;    // This is the gap closed over time.

  double closed_at(double time) const {
    const auto next = std::ranges::upper_bound(course, time, {}, &Point::x);
    return next == course.begin() ? 0 : next[-1].y;
  }
};

struct Instance {
  std::string name;
  double first;
  double sdp;
  // Each strategy has an outcome, unless a Ctrl-C came before it finished.
  std::vector<Outcome> outcomes;
};

sgcut::Status solve_until_ctrl_c(sgcut::Solver& solver) {
  const Interruptible interruptible(&solver);
  return solver.solve();
}

std::vector<Strategy> list_strategies(const CompareArguments& arguments) {
  std::vector<Strategy> strategies;
  for (const std::string& cone : arguments.cones) {
    for (const std::string& gauge : arguments.gauges) {
      for (const std::string& rank : arguments.ranks) {
        if (gauge == "1" && rank != arguments.ranks[0]) {
          continue;  // The eigencut has rank one anyway.
        }
        strategies.push_back({fmt::format("{}, gauge {}, rank {}", cone, gauge, rank),
                              {.method = sgcut::Method::kelley,
                               .plain = true,
                               .cone = cone,
                               .gauge = gauge,
                               .rank = rank}});
        sgcut::Solver(sgcut::Problem()).set_options(strategies.back().options);
      }
    }
  }
  strategies.push_back({"Kelley, default", {.method = sgcut::Method::kelley}});
  strategies.push_back({"proximal", {.method = sgcut::Method::proximal}});
  return strategies;
}

Outcome run(const sgcut::Problem& problem, const Settings& settings, const Strategy& strategy,
            const Instance& instance) {
  sgcut::Solver solver(problem, strategy.options);
  configure(solver, settings);
  const double sign = problem.sense() == sgcut::Sense::minimise ? 1 : -1;
  const double span = instance.sdp - instance.first;
  Outcome outcome{};
  solver.set_progress_callback([&] {
    const auto value =
        strategy.options.method == sgcut::Method::kelley ? solver.estimate() : solver.bound();
    if (!value || (outcome.value && sign * *value <= sign * *outcome.value)) return;
    outcome.value = value;
    const bool no_gap = sign * span <= 1e-6 * std::abs(instance.sdp);
    outcome.course.push_back(
        {solver.seconds(),
         no_gap ? 100 : std::clamp(100 * (*value - instance.first) / span, 0.0, 100.0)});
  });
  outcome.status = solve_until_ctrl_c(solver);
  outcome.iterations = solver.iterations();
  outcome.seconds = solver.seconds();
  outcome.bound = solver.bound();
  return outcome;
}

// This returns the two values that gap closed refers to. They get more time than a strategy does.
std::optional<Instance> measure(const sgcut::Problem& problem, const std::string& path,
                                double limit) {
  const double seconds = std::max(5 * limit, 60.0);
  sgcut::Solver first(
      problem,
      {.method = sgcut::Method::kelley, .time_limit = seconds, .max_iterations = 1, .plain = true});
  sgcut::Solver sdp(problem, {.gap = 1e-5, .time_limit = seconds});
  solve_until_ctrl_c(first);
  solve_until_ctrl_c(sdp);
  if (Interruptible::interrupted()) return std::nullopt;
  if (sdp.status() != sgcut::Status::optimal) {
    note(fmt::format("{}: the SDP ended as {}, so its value is uncertain", path,
                     sgcut::status_name(sdp.status())));
  }
  const auto start = first.estimate();
  const auto end = sdp.bound() ? sdp.bound() : sdp.estimate();
  if (!start || !end) {
    throw sgcut::Error(SGC_ERROR_ARGUMENT,
                       path +
                           ": there is no gap to close, because the first LP or the SDP has no "
                           "finite value; --trace-bound may give them one");
  }
  return Instance{std::filesystem::path(path).filename(), *start, *end, {}};
}

// The mean is over the instances on which the strategy finished. The first instance is always among
// them.
double mean_closed(const std::vector<Instance>& instances, std::size_t strategy, double time) {
  double sum = 0;
  double count = 0;
  for (const Instance& instance : instances) {
    if (strategy >= instance.outcomes.size()) continue;
    sum += instance.outcomes[strategy].closed_at(time);
    ++count;
  }
  return sum / count;
}

void print_table(const std::vector<Strategy>& strategies, const std::vector<Instance>& instances,
                 double limit) {
  fmt::print("Gap closed, in percent, within {:g} s\n\n{:<28}", limit, "strategy");
  for (const Instance& instance : instances) fmt::print("  {:>10}", printable(instance.name));
  fmt::print("  {:>8}\n", "mean");
  const auto print_row = [&](std::string_view label, auto cell) {
    fmt::print("{:<28}", label);
    for (const Instance& instance : instances) {
      fmt::print("  {:>{}}", cell(instance), std::max<std::size_t>(instance.name.size(), 10));
    }
  };
  for (std::size_t k = 0; k < strategies.size(); ++k) {
    print_row(strategies[k].name, [&](const Instance& instance) {
      return k >= instance.outcomes.size()
                 ? "-"
                 : fmt::format("{:.2f}", instance.outcomes[k].closed_at(sgcut::infinity));
    });
    fmt::print("  {:>8.2f}\n", mean_closed(instances, k, sgcut::infinity));
  }
  print_row("first LP",
            [](const Instance& instance) { return fmt::format("{:.7g}", instance.first); });
  fmt::print("\n");
  print_row("SDP value",
            [](const Instance& instance) { return fmt::format("{:.7g}", instance.sdp); });
  fmt::print("\n");
}

std::string csv(const std::vector<Strategy>& strategies, const std::vector<Instance>& instances) {
  std::string text =
      "file,strategy,status,iterations,seconds,first_lp,sdp,value,bound,gap_closed\n";
  for (const Instance& instance : instances) {
    for (std::size_t k = 0; k < instance.outcomes.size(); ++k) {
      const Outcome& outcome = instance.outcomes[k];
      text += fmt::format("{},{},{},{},{:.3f},{},{},{},{},{:.4f}\n", csv_text(instance.name),
                          csv_text(strategies[k].name), sgcut::status_name(outcome.status),
                          outcome.iterations, outcome.seconds, instance.first, instance.sdp,
                          csv_number(outcome.value), csv_number(outcome.bound),
                          outcome.closed_at(sgcut::infinity));
    }
  }
  return text;
}

std::string svg(const std::vector<Strategy>& strategies, const std::vector<Instance>& instances,
                double limit) {
  constexpr int samples = 300;
  const double start = std::pow(10.0, std::ceil(std::log10(limit)) - 3);
  Panel panel{{"seconds", true}, {"gap closed (%)"}, {}};
  for (std::size_t k = 0; k < strategies.size(); ++k) {
    Series& series = panel.series.emplace_back(Series{strategies[k].name, {}});
    for (int step = 0; step <= samples; ++step) {
      const double time = start * std::pow(limit / start, 1.0 * step / samples);
      series.points.push_back({time, mean_closed(instances, k, time)});
    }
  }
  return draw(instances.size() == 1 ? instances[0].name
                                    : fmt::format("Mean of {} instances", instances.size()),
              {panel});
}

// This ends early at a Ctrl-C, with the runs that have finished.
std::vector<Instance> run_all(std::vector<sgcut::Problem>& problems,
                              const CompareArguments& arguments, const Settings& settings,
                              const std::vector<Strategy>& strategies, double limit) {
  const Interruptible interruptible;
  std::vector<Instance> instances;
  for (sgcut::Problem& problem : problems) {
    const bool maximise = (problem.sense() == sgcut::Sense::maximise) != arguments.flip_sense;
    problem.set_sense(maximise ? sgcut::Sense::maximise : sgcut::Sense::minimise);
    choose_threads(problem, arguments.threads);
    std::optional<Instance> instance = measure(problem, arguments.files[instances.size()], limit);
    if (!instance) break;
    for (const Strategy& strategy : strategies) {
      const Outcome outcome = run(problem, settings, strategy, *instance);
      if (outcome.status == sgcut::Status::interrupted) break;
      instance->outcomes.push_back(outcome);
      fmt::print(stderr, "{}: {}: {:.2f}%\n", printable(instance->name), strategy.name,
                 outcome.closed_at(sgcut::infinity));
    }
    if (instance->outcomes.empty()) break;
    instances.push_back(std::move(*instance));
  }
  return instances;
}

}  // namespace

int compare(const CompareArguments& arguments) {
  std::vector<Strategy> strategies = list_strategies(arguments);
  const double limit = arguments.time_limit;
  if (!(limit > 0 && limit < sgcut::infinity)) {
    throw sgcut::Error(SGC_ERROR_ARGUMENT, "compare needs a positive, finite --time-limit");
  }
  protect_files(arguments.files, {arguments.csv_file, arguments.plot_file});
  Settings settings = arguments.settings;
  settings["time-limit"] = fmt::format("{}", limit);
  std::vector<sgcut::Problem> problems;
  for (const std::string& path : arguments.files)
    problems.push_back(read_problem(path, arguments.settings));

  const std::vector<Instance> instances = run_all(problems, arguments, settings, strategies, limit);
  if (Interruptible::interrupted()) {
    note(instances.empty() ? "interrupted before any run had finished"
                           : "interrupted; only the runs that finished are shown");
  }
  if (instances.empty()) return finished;
  strategies.resize(instances[0].outcomes.size());
  print_table(strategies, instances, limit);
  Chores chores;
  chores.run(!arguments.csv_file.empty(),
             [&] { write_file(arguments.csv_file, csv(strategies, instances)); });
  chores.run(!arguments.plot_file.empty(),
             [&] { write_file(arguments.plot_file, svg(strategies, instances, limit)); });
  return chores.exit_status();
}

}  // namespace cli

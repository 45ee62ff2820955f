// This file implements the sgcut command: its flags, and how errors become exit statuses.
#include <CLI/CLI.hpp>
#include <csignal>
#include <cstdio>
#include <exception>
#include <new>
#include <set>
#include <string>
#include <vector>
#ifdef __GLIBC__
#include <malloc.h>
#endif

#include "base/text.hpp"
#include "commands.hpp"
#include "output.hpp"
#include "setup.hpp"

namespace cli {
namespace {

std::string uncapitalised(const std::string& text) {
  return sgc::lower_case(text.substr(0, 1)) + text.substr(1);
}

// This adds a flag for each option of the library's table that `wanted` picks.
template <class Wanted>
void add_table_options(CLI::App& command, Settings& settings, Wanted wanted) {
  for (const sgcut::OptionInfo& option : known_options()) {
    // Other flags set these, or they are of use to programs alone.
    const std::set<std::string> hidden{"warm-start", "threads", "keep-proof", "checkpoint"};
    if (!wanted(option) || hidden.contains(option.name)) continue;
    const std::string name = option.name;
    CLI::Option* added = nullptr;
    if (option.type != "boolean") {
      const auto store = [&settings, name](const std::string& value) { settings[name] = value; };
      const std::string help = fmt::format("{} [{}; default {}]", option.description, option.values,
                                           option.default_value);
      added = command.add_option_function<std::string>("--" + name, store, help);
      added->type_name(option.type == "text" ? "TEXT" : "NUMBER");
    } else if (option.default_value == "true") {
      added = command.add_flag_callback(
          "--no-" + name, [&settings, name] { settings[name] = "false"; },
          "Do not " + uncapitalised(option.description));
    } else {
      added = command.add_flag_callback(
          "--" + name, [&settings, name] { settings[name] = "true"; }, option.description);
    }
    added->group(option.for_solver || option.for_search ? "Solving" : "Reading");
  }
}

void add_threads(CLI::App& command, Index& threads) {
  command
      .add_option("--threads", threads,
                  "The most threads, for the nodes of a search or for a large block; default 1.")
      ->check(CLI::Range(1, 4096));
}

void add_solve(CLI::App& app, SolveArguments& arguments) {
  CLI::App& command =
      *app.add_subcommand("solve", "Prove a bound on the problem in a file, or its optimum.");
  command
      .add_option("FILE", arguments.file,
                  "LP, MPS, .nl, QPLIB, graph, BoxQP, table, SDPA or CBF, plain or gzipped; - is "
                  "standard input.")
      ->required();
  CLI::Option* global =
      command
          .add_flag("--global", arguments.global,
                    "Find the global optimum, by branch-and-cut. Without this you get a bound.")
          ->group("Solving");
  add_table_options(command, arguments.settings, [](const auto&) { return true; });
  add_threads(command, arguments.threads);
  command
      .add_flag("--from-proximal", arguments.from_proximal,
                "Run the proximal method, then Kelley's from its compact LP.")
      ->group("Solving");
  const auto output = [&](const char* flag, std::string& path, const char* help) {
    command.add_option(flag, path, help)->type_name("FILE")->group("Output");
  };
  command.add_flag("--solve-lp", arguments.solve_lp, "Solve the compact LP with GLPK.")
      ->group("Output");
  output("--write-lp", arguments.lp_file, "Write the compact LP, as .lp or .mps.");
  output("--write-sdpa", arguments.sdpa_file, "Write the problem in SDPA's sparse format.");
  output("--write-certificate", arguments.certificate_file,
         "Write the proof, for sgcut verify or sgcut-check.");
  output("--write-solution", arguments.solution_file,
         "Write the solution, with a name and a value on each line.");
  output("--trace", arguments.trace_file, "Write the progress as CSV.");
  output("--plot", arguments.plot_file, "Draw the progress as SVG.");
  command.add_flag("--json", arguments.json, "Print the result as JSON.")->group("Output");
  for (CLI::Option* flag : {global,
                            command
                                .add_option("--resume", arguments.resume_file,
                                            "Go on with the search in this certificate.")
                                ->type_name("FILE"),
                            command
                                .add_option("--start", arguments.start_file,
                                            "Begin a search with the solution in this file.")
                                ->type_name("FILE")}) {
    flag->group("Solving")->excludes("--from-proximal", "--solve-lp", "--write-lp", "--write-sdpa");
  }
}

void add_separate(CLI::App& app, SeparateArguments& arguments) {
  CLI::App& command =
      *app.add_subcommand("separate", "Find the optimal cut for a symmetric matrix.");
  command.add_option("FILE", arguments.file, "The matrix, as a table.")->required();
  command
      .add_option("--gauge", arguments.gauge,
                  "A number p >= 1, inf, kyfan:K, kyfan-dual:K or owl:w1,w2,...")
      ->capture_default_str();
  command.add_option("--rank", arguments.rank, "all, a count, a window such as 90%, or random.")
      ->capture_default_str();
  auto* support = command.add_option("--support", arguments.support,
                                     "Use only these indices, from 1, as in 1,3,4.");
  support->delimiter(',')->allow_extra_args(false);
  auto* most =
      command.add_option("--max-support", arguments.max_support, "Use at most this many indices.")
          ->excludes(support);
  command
      .add_option("--pattern", arguments.pattern_file,
                  "Use only the diagonal and the entries that are not zero in this table.")
      ->type_name("FILE")
      ->excludes(support)
      ->excludes(most);
  command.add_option("--seed", arguments.seed, "Seeds a random rank.");
  command.add_flag("--json", arguments.json, "Print the result as JSON.");
}

void add_compare(CLI::App& app, CompareArguments& arguments) {
  CLI::App& command =
      *app.add_subcommand("compare", "Run several strategies for the same time each.");
  command.add_option("FILE", arguments.files, "The problems.")->required();
  add_table_options(command, arguments.settings, [](const sgcut::OptionInfo& option) {
    return (option.for_reader && !option.for_solver) || option.name == "master" ||
           option.name == "seed";
  });
  command.add_option("--time-limit", arguments.time_limit, "Seconds for each run.")
      ->capture_default_str()
      ->group("Solving");
  add_threads(command, arguments.threads);
  const auto list = [&](const char* flag, std::vector<std::string>& values, const char* help) {
    command.add_option(flag, values, help)
        ->allow_extra_args(false)
        ->capture_default_str()
        ->group("Solving");
  };
  list("--cone", arguments.cones, "A starting cone for plain Kelley; may be repeated.");
  list("--gauge", arguments.gauges, "A gauge; may be repeated.");
  list("--rank", arguments.ranks, "A rank rule; may be repeated.");
  command
      .add_flag("--flip-sense", arguments.flip_sense,
                "Minimise in place of maximising, as the paper's SPCA runs did.")
      ->group("Solving");
  command.add_option("--csv", arguments.csv_file, "Write every run as CSV.")
      ->type_name("FILE")
      ->group("Output");
  command.add_option("--plot", arguments.plot_file, "Draw the mean gap closed over time as SVG.")
      ->type_name("FILE")
      ->group("Output");
}

void add_verify(CLI::App& app, VerifyArguments& arguments) {
  CLI::App& command =
      *app.add_subcommand("verify", "Prove a certificate's claim again, without solving.");
  command.add_option("FILE", arguments.file, "The problem, read with the same options as before.")
      ->required();
  command.add_option("CERTIFICATE", arguments.certificate_file, "From solve --write-certificate.")
      ->required();
  add_table_options(command, arguments.settings,
                    [](const auto& option) { return option.for_reader && !option.for_solver; });
  command.add_flag("--json", arguments.json, "Print the result as JSON.");
}

void add_generate(CLI::App& app, GenerateArguments& arguments) {
  CLI::App& command = *app.add_subcommand(
      "generate", "Write a random BoxQP, graph, or correlation matrix for SPCA.");
  command.add_option("KIND", arguments.kind, "The kind of problem.")
      ->required()
      ->check(CLI::IsMember({"boxqp", "maxcut", "spca"}));
  command.add_option("--size", arguments.size, "The number of variables, or of nodes.")
      ->capture_default_str();
  command
      .add_option("--density", arguments.density,
                  "The share of Q that is filled, or of the pairs that are edges.")
      ->capture_default_str();
  command.add_option("--seed", arguments.seed, "The same seed gives the same problem.")
      ->capture_default_str();
  command.add_option("-o,--output", arguments.output_file, "In place of standard output.")
      ->type_name("FILE");
}

int run(int count, char** words) {
  // The threads of the BLAS spin, so nothing gets more than one unless it asks.
  sgcut::set_blas_threads(1);
  if (count > 2 && std::string(words[2]) == "-AMPL")
    return solve_for_ampl(std::vector<std::string>(words + 1, words + count));
  CLI::App app(
      "Solves quadratic and semidefinite programs, with a proof that anyone can check again.",
      "sgcut");
  app.set_version_flag("-v,--version", "sgcut " + sgcut::version());
  app.require_subcommand(0, 1);
  SolveArguments for_solve;
  SeparateArguments for_separate;
  CompareArguments for_compare;
  VerifyArguments for_verify;
  GenerateArguments for_generate;
  add_solve(app, for_solve);
  add_separate(app, for_separate);
  add_compare(app, for_compare);
  add_verify(app, for_verify);
  add_generate(app, for_generate);
  // A subcommand would inherit a footer that came before it.
  app.footer(
      "For example: sgcut solve model.lp --global --write-certificate proof\n"
      "Then sgcut verify model.lp proof checks that fast, and sgcut-check proof exactly.\n"
      "AMPL, Pyomo and JuMP call it as: sgcut STUB -AMPL [NAME=VALUE ...]");
  try {
    app.parse(count, words);
  } catch (const CLI::ParseError& error) {
    return app.exit(error) == 0 ? finished : bad_input;
  }
  for_solve.global |= !for_solve.resume_file.empty() || !for_solve.start_file.empty();
  if (app.got_subcommand("solve")) return for_solve.global ? search(for_solve) : solve(for_solve);
  if (app.got_subcommand("separate")) return separate(for_separate);
  if (app.got_subcommand("compare")) return compare(for_compare);
  if (app.got_subcommand("verify")) return verify(for_verify);
  if (app.got_subcommand("generate")) return generate(for_generate);
  fmt::print(stderr, "{}", app.help());
  return bad_input;
}

}  // namespace
}  // namespace cli

int main(int count, char** words) {
  // Past a limit on file size, a write should fail like any other and not end the process.
  std::signal(SIGXFSZ, SIG_IGN);
#ifdef __GLIBC__
  // GLPK's memory is freed after every LP. Keeping it mapped halves the time of a small master.
  mallopt(M_TRIM_THRESHOLD, 64 << 20);
  mallopt(M_MMAP_THRESHOLD, 16 << 20);
#endif
  try {
    const int status = cli::run(count, words);
    if (std::fflush(stdout) == 0 && std::ferror(stdout) == 0) return status;
    cli::complain("cannot write to standard output");
  } catch (const sgcut::Error& error) {
    cli::complain(error.what());
    const auto code = error.code();
    if (code == SGC_ERROR_ARGUMENT || code == SGC_ERROR_LIMIT || code == SGC_ERROR_FORMAT ||
        code == SGC_ERROR_IO) {
      return cli::bad_input;
    }
  } catch (const std::bad_alloc&) {
    cli::complain("out of memory");
  } catch (const std::exception& error) {
    cli::complain(error.what());
  }
  return cli::failed;
}

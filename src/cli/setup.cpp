#include "setup.hpp"

#include <algorithm>
#include <array>
#include <filesystem>
#include <optional>
#include <string>
#include <system_error>
#include <thread>
#include <vector>

#include "output.hpp"

namespace cli {
namespace {

// Below this order, handing work to a second thread takes longer than the work.
constexpr Index least_threaded_order = 700;

template <class Handle>
void apply(Handle& handle, const Settings& settings, bool sgcut::OptionInfo::*takes) {
  for (const sgcut::OptionInfo& option : known_options()) {
    if (option.*takes && settings.contains(option.name)) {
      handle.set_option(option.name, settings.at(option.name));
    }
  }
}

void pass_on(const sgcut::Reader& reader, std::vector<std::string>* notes) {
  const std::vector<std::string> said = reader.notes();
  for (const std::string& text : said) note(text);
  if (notes != nullptr) *notes = said;
}

}  // namespace

const std::vector<sgcut::OptionInfo>& known_options() {
  static const std::vector<sgcut::OptionInfo> table = sgcut::option_table();
  return table;
}

std::optional<sgcut::Program> read_program(const std::string& path, const Settings& settings,
                                           std::vector<std::string>* notes) {
  // A pipe cannot be read a second time, if it turns out to hold no program.
  std::error_code absent;
  const auto is_set = [&](const char* option) { return settings.contains(option); };
  if (!std::filesystem::is_regular_file(path, absent) ||
      std::ranges::any_of(std::array{"trace-bound", "lmi", "sparsity", "mirrored", "triangles"},
                          is_set))
    return std::nullopt;
  sgcut::Reader reader;
  apply(reader, settings, &sgcut::OptionInfo::for_reader);
  try {
    sgcut::Program program = reader.read_program(path);
    pass_on(reader, notes);
    return program;
  } catch (const sgcut::Error& error) {
    if (error.code() != SGC_ERROR_ARGUMENT) throw;
    return std::nullopt;
  }
}

sgcut::Problem read_problem(const std::string& path, const Settings& settings,
                            std::vector<std::string>* notes) {
  sgcut::Reader reader;
  apply(reader, settings, &sgcut::OptionInfo::for_reader);
  sgcut::Problem problem = reader.read_problem(path);
  pass_on(reader, notes);
  return problem;
}

void configure(sgcut::Solver& solver, const Settings& settings) {
  apply(solver, settings, &sgcut::OptionInfo::for_solver);
}

void configure(sgcut::Search& search, const Settings& settings) {
  apply(search, settings, &sgcut::OptionInfo::for_search);
}

void choose_threads(const sgcut::ProblemRef& problem, Index most) {
  Index order = 0;
  for (Index b = 0; b < problem.block_count(); ++b) order = std::max(order, problem.block_order(b));
  const Index cores = std::clamp<Index>(std::thread::hardware_concurrency(), 1, most);
  sgcut::set_blas_threads(order < least_threaded_order ? 1 : cores);
}

}  // namespace cli

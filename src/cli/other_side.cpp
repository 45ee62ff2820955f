#include "other_side.hpp"

#include <optional>
#include <string>

#include "output.hpp"

namespace cli {

std::optional<std::string> advise_other_side(const SolveArguments& arguments, double seconds) {
  if (arguments.file == "-") return std::nullopt;
  const bool lmi = !arguments.settings.contains("lmi");
  try {
    sgcut::Reader reader({.lmi = lmi, .time_limit = seconds / 2});
    if (const auto format = arguments.settings.find("format"); format != arguments.settings.end())
      reader.set_option("format", format->second);
    const sgcut::Problem problem = reader.read_problem(arguments.file);
    sgcut::Solver solver(problem, {.time_limit = seconds / 2});
    if (solver.solve() != sgcut::Status::optimal || !solver.bound()) return std::nullopt;
    return fmt::format("{} --lmi, the other side of this problem has the proved {} bound {}",
                       lmi ? "with" : "without", lmi ? "lower" : "upper",
                       bound_text(solver.bound().value_or(0), !lmi));
  } catch (const sgcut::Error&) {
    return std::nullopt;  // The file is in another format, or is too large.
  }
}

}  // namespace cli

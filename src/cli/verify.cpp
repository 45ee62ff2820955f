#include <cmath>
#include <string>
#include <utility>

#include "output.hpp"
#include "report.hpp"
#include "setup.hpp"

namespace cli {

namespace {

std::pair<sgcut::VerdictWithValue, sgcut::Sense> judge(const VerifyArguments& arguments) {
  if (const auto program = read_program(arguments.file, arguments.settings))
    return {sgcut::verify(*program, arguments.certificate_file), program->sense()};
  const sgcut::Problem problem = read_problem(arguments.file, arguments.settings);
  return {sgcut::verify_with_value(problem, arguments.certificate_file), problem.sense()};
}

}  // namespace

int verify(const VerifyArguments& arguments) {
  const auto [verdict, sense] = judge(arguments);
  const bool upper = sense == sgcut::Sense::maximise;
  const auto trace = arguments.settings.find("trace-bound");
  const std::string given =
      trace == arguments.settings.end() ? "" : " for a trace of at most " + trace->second;
  const bool endless = verdict.value && std::isinf(*verdict.value);
  if (arguments.json) {
    print_json(verdict, sense);
  } else if (verdict.bound) {
    fmt::print("{} the {} bound {}{}.\n",
               verdict.holds ? "Proved" : "The claim is refused. Proved only",
               upper ? "upper" : "lower", bound_text(*verdict.bound, upper), given);
  } else if (verdict.holds && verdict.status == sgcut::Status::unsolved) {
    fmt::print("The certificate claims no bound yet.\n");
  } else if (verdict.holds && endless) {
    fmt::print("Proved that the problem is unbounded.\n");
  } else if (verdict.holds) {
    const bool ray = verdict.status == sgcut::Status::unbounded;
    fmt::print("{}{}.\n",
               ray ? "Checked a ray to a tolerance: the problem looks unbounded, if it is feasible"
                   : "Proved that the problem is infeasible",
               given);
  }
  if (verdict.value && !endless && !arguments.json) {
    fmt::print("Checked a solution of value {:.8g}{}.\n", *verdict.value,
               verdict.bound ? fmt::format(", which is {:.3g} from that bound",
                                           std::abs(*verdict.value - *verdict.bound))
                             : "");
  }
  if (!verdict.holds) complain(verdict.objection.c_str());
  return verdict.holds ? finished : failed;
}

}  // namespace cli

// A solution file has a name and a value on each line, after whatever heading its writer gives it.
#include <span>
#include <string>
#include <string_view>
#include <unordered_map>
#include <utility>
#include <vector>

#include "base/text.hpp"
#include "base/types.hpp"
#include "io/formats.hpp"
#include "io/scanner.hpp"

namespace sgc {
namespace {

// These stand for the objective in the files of MIPLIB and SCIP.
bool names_objective(std::string_view name) {
  return name == "=obj=" || name == "quadobjvar" || name == "qmatrixvar";
}

}  // namespace

Vector read_solution(const Source& source, std::span<const std::string> names) {
  std::unordered_map<std::string, Index> places;
  // Variables that share a name take its lines in order.
  std::vector<Index> namesakes(names.size(), -1);
  for (Index j = std::ssize(names) - 1; j >= 0; --j) {
    const auto [place, is_new] = places.try_emplace(name_in_solution_file(names[j]), j);
    if (!is_new) namesakes[j] = std::exchange(place->second, j);
  }
  Vector x(names.size());
  bool has_begun = false;
  bool in_heading = false;  // HiGHS's heading has figures of the run, and lasts until "# Columns".
  for (Scanner scanner(source, "", ""); scanner.next_line();) {
    const std::string name(scanner.word());
    if (name == "#") {
      if (scanner.peek() == "Rows") break;
      in_heading = scanner.peek() == "Primal";
    }
    if (in_heading) continue;
    const auto place = places.find(name);
    if (place == places.end()) {
      if (name == "Options") scanner.reject("this solution is in AMPL's form, which has no names");
      has_begun |= names_objective(name) || name == "objective";
      if (name.starts_with('#') || names_objective(name) || !parse_real(scanner.peek())) continue;
      scanner.reject("the model has no variable {}", quote(name));
    }
    if (place->second < 0) scanner.reject("{} is given twice", quote(name));
    x[place->second] = scanner.number("a value");
    place->second = namesakes[place->second];
    has_begun = true;
  }
  if (!has_begun) source.reject(0, "no line has the name of a variable and its value");
  return x;
}

}  // namespace sgc

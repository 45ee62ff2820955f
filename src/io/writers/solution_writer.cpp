#include <algorithm>
#include <string>

#include "base/output_file.hpp"
#include "io/formats.hpp"
#include "model/solution.hpp"
#include "relax/relaxation.hpp"

namespace sgc {

std::string solution_name(const Instance& instance, const Solution& solution, Index j) {
  if (instance.lifting) return instance.lifting->program->name(j);
  const Problem& problem = instance.problem;
  if (problem.scalars() > 0) return fmt::format("x{}", j + 1);
  const Block& block = problem.blocks()[0];
  const Index index = j + block.order - std::ssize(solution.x);
  return block.names.empty() || block.names[index].empty() ? fmt::format("x{}", j + 1)
                                                           : block.names[index];
}

// Other solvers part a line at white space, and they take the name =obj= for the value.
std::string name_in_solution_file(std::string name) {
  std::ranges::replace_if(
      name, [](unsigned char letter) { return letter <= ' '; }, '_');
  return name == "=obj=" ? name + '_' : name;
}

// The file has the form of MIPLIB's solutions.
void write_solution(const Instance& instance, const Solution& solution, const std::string& path) {
  OutputFile file(path);
  file.print("=obj= {}\n", solution.value);
  for (Index j = 0; j < std::ssize(solution.x); ++j)
    file.print("{} {}\n", name_in_solution_file(solution_name(instance, solution, j)),
               solution.x[j]);
  file.commit();
}

}  // namespace sgc

#include <iterator>
#include <span>
#include <string>
#include <vector>

#include "commands.hpp"
#include "output.hpp"

namespace cli {
namespace {

// The matrices are symmetric, so their columns serve as rows.
void append_rows(std::string& text, const sgcut::Matrix& matrix, const char* separator) {
  for (Index j = 0; j < matrix.columns(); ++j) {
    const std::span column(matrix.data() + j * matrix.rows(), matrix.rows());
    text += fmt::format("{:.12g}\n", fmt::join(column, separator));
  }
}

}  // namespace

int generate(const GenerateArguments& arguments) {
  std::string text;
  if (arguments.kind == "boxqp") {
    const sgcut::BoxQp data =
        sgcut::generate_boxqp(arguments.size, arguments.density, arguments.seed);
    text = fmt::format("{}\n{}\n", arguments.size, fmt::join(data.c, " "));
    append_rows(text, data.q, " ");
  } else if (arguments.kind == "maxcut") {
    const std::vector<sgcut::Edge> edges =
        sgcut::generate_graph(arguments.size, arguments.density, arguments.seed);
    text = fmt::format("{} {}\n", arguments.size, edges.size());
    for (const auto& [i, j, weight] : edges)
      fmt::format_to(std::back_inserter(text), "{} {} {}\n", i + 1, j + 1, weight);
  } else {
    append_rows(text, sgcut::generate_covariance(arguments.size, arguments.seed), ",");
  }
  arguments.output_file.empty() ? fmt::print("{}", text) : write_file(arguments.output_file, text);
  return finished;
}

}  // namespace cli

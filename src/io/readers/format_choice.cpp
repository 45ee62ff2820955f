// This file chooses the format of an input, by its name or its shape.
#include <optional>
#include <string>
#include <string_view>
#include <utility>

#include "base/text.hpp"
#include "base/types.hpp"
#include "io/formats.hpp"
#include "io/scanner.hpp"
#include "io/source.hpp"
#include "methods/options.hpp"

namespace sgc {
namespace {

std::string_view format_by_name(const Source& source) {
  const std::string name = plain_name(source.name);
  constexpr std::pair<std::string_view, std::string_view> endings[] = {
      {".in", "boxqp"},  {".boxqp", "boxqp"}, {".dat-s", "sdpa"},  {".sdpa", "sdpa"},
      {".cbf", "cbf"},   {".csv", "table"},   {".tsv", "table"},   {".lp", "lp"},
      {".mps", "mps"},   {".qps", "mps"},     {".qplib", "qplib"}, {".mc", "graph"},
      {".col", "graph"}, {".clq", "graph"},   {".nl", "nl"}};
  for (const auto& [ending, format] : endings) {
    if (name.ends_with(ending)) return format;
  }
  return {};
}

bool is_sense(std::string_view word) {
  const std::string lower = lower_case(word.substr(0, word.find(':')));
  return lower == "min" || lower == "max" || lower.starts_with("minimi") ||
         lower.starts_with("maximi");
}

// An LP file has a line that starts with End, unless the whole model stands on one line.
bool has_lp_shape(const Source& source, Scanner scanner) {
  for (std::string_view word = scanner.word(); !word.empty(); word = scanner.word()) {
    if (word.find_first_of("<>=") != std::string_view::npos) return true;
  }
  return lower_case(source.text).find("\nend") != std::string::npos;
}

// This recognises the formats that open with words of their own.
std::string_view format_by_words(const Source& source) {
  Scanner scanner(source, "", "#*\\%!");
  if (!scanner.next_line()) return {};
  const std::string_view first = scanner.peek();
  if (first == "VER") return "cbf";
  if (first.size() == 2 && first[0] == 'g' && parse_integer(first.substr(1))) return "nl";
  if (is_sense(first) && has_lp_shape(source, scanner)) return "lp";
  if (first == "NAME" || first == "ROWS" || first == "OBJSENSE" || first == "OBJNAME") return "mps";
  Scanner ahead = scanner;
  if (ahead.next_line() && ahead.peek() == "CUTEst") return "qplib";
  if (ahead.word().size() == 3 && ahead.next_line() && is_sense(ahead.word())) return "qplib";
  while (scanner.peek() == "c" && scanner.next_line()) {
  }
  if (scanner.word() == "p" && !scanner.word().empty() && parse_integer(scanner.word()))
    return "graph";
  return {};
}

// An edge list has two whole numbers, and then a line of three words, or as many lines as the
// second number says.
bool is_edge_list(const Source& source) {
  Scanner scanner(source, "", "#%");
  if (!scanner.next_line() || !parse_integer(scanner.word())) return false;
  const std::optional<Index> edges = parse_integer(scanner.word());
  if (!edges || !scanner.peek().empty()) return false;
  Index lines = 0;
  for (; scanner.next_line(); ++lines) {
    if (lines > 0) continue;
    if (!parse_integer(scanner.word()) || !parse_integer(scanner.word())) return false;
    if (!scanner.word().empty()) return scanner.peek().empty();
  }
  return lines == *edges;
}

// BoxQP and SDPA files both open with a line of one number. Only an SDPA file has a second.
std::string_view format_by_numbers(const Source& source) {
  Scanner scanner(source, ",;(){}=", "#*\"");
  const auto lone_number = [&] {
    return parse_integer(scanner.word()) && !parse_real(scanner.peek());
  };
  if (!scanner.next_line()) return "table";
  while (!parse_real(scanner.peek()) && scanner.next_line()) {
  }
  const double size = parse_real(scanner.peek()).value_or(0);
  if (!lone_number()) return is_edge_list(source) ? "graph" : "table";
  double words = 1;
  double on_line = 0;
  bool second = false;
  for (bool first = true; scanner.next_line(); first = false, words += on_line) {
    if (first) second = lone_number();
    for (on_line = first ? 1 : 0; !scanner.word().empty();) ++on_line;
  }
  constexpr double words_of_sdpa_entry = 5;
  const bool ends_with_entry = on_line == words_of_sdpa_entry && size != words_of_sdpa_entry;
  return second && (words != 1 + size + size * size || ends_with_entry) ? "sdpa" : "boxqp";
}

}  // namespace

std::string_view choose_format(const Source& source, const Options& options) {
  if (source.text.starts_with("sgcut-certificate"))
    source.reject(1, "this is a certificate, where a problem was expected");
  if (source.is_binary) return "nl";
  if (options.format == "covariance" || options.format == "observations") return "table";
  if (options.format != "auto") return options.format;
  if (const std::string_view named = format_by_name(source); !named.empty()) return named;
  if (options.sparsity >= 1) return "table";
  const std::string_view worded = format_by_words(source);
  return worded.empty() ? format_by_numbers(source) : worded;
}

}  // namespace sgc

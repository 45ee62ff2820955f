#include "output.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <cmath>
#include <cstddef>
#include <cstdio>
#include <exception>
#include <filesystem>
#include <set>
#include <string_view>
#include <system_error>

#include "base/output_file.hpp"
#include "sgcut/common.hpp"

namespace cli {
namespace {

// XML forbids control codes, surrogates, U+FFFE and U+FFFF, and UTF-8 forbids a needlessly long
// form.
bool is_printable(char32_t code, std::size_t length) {
  constexpr std::array<char32_t, 4> least{0x20, 0xA0, 0x800, 0x10000};
  return code >= least[length - 1] && code != 0x7F && (code < 0xD800 || code > 0xDFFF) &&
         code != 0xFFFE && code != 0xFFFF && code <= 0x10FFFF;
}

}  // namespace

void complain(const char* message) noexcept {
  std::fputs("sgcut: ", stderr);
  std::fputs(message, stderr);
  std::fputs("\n", stderr);
}

void note(std::string_view message) { fmt::print(stderr, "note: {}\n", printable(message)); }

std::string printable(std::string_view text) {
  std::string result;
  while (!text.empty()) {
    const auto lead = static_cast<unsigned char>(text[0]);
    const std::size_t length = lead < 0x80 ? 1 : std::countl_one(lead);
    bool sound = length <= text.size() && (lead < 0x80 || (lead >= 0xC2 && lead <= 0xF4));
    char32_t code = length == 1 ? lead : lead & (0x7F >> length);
    for (std::size_t k = 1; sound && k < length; ++k) {
      sound = (text[k] & 0xC0) == 0x80;
      code = code << 6 | (text[k] & 0x3F);
    }
    sound = sound && is_printable(code, length);
    result += sound ? text.substr(0, length) : "?";
    text.remove_prefix(sound ? length : 1);
  }
  return result;
}

std::string csv_text(std::string_view text) {
  std::string cell = text.find_first_of("=+-@") == 0 ? "\"'" : "\"";
  for (const char letter : printable(text)) cell.append(letter == '"' ? 2 : 1, letter);
  return cell + '"';
}

std::string csv_number(std::optional<double> value) {
  return value ? fmt::format("{}", *value) : "";
}

std::string bound_text(double bound, bool upper, int digits) {
  if (bound == std::round(bound) && std::abs(bound) < std::pow(10.0, digits))
    return fmt::format("{}", bound);
  const double last_digit = std::pow(10.0, std::floor(std::log10(std::abs(bound))) + 1 - digits);
  return fmt::format("{:.{}g}", bound + (upper ? 0.501 : -0.501) * last_digit, digits);
}

void protect_files(const std::vector<std::string>& inputs,
                   const std::vector<std::string>& outputs) {
  namespace files = std::filesystem;
  std::error_code absent;
  std::set<files::path> written;
  for (const std::string& output : outputs) {
    if (output.empty() || files::is_other(output, absent)) continue;
    const auto is_it = [&](const std::string& input) {
      return files::equivalent(output, input, absent);
    };
    if (std::ranges::any_of(inputs, is_it))
      throw sgcut::Error(SGC_ERROR_ARGUMENT, output + " is the input, and would be overwritten");
    const files::path place = files::weakly_canonical(files::absolute(output, absent), absent);
    if (!place.empty() && !written.insert(place).second)
      throw sgcut::Error(SGC_ERROR_ARGUMENT, output + " is named for two outputs");
  }
}

void write_file(const std::string& path, std::string_view text) {
  sgc::OutputFile file(path);
  file.print("{}", text);
  file.commit();
}

void Chores::run(bool wanted, const std::function<void()>& chore) {
  try {
    if (wanted) chore();
  } catch (const std::exception& error) {
    complain(error.what());
    failed_ = true;
  }
}

}  // namespace cli

// This file defines messages, and the files that the command writes itself.
#pragma once

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace cli {

// These print to standard error.
void complain(const char* message) noexcept;
void note(std::string_view message);

// This returns a user's text without the control characters that would steer a terminal or break
// XML, and without bytes that are not UTF-8.
std::string printable(std::string_view text);
// This returns a user's text as a cell that a spreadsheet will not take for a formula.
std::string csv_text(std::string_view text);
// This returns every digit, or an empty cell.
std::string csv_number(std::optional<double> value);

// This returns a bound in so many digits, rounded away from the optimum so that it stays a bound.
std::string bound_text(double bound, bool upper, int digits = 8);

// This refuses an output that would replace an input or another output. An empty name is no file.
void protect_files(const std::vector<std::string>& inputs, const std::vector<std::string>& outputs);
// The file appears whole or not at all.
void write_file(const std::string& path, std::string_view text);

// This runs the steps that follow a solve. One that fails is reported, and does not stop the
// others.
class Chores {
 public:
  void run(bool wanted, const std::function<void()>& chore);
  int exit_status() const { return failed_ ? 1 : 0; }

 private:
  bool failed_ = false;
};

}  // namespace cli

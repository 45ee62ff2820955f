// This file reads the words of a text, line by line, with errors that name the line.
#pragma once

#include <array>
#include <string>
#include <string_view>
#include <utility>

#include "base/types.hpp"
#include "io/source.hpp"

namespace sgc {

class Scanner {
 public:
  // White space and `punctuation` part words. A word that starts with one of `comments` ends the
  // line.
  Scanner(const Source& source, std::string_view punctuation, std::string_view comments);

  // This moves to the next line that has a word. It returns false at the end.
  bool next_line();
  // This moves to the next line that has a word, and fails at the end of the file.
  void expect_line(std::string_view what);
  Index line() const { return line_; }
  std::string place() const { return fmt::format("{}: line {}", source_.name, line_); }

  // This returns the next word of this line, or nothing.
  std::string_view peek();
  std::string_view word();
  // This moves on to a line that has words left. It returns false at the end.
  bool find_word() { return !peek().empty() || next_line(); }

  // These take the next word of the line as any finite number, as one within the limit on
  // coefficients, and as a whole one in [least, most].
  double any_number(std::string_view what);
  double number(std::string_view what);
  Index integer(std::string_view what, Index least, Index most);
  // This takes the next word as a size, and fails with a limit error if that passes `limit`.
  Index size(std::string_view what, Index least, Index limit);
  void end_line();

  template <class... Args>
  [[noreturn]] void reject(fmt::format_string<Args...> cause, Args&&... args) const {
    source_.reject(line_, cause, std::forward<Args>(args)...);
  }
  void check_limit(double count, Index limit, std::string_view what) const;

 private:
  double whole_number(std::string_view what);

  const Source& source_;
  std::string_view comments_;
  std::array<bool, 256> parts_{};
  std::string_view unread_;  // This holds the lines after the current one.
  std::string_view rest_;    // This holds the rest of the current line.
  Index line_ = 0;
};

}  // namespace sgc

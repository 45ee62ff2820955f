// This file defines the words of a text, line by line, with errors that name the line.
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
  // This does the same, where the end of the file is an error.
  void expect_line(std::string_view what);
  Index line() const { return line_; }
  std::string place() const { return fmt::format("{}: line {}", source_.name, line_); }

  // This returns the next word of this line, or nothing.
  std::string_view peek();
  std::string_view word();
  // This moves on to a line that has words left. It returns false at the end.
  bool find_word() { return !peek().empty() || next_line(); }

  // This returns the next word of this line, which must be: any finite number, one that may be a
  // coefficient, or a whole one in [least, most].
  double any_number(std::string_view what);
  double number(std::string_view what);
  Index integer(std::string_view what, Index least, Index most);
  // This does the same for a size, where passing `limit` is a limit error.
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
  std::string_view unread_;  // the lines after this one
  std::string_view rest_;    // of this line
  Index line_ = 0;
};

}  // namespace sgc

// These are the lines and the words of `sgcut-certificate 3`, which docs/proof.md defines.
#pragma once

#include <set>
#include <string_view>
#include <utility>
#include <vector>

#include "base/error.hpp"
#include "io/source.hpp"
#include "model/program.hpp"
#include "model/range.hpp"
#include "proof/steps.hpp"

namespace sgc {

// Each function that reads a word may fail with a format error or a limit error. The message names
// no line.
class ProofWords {
 public:
  ProofWords(std::string_view text, Index variables) : unread_(text), variables_(variables) {}

  // This moves to the next line that has words. At the end of the file no word is left. The current
  // line must have been read to its end.
  void next_line();
  bool at_last_line() const { return unread_.empty(); }
  Index line() const { return line_; }
  // This returns the next word of the line, or an empty one.
  std::string_view peek() const { return next_; }
  std::string_view word();
  // This takes the next word if it is this one.
  bool take(std::string_view keyword);

  static bool is_ratio(std::string_view word) {
    return !word.empty() && (word[0] == '-' || (word[0] >= '0' && word[0] <= '9'));
  }
  static Index to_index(std::string_view word);
  Index to_variable(std::string_view word) const;

  Index index() { return to_index(word()); }
  Index variable() { return to_variable(word()); }
  double number() { return to_number(word()); }
  Ratio ratio() { return to_ratio(word()); }
  Range range();
  // These three take the rest of the line.
  Polynomial polynomial();
  Form form();
  std::vector<RatioTerm> ratio_form();

  // The limit on the digits of denominators counts from here.
  void forget_denominators();

 private:
  static double to_number(std::string_view word);
  Ratio to_ratio(std::string_view word);

  std::string_view unread_;  // This holds the lines after the current one.
  std::string_view rest_;    // This holds what follows the next word on its line.
  std::string_view next_;
  Index variables_;
  Index line_ = 0;
  std::set<std::string_view> denominators_;
  Index digits_ = 0;
};

template <class... Args>
[[noreturn]] void malformed(fmt::format_string<Args...> cause, Args&&... args) {
  fail(SGC_ERROR_FORMAT, cause, std::forward<Args>(args)...);
}

}  // namespace sgc

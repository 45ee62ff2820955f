// This file defines the words of a CPLEX LP file, which need no white space between them.
#pragma once

#include <cstddef>
#include <string_view>
#include <unordered_set>

#include "base/types.hpp"
#include "io/source.hpp"

namespace sgc {

// These words are each one name, whatever letters they hold.
using LpNames = std::unordered_set<std::string_view>;

// This gives the start of a text, up to white space or a comment.
std::string_view lp_word(std::string_view text);
bool starts_lp_number(std::string_view text);
// This measures the name that starts a text. It may carry subscripts in brackets, as in x[a[1],-2].
std::size_t lp_name_length(std::string_view text);

struct LpToken {
  enum class Kind { name, number, relation, symbol, end };

  Kind kind = Kind::end;
  std::string_view text;
  double value = 0;  // A relation has the value −1 for ≤, 0 for = and 1 for ≥.
  Index line = 1;
  bool starts_line = true;

  bool is(std::string_view symbol) const { return kind == Kind::symbol && text == symbol; }
  bool is_sign() const { return is("+") || is("-"); }
  bool is_name() const { return kind == Kind::name; }
  bool is_number() const { return kind == Kind::number; }
  bool is_relation() const { return kind == Kind::relation; }
  // The token may spell the word in either case.
  bool is_word(std::string_view lower) const;
};

// A copy goes on from the same place, which is how to look ahead.
class LpTokens {
 public:
  LpTokens(const Source& source, const LpNames& names)
      : source_(&source), names_(&names), unread_(source.text) {
    advance();
  }

  const LpToken& peek() const { return token_; }
  LpToken take() {
    const LpToken taken = token_;
    advance();
    return taken;
  }
  // This takes the next token if it is this symbol.
  bool take(std::string_view symbol) { return token_.is(symbol) && (advance(), true); }
  // This reports the next token as the place of an error.
  [[noreturn]] void reject(std::string_view cause) const;
  [[noreturn]] void expected(std::string_view what) const;

 private:
  void advance();
  void skip_blanks();
  std::size_t whole_name_length() const;
  std::size_t read_number();

  const Source* source_;
  const LpNames* names_;
  std::string_view unread_;
  LpToken token_;
};

}  // namespace sgc

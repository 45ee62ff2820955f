// The words of a CPLEX LP file, which need no white space between them.
#pragma once

#include "io/source.hpp"

namespace sgc {

struct LpToken {
  enum class Kind { name, number, relation, symbol, end };

  Kind kind = Kind::end;
  std::string_view text;
  double value = 0;  // of a number; for a relation, −1 for ≤, 0 for = and 1 for ≥
  Index line = 1;
  bool starts_line = true;

  bool is(std::string_view symbol) const { return kind == Kind::symbol && text == symbol; }
  bool is_sign() const { return is("+") || is("-"); }
  bool is_name() const { return kind == Kind::name; }
  bool is_number() const { return kind == Kind::number; }
  bool is_relation() const { return kind == Kind::relation; }
  // In either case.
  bool is_word(std::string_view lower) const;
};

// A copy goes on from the same place, which is how to look ahead.
class LpTokens {
 public:
  explicit LpTokens(const Source& source) : source_(&source), unread_(source.text) { advance(); }

  const LpToken& peek() const { return token_; }
  LpToken take() {
    const LpToken taken = token_;
    advance();
    return taken;
  }
  // Takes the next token if it is this symbol.
  bool take(std::string_view symbol) { return token_.is(symbol) && (advance(), true); }

 private:
  void advance();
  void skip_blanks();
  std::size_t name_length() const;
  std::size_t read_number();

  const Source* source_;
  std::string_view unread_;
  LpToken token_;
};

}  // namespace sgc

#include "io/readers/lp_names.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <charconv>
#include <cstddef>
#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>

#include "base/text.hpp"
#include "base/types.hpp"
#include "io/readers/lp_keywords.hpp"

namespace sgc {
namespace {

using LpWords = std::vector<std::string_view>;

// No writer allows a longer name.
constexpr std::size_t longest_lp_name = 255;

bool has_any_of(std::string_view word, std::string_view letters) {
  return word.find_first_of(letters) != std::string_view::npos;
}

// This calls `visit` with the words, the number and the section of each line that is not just a
// keyword.
template <class Visit>
void for_each_lp_line(const Source& source, Visit visit) {
  LpSection section = LpSection::minimise;
  LpWords words;
  Index line = 0;
  for (std::string_view unread = source.text; !unread.empty();) {
    std::string_view text = unread.substr(0, unread.find('\n'));
    unread.remove_prefix(std::min(text.size() + 1, unread.size()));
    source.deadline.insist_now_and_then(++line);
    text = trim(text.substr(0, text.find('\\')));
    if (const LpKeyword* keyword = lp_keyword(text)) {
      section = keyword->section;
      continue;
    }
    for (words.clear(); !text.empty(); text = trim(text.substr(words.back().size())))
      words.push_back(lp_word(text));
    if (section != LpSection::unsupported && section != LpSection::sets)
      visit(words, line, section);
  }
}

// This gives the names that the format's own rules find in a word.
void find_pieces(std::string_view word, LpWords& pieces) {
  pieces.clear();
  while (!word.empty()) {
    std::size_t length = lp_name_length(word);
    if (starts_lp_number(word)) {
      double value = 0;
      length = std::from_chars(word.data(), word.data() + word.size(), value).ptr - word.data();
    } else if (length > 0) {
      pieces.push_back(word.substr(0, length));
    }
    word.remove_prefix(std::max<std::size_t>(length, 1));
  }
}

// Most words are one symbol, a name or a decimal number, and this tells so at a glance.
bool is_plain_token(std::string_view word) {
  if (word.size() == 1) return true;
  if (word[0] == '+' || word[0] == '-') {
    word.remove_prefix(1);
  } else if (!starts_lp_number(word)) {
    return lp_name_length(word) == word.size();
  }
  const auto is_digit = [](char letter) { return letter >= '0' && letter <= '9'; };
  const auto point = std::ranges::find_if_not(word, is_digit);
  return point == word.end() ||
         (*point == '.' && word.size() > 1 && std::all_of(point + 1, word.end(), is_digit));
}

// This returns whether a word is a label, or one of the few that writers form from several tokens.
bool is_lp_syntax(std::string_view word) {
  if (word.ends_with(':') || word.starts_with(']')) return true;
  const std::string lower = lower_case(word.substr(has_any_of(word.substr(0, 1), "+-") ? 1 : 0));
  return lower == "inf" || lower == "infinity" || lower == "multi-objectives" ||
         lower == "semi-continuous";
}

// This returns whether a word is like x-1 or a+b, with signs inside it and no other operator.
bool has_only_inner_signs(std::string_view word) {
  return lp_name_length(word) > 0 && !starts_lp_number(word) && !has_any_of(word, "*^<>=:") &&
         has_any_of(word, "+-") && !has_any_of(word.substr(word.size() - 1), "+-") &&
         std::ranges::count(word, '[') == std::ranges::count(word, ']');
}

// This returns whether a word stands where the format allows a variable and no sum.
bool stands_as_variable(const LpWords& words, std::size_t k, LpSection section) {
  if (is_list_of_variables(section)) return true;
  const auto is_relation = [](std::string_view word) {
    return word.find_first_not_of("<>=") == std::string_view::npos || lower_case(word) == "free";
  };
  return section == LpSection::bounds && words.size() > 1 && !has_any_of(words[k], "=") &&
         (k == 0 || is_relation(words[k - 1])) &&
         (k + 1 == words.size() || is_relation(words[k + 1]));
}

class WholeNameFinder {
 public:
  explicit WholeNameFinder(const Source& source)
      : source_(source),
        by_gurobi_(opens_with("\\ LP format - for model browsing")),
        by_writer_(by_gurobi_ || opens_with("\\ SCIP STATISTICS") ||
                   opens_with("\\ File written by HiGHS")) {}

  LpNames find(Notes& notes) {
    for_each_lp_line(source_, [&](const LpWords& words, Index line, LpSection section) {
      for (std::size_t k = 0; k < words.size(); ++k) collect(words, k, line, section);
    });
    if (candidates_.empty() || (has_tight_terms_ && !by_writer_)) return {};
    for_each_lp_line(source_, [&](const LpWords& words, Index, LpSection) {
      for (const std::string_view word : words) {
        if (const auto piece = stands_alone_.find(stem(word)); piece != stands_alone_.end())
          piece->second = true;
      }
    });
    LpNames names;
    const Candidate* first_name = nullptr;
    const Candidate* first_terms = nullptr;
    for (const Candidate& candidate : candidates_) {
      if (is_name(candidate)) {
        names.insert(candidate.word);
        if (first_name == nullptr) first_name = &candidate;
      } else if (first_terms == nullptr && (by_writer_ || has_any_of(candidate.word, "-"))) {
        first_terms = &candidate;
      }
    }
    if (first_name != nullptr) {
      notes.push_back(fmt::format("line {}: {} is read as one name, and not as terms",
                                  first_name->line, quote(first_name->word)));
    }
    if (first_terms != nullptr) {
      notes.push_back(fmt::format("line {}: {} is read as terms, and not as one name",
                                  first_terms->line, quote(first_terms->word)));
    }
    return names;
  }

 private:
  // This is a word that the format's own rules would take apart.
  struct Candidate {
    std::string_view word;
    Index line;
    bool declared = false;
  };

  // This returns whether a comment before the objective has this text, by which a writer is known.
  bool opens_with(std::string_view comment) const {
    std::string_view rest = trim(source_.text);
    while (rest.starts_with('\\') && !rest.starts_with(comment))
      rest = trim(rest.substr(std::min(rest.find('\n'), rest.size())));
    return rest.starts_with(comment);
  }

  // Gurobi writes a square as x ^2, and the others as x^2.
  std::string_view stem(std::string_view word) const {
    return !by_gurobi_ && word.ends_with("^2") ? word.substr(0, word.size() - 2) : word;
  }

  void collect(const LpWords& words, std::size_t k, Index line, LpSection section) {
    if (has_tight_terms_ && !by_writer_) return;
    has_spaced_signs_ |= words[k] == "+" || words[k] == "-";
    if (words[k].size() > longest_lp_name || is_plain_token(words[k])) return;
    find_pieces(words[k], pieces_);
    if (pieces_.empty() || pieces_[0] == words[k] || is_lp_syntax(words[k])) return;
    const bool declared = stands_as_variable(words, k, section);
    const std::string_view word = declared ? words[k] : stem(words[k]);
    if (pieces_[0] == word) return;
    if (!by_writer_ && !has_only_inner_signs(word)) {
      has_tight_terms_ |= has_any_of(word, "+-<>=");
      return;
    }
    const auto [place, is_new] = places_.try_emplace(word, candidates_.size());
    if (is_new) candidates_.push_back({word, line});
    candidates_[place->second].declared |= declared;
    for (const std::string_view piece : pieces_) stands_alone_.try_emplace(piece, false);
  }

  bool is_name(const Candidate& candidate) {
    const std::string_view word = candidate.word;
    find_pieces(word, pieces_);
    const auto is_variable = [&](std::string_view piece) { return stands_alone_[piece]; };
    const bool all_known = std::ranges::all_of(pieces_, is_variable);
    if (candidate.declared && (by_writer_ || !all_known)) return true;
    if (by_writer_) {
      // Someone may have added terms to the file by hand.
      if (has_any_of(word, "<>=:")) return false;
      if (std::ranges::none_of(pieces_, is_variable)) return true;
      if (!has_only_inner_signs(word)) return false;
    } else if (all_known || !has_spaced_signs_ || has_any_of(word, "+")) {
      return false;
    }
    source_.reject(candidate.line,
                   "{} may be one name or several terms; put spaces round its signs, or give the "
                   "name a line under Bounds",
                   quote(word));
  }

  const Source& source_;
  bool by_gurobi_;
  // These writers put spaces between all terms, and names as they are.
  bool by_writer_;
  // A word such as 2x+y or x<=1 shows that spaces mean nothing to the file's author.
  bool has_tight_terms_ = false;
  bool has_spaced_signs_ = false;
  std::vector<Candidate> candidates_;
  std::unordered_map<std::string_view, std::size_t> places_;
  // This tells for each piece of a candidate whether it is also a word of the file.
  std::unordered_map<std::string_view, bool> stands_alone_;
  LpWords pieces_;
};

}  // namespace

LpNames find_whole_names(const Source& source, Notes& notes) {
  return WholeNameFinder(source).find(notes);
}

}  // namespace sgc

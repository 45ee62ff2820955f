// This file reads SDPA's sparse format. One side is max tr(F₀Y) with tr(FᵢY) = cᵢ and Y ⪰ 0, and
// the other is min cᵀx with Σ xᵢFᵢ − F₀ ⪰ 0.
#include <algorithm>
#include <cmath>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "base/common_notes.hpp"
#include "base/limits.hpp"
#include "base/memory.hpp"
#include "base/text.hpp"
#include "base/types.hpp"
#include "io/formats.hpp"
#include "io/readers/coefficients.hpp"
#include "io/scanner.hpp"
#include "linalg/matrix.hpp"
#include "model/problem.hpp"
#include "model/range.hpp"

namespace sgc {
namespace {

class SdpaReader {
 public:
  SdpaReader(const Source& source, bool lmi)
      : source_(source), scanner_(source, ",;(){}[]=", "*\"#%"), lmi_(lmi) {
    read_header();
    while (scanner_.next_line()) read_entry();
    coefficients_.finish(source);
  }

  Problem matrix_side() const {
    Problem problem;
    problem.set_sense(Sense::maximise);
    for (const Index size : sizes_) {
      size > 0 ? problem.add_block(size) : problem.add_scalars(-size, {.lower = 0});
    }
    std::vector<Term> terms;
    coefficients_.row(0, terms);
    problem.set_objective(terms, 0);
    for (Index i = 0; i < std::ssize(c_); ++i) {
      coefficients_.row(i + 1, terms);
      problem.add_row(terms, {c_[i], c_[i]});
    }
    return problem;
  }

  Index entries() const { return firsts_.back(); }

  Problem inequality_side() const {
    Problem problem;
    problem.add_scalars(std::ssize(c_), {});
    for (Index i = 0; i < std::ssize(c_); ++i) problem.set_cost(i, c_[i]);
    std::vector<Term> terms;
    Index position = 0;
    for (const Index size : sizes_) {
      const Index first = size > 0 ? problem.block(problem.add_block(size)).first : 0;
      for (Index k = 0; k < (size > 0 ? packed_size(size) : -size); ++k) {
        source_.deadline.insist_now_and_then(k);
        const double f0 = coefficients_.row(position++, terms);
        if (size > 0) {
          tie(problem, first + k, terms, -f0);
        } else {
          problem.add_row(terms, {.lower = f0});
        }
      }
    }
    return problem;
  }

 private:
  // Text may follow the numbers of a header line, as in "2 = mDIM".
  void find_number(std::string_view what) {
    if (!parse_real(scanner_.peek())) scanner_.expect_line(what);
  }

  void read_header() {
    do {
      scanner_.expect_line("the number of constraints");
    } while (!parse_real(scanner_.peek()));
    const Index m = scanner_.size("the number of constraints", 0, limits::rows);
    find_number("the number of blocks");
    const Index blocks = scanner_.size("the number of blocks", 1, limits::blocks);
    for (Index indices = 0, scalars = 0; std::ssize(sizes_) < blocks;) {
      find_number("all block sizes are given");
      const Index size = scanner_.size("a block's size", -limits::variables, limits::variables);
      if (size == 0) scanner_.reject("a block's size is 0");
      scanner_.check_limit(real(indices += std::max<Index>(size, 0)), limits::indices,
                           "the order of all blocks together");
      scanner_.check_limit(real(scalars += std::max<Index>(-size, 0)), limits::variables,
                           "the number of scalars");
      sizes_.push_back(size);
      firsts_.push_back(firsts_.back() + (size > 0 ? packed_size(size) : -size));
      if (lmi_) scanner_.check_limit(real(firsts_.back()), limits::rows, "the number of rows");
    }
    if (parse_real(scanner_.peek())) scanner_.reject("there are more than {} block sizes", blocks);
    while (std::ssize(c_) < m) {
      find_number("the vector c is complete");
      c_.push_back(scanner_.number("an entry of c"));
    }
    if (parse_real(scanner_.peek())) scanner_.reject("the vector c has more than {} entries", m);
  }

  void read_entry() {
    const Index matrix = scanner_.integer("the matrix number", 0, std::ssize(c_));
    const Index block = scanner_.integer("the block number", 1, std::ssize(sizes_)) - 1;
    const Index size = sizes_[block];
    const Index i = scanner_.integer("the row index", 1, std::abs(size)) - 1;
    const Index j = scanner_.integer("the column index", 1, std::abs(size)) - 1;
    const double value = scanner_.number("the entry's value");
    scanner_.end_line();
    if (size < 0 && i != j) {
      scanner_.reject("block {} is diagonal, and this entry is not", block + 1);
    }
    const Index position = firsts_[block] + (size > 0 ? packed_index(i, j) : i);
    if (lmi_) {
      coefficients_.add(position, {matrix - 1, value}, scanner_.line());
    } else {
      coefficients_.add(matrix, {position, i == j ? value : 2 * value}, scanner_.line());
    }
  }

  const Source& source_;
  Scanner scanner_;
  bool lmi_;
  std::vector<Index> sizes_;  // The size of a diagonal block is negative.
  std::vector<Index> firsts_{0};
  Vector c_;
  Coefficients coefficients_;
};

// This reads the section "*INTEGER", with a line "*k" for each integer variable, and returns
// whether the file has it. Other readers take it for a comment.
bool read_integers(const Source& source, Problem* problem) {
  if (source.text.find("*INTEGER") == std::string::npos) return false;
  bool seen = false;
  bool inside = false;
  Index line = 0;
  for (const std::string_view whole : split(source.text, '\n')) {
    ++line;
    const std::string_view text = trim(whole);
    if (!text.starts_with('*')) continue;
    const std::string_view rest = trim(text.substr(1));
    const std::optional<Index> k = parse_integer(rest.substr(0, rest.find_first_of(" \t*")));
    if (text.starts_with("*INTEGER")) seen = inside = true;
    if (text.starts_with("*RANK1")) inside = false;
    if (!inside || !k || problem == nullptr) continue;
    if (*k < 1 || *k > problem->scalars())
      source.reject(line, "there is no variable {} to be an integer", *k);
    problem->set_integer(*k - 1, true);
  }
  return seen;
}

}  // namespace

Problem read_sdpa(const Source& source, bool lmi, Notes& notes) {
  const SdpaReader reader(source, lmi);
  Problem problem =
      lmi ? with_memory(row_memory(reader.entries()), [&] { return reader.inequality_side(); })
          : reader.matrix_side();
  if (read_integers(source, lmi ? &problem : nullptr) && !lmi) {
    notes.emplace_back(
        "integrality is relaxed; the integer variables are those of the side that the option lmi "
        "selects");
  }
  if (source.text.find("\n*RANK1") != std::string::npos) notes.emplace_back(relaxed_rank_note);
  return problem;
}

}  // namespace sgc

// This file reads the Conic Benchmark Format. A matrix inequality becomes a slack block tied by
// equalities, and a quadratic cone an arrow block.
#include <algorithm>
#include <set>
#include <string>
#include <string_view>
#include <utility>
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

struct Chunk {
  std::string_view cone;
  Index first;
  Index size;

  bool quadratic() const { return cone.starts_with('Q'); }
  Range range() const {
    return {cone == "L+" || cone == "L=" ? 0 : -infinity,
            cone == "L-" || cone == "L=" ? 0 : infinity};
  }
};

// These are the packed triangles of several matrices, one after another.
struct Matrices {
  std::vector<Index> orders;
  std::vector<Index> firsts{0};
};

// ‖x‖ ≤ t is [t xᵀ; x tI] ⪰ 0, and ‖x‖² ≤ 2pq is [2p xᵀ; x qI] ⪰ 0.
template <class Member>
void add_arrow(Problem& problem, const Chunk& chunk, Member member) {
  const Index heads = chunk.cone == "QR" ? 2 : 1;
  const Index tail = chunk.size - heads;
  const Shape shape = tail == 0 ? Shape::matrix : heads == 2 ? Shape::rotated_cone : Shape::cone;
  const Block block = problem.block(problem.add_block(std::max(tail + 1, heads), shape));
  std::vector<Term> terms;
  const auto tie_entry = [&](Index i, Index j, Index place) {
    const double constant = member(chunk.first + place, terms);
    tie(problem, block.column(i, j), terms, constant, j == 0 ? real(heads) : 1);
  };
  tie_entry(0, 0, 0);
  for (Index j = 1; j < block.order; ++j) {
    j > tail ? problem.set_bounds(block.column(0, j), {0, 0}) : tie_entry(0, j, heads + j - 1);
    tie_entry(j, j, heads - 1);
  }
}

class CbfReader {
 public:
  CbfReader(const Source& source, Notes& notes)
      : source_(source), scanner_(source, "", "#"), notes_(notes) {
    // Data refer to sizes, and real files put their sections in any order. So sizes are read first.
    std::vector<std::pair<std::string_view, Scanner>> data;
    std::set<std::string_view> seen;
    while (scanner_.next_line()) {
      const std::string_view keyword = scanner_.word();
      if (seen.empty() && keyword != "VER") scanner_.reject("a CBF file starts with VER");
      if (keyword == "CHANGE") {
        notes_.push_back(fmt::format(
            "CHANGE on line {} ends the first problem of a sequence, and only that one is read",
            scanner_.line()));
        break;
      }
      if (!seen.insert(keyword).second) scanner_.reject("{} is given twice", quote(keyword));
      if (read_structure(keyword)) continue;
      data.emplace_back(keyword, scanner_);
      for (Index k = read_count(scanner_); k > 0; --k) {
        scanner_.expect_line("the section is complete");
      }
    }
    if (!seen.contains("OBJSENSE")) scanner_.reject("the file ends without OBJSENSE");
    for (auto& [keyword, scanner] : data) {
      for (Index k = read_count(scanner); k > 0; --k) read_item(keyword, scanner);
    }
    coefficients_.finish(source);
  }

  Index rows() const { return rows_; }

  Problem problem() const {
    Problem problem;
    problem.set_sense(sense_);
    for (const Chunk& chunk : variables_) problem.add_scalars(chunk.size, chunk.range());
    for (const Index k : integers_) problem.set_integer(k, true);
    for (const Index order : psd_variables_.orders) problem.add_block(order);
    std::vector<Term> terms;
    coefficients_.row(objective_row, terms);
    problem.set_objective(terms, constant_);
    const auto row = [&](Index i, std::vector<Term>& result) {
      source_.deadline.insist_now_and_then(i);
      return coefficients_.row(i, result);
    };
    for (const Chunk& chunk : constraints_) {
      if (chunk.quadratic()) add_arrow(problem, chunk, row);
      for (Index k = 0; !chunk.quadratic() && k < chunk.size; ++k) {
        const double constant = row(chunk.first + k, terms);
        problem.add_row(terms, {chunk.range().lower - constant, chunk.range().upper - constant});
      }
    }
    Index position = total(constraints_);
    for (const Index order : psd_constraints_.orders) {
      const Index first = problem.block(problem.add_block(order)).first;
      for (Index k = 0; k < packed_size(order); ++k) {
        const double constant = row(position++, terms);
        tie(problem, first + k, terms, constant);
      }
    }
    const auto scalar = [](Index j, std::vector<Term>& result) {
      result = {{j, 1}};
      return 0.0;
    };
    for (const Chunk& chunk : variables_) {
      if (chunk.quadratic()) add_arrow(problem, chunk, scalar);
    }
    return problem;
  }

 private:
  static constexpr Index objective_row = -1;

  static Index total(const std::vector<Chunk>& chunks) {
    return chunks.empty() ? 0 : chunks.back().first + chunks.back().size;
  }

  static Index read_count(Scanner& scanner) {
    if (!scanner.find_word()) scanner.reject("the file ends before the section's count");
    const Index count = scanner.size("the count", 0, limits::entries);
    scanner.end_line();
    return count;
  }

  bool read_structure(std::string_view keyword) {
    const std::set<std::string_view> data{"OBJFCOORD",   "OBJACOORD",  "FCOORD", "ACOORD",
                                          "BCOORD",      "HCOORD",     "DCOORD", "INT",
                                          "PSDVARRANK1", "PSDCONRANK1"};
    if (data.contains(keyword)) return false;
    scanner_.find_word();
    if (keyword == "VER") {
      scanner_.integer("the version", 1, 4);
    } else if (keyword == "OBJSENSE") {
      const std::string word = lower_case(scanner_.word());
      if (word != "min" && word != "max") {
        scanner_.reject("OBJSENSE is MIN or MAX, not {}", quote(word));
      }
      sense_ = word == "min" ? Sense::minimise : Sense::maximise;
    } else if (keyword == "OBJBCOORD") {
      constant_ = scanner_.number("the objective's constant");
    } else if (keyword == "VAR" || keyword == "CON") {
      read_chunks(keyword == "VAR" ? variables_ : constraints_);
    } else if (keyword == "PSDVAR" || keyword == "PSDCON") {
      read_orders(keyword == "PSDVAR" ? psd_variables_ : psd_constraints_);
    } else {
      scanner_.reject("the section {} before this line is not supported", quote(keyword));
    }
    scanner_.end_line();
    return true;
  }

  void count_indices(Index more) {
    scanner_.check_limit(real(indices_ += more), limits::indices,
                         "the order of all blocks together");
  }
  void count_rows(Index more) {
    scanner_.check_limit(real(rows_ += more), limits::rows, "the number of rows");
  }
  // Each entry of a slack block is a variable, and has a row that ties it.
  void count_slack(Index order) {
    count_indices(order);
    count_rows(packed_size(order));
  }

  void read_chunks(std::vector<Chunk>& chunks) {
    const Index declared = scanner_.size("the total", 0, limits::variables);
    if (&chunks == &constraints_) count_rows(declared);
    for (Index k = scanner_.integer("the number of cones", 0, declared); k > 0; --k) {
      scanner_.end_line();
      scanner_.expect_line("all cones are given");
      Chunk chunk{scanner_.word(), total(chunks), 0};
      if (!std::set<std::string_view>{"F", "L+", "L-", "L=", "Q", "QR"}.contains(chunk.cone)) {
        scanner_.reject("the cone {} is not supported; only F, L+, L-, L=, Q and QR are",
                        quote(chunk.cone));
      }
      chunk.size =
          scanner_.integer("the cone's size", chunk.cone == "QR" ? 2 : 1, declared - chunk.first);
      if (chunk.quadratic()) {
        count_indices(chunk.size);
        count_rows(2 * chunk.size);
      }
      chunks.push_back(chunk);
    }
    if (total(chunks) != declared) {
      scanner_.reject("the cones cover {} of {}", total(chunks), declared);
    }
  }

  void read_orders(Matrices& matrices) {
    for (Index k = scanner_.size("the count", 0, limits::blocks); k > 0; --k) {
      if (!scanner_.find_word()) scanner_.reject("the file ends before all orders are given");
      const Index order = scanner_.size("the order", 1, limits::indices);
      &matrices == &psd_variables_ ? count_indices(order) : count_slack(order);
      matrices.orders.push_back(order);
      matrices.firsts.push_back(matrices.firsts.back() + packed_size(order));
    }
  }

  // This reads "r c" of matrix k, and returns the position and how often it stands in the matrix.
  static Term read_position(Scanner& scanner, const Matrices& matrices, Index k) {
    const Index i = scanner.integer("the row index", 0, matrices.orders[k] - 1);
    const Index j = scanner.integer("the column index", 0, matrices.orders[k] - 1);
    return {matrices.firsts[k] + packed_index(i, j), i == j ? 1.0 : 2.0};
  }

  void read_item(std::string_view keyword, Scanner& scanner) {
    scanner.next_line();
    const auto scalar = [&] { return scanner.integer("the variable", 0, total(variables_) - 1); };
    const auto matrix = [&](const Matrices& of) {
      return scanner.integer("the matrix", 0, std::ssize(of.orders) - 1);
    };
    if (keyword == "INT") {
      integers_.push_back(scalar());

      return scanner.end_line();
    }
    if (keyword.ends_with("RANK1")) {
      matrix(keyword == "PSDVARRANK1" ? psd_variables_ : psd_constraints_);
      add_once(notes_, relaxed_rank_note);
      return scanner.end_line();
    }
    Index row = objective_row;
    Term term{Coefficients::constant_column, 1};
    if (keyword == "HCOORD" || keyword == "DCOORD") {
      const Index k = matrix(psd_constraints_);
      if (keyword == "HCOORD") term.column = scalar();
      row = total(constraints_) + read_position(scanner, psd_constraints_, k).column;
    } else {
      if (!keyword.starts_with("OBJ")) row = scanner.integer("the row", 0, total(constraints_) - 1);
      if (keyword.ends_with("ACOORD")) term.column = scalar();
      if (keyword.ends_with("FCOORD")) {
        term = read_position(scanner, psd_variables_, matrix(psd_variables_));
        term.column += total(variables_);
      }
    }
    term.value *= scanner.number("the value");
    scanner.end_line();
    coefficients_.add(row, term, scanner.line());
  }

  const Source& source_;
  Scanner scanner_;
  Notes& notes_;
  Sense sense_ = Sense::minimise;
  double constant_ = 0;
  std::vector<Chunk> variables_, constraints_;
  Matrices psd_variables_, psd_constraints_;
  std::vector<Index> integers_;
  Index indices_ = 0;
  Index rows_ = 0;

  Coefficients coefficients_;
};

}  // namespace

Problem read_cbf(const Source& source, Notes& notes) {
  const CbfReader reader(source, notes);
  return with_memory(row_memory(reader.rows()), [&] { return reader.problem(); });
}

}  // namespace sgc

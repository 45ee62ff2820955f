// This file reads the QPLIB format. Each stored entry v is worth ½ v xᵢ xⱼ, and is not mirrored,
// except in the files that CUTEst writes.
#include <array>
#include <cmath>
#include <functional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "base/limits.hpp"
#include "base/text.hpp"
#include "base/types.hpp"
#include "io/formats.hpp"
#include "io/readers/coefficients.hpp"
#include "io/readers/program_filler.hpp"
#include "io/scanner.hpp"
#include "model/program.hpp"
#include "model/range.hpp"

namespace sgc {
namespace {

// Text may follow the numbers on any line.
class QplibReader {
 public:
  QplibReader(const Source& source, std::string_view mirrored, Notes& notes)
      : source_(source), scanner_(source, "", "#!%"), filler_(source, program_, notes) {
    const bool by_cutest = read_title();
    mirrored_ = mirrored == "true" || (mirrored == "auto" && by_cutest);
    if (mirrored == "auto" && by_cutest) {
      notes.emplace_back(
          "CUTEst wrote this file, so an entry off the diagonal stands for its mirror image too; "
          "the option mirrored can say otherwise");
    }
  }

  Program read() && {
    read_header();
    Form objective;
    if (type_[0] != 'l')
      read_list("the objective's products", [&] { objective.push_back(read_product()); });
    const Vector costs = read_vector("the linear costs", n_, &Scanner::number);
    for (Index j = 0; j < n_; ++j) objective.push_back({Monomial::none, j, costs[j]});
    scanner_.expect_line("the objective's constant");
    const double constant = scanner_.number("the objective's constant");
    filler_.set_objective(std::move(objective), std::array{constant}, scanner_.line());
    read_rows();
    Bounds bounds = type_[1] == 'b' ? Bounds(n_, {0, 1}) : read_bounds();
    const Index bounds_line = scanner_.line();
    if (type_[1] == 'm' || type_[1] == 'g') read_types(bounds);
    if (Scanner(scanner_).next_line()) read_names();
    for (Index j = 0; j < n_; ++j) filler_.set_bounds(j, bounds[j], bounds_line);
    return std::move(program_);
  }

 private:
  bool has_rows() const { return type_[2] != 'n' && type_[2] != 'b'; }

  // This returns whether "CUTEst NAME.SIF" follows the name. After a long name it is on the next
  // line.
  bool read_title() {
    scanner_.expect_line("the name");
    if (Scanner ahead = scanner_; ahead.next_line() && ahead.peek() == "CUTEst")
      scanner_.next_line();
    while (!scanner_.peek().empty()) {
      if (scanner_.word() == "CUTEst" && scanner_.peek().ends_with(".SIF")) return true;
    }
    return false;
  }

  void read_header() {
    scanner_.expect_line("the type");
    const std::string_view type = scanner_.word();
    type_ = lower_case(type);
    if (type_.size() != 3 || type_.find_first_of("ldcq") != 0 ||
        type_.find_first_of("cbmig", 1) != 1 || type_.find_first_of("nbldcq", 2) != 2) {
      scanner_.reject("{} is not one of QPLIB's types of three letters", quote(type));
    }
    scanner_.expect_line("the sense");
    const std::string sense = lower_case(scanner_.word());
    if (!sense.starts_with("min") && !sense.starts_with("max"))
      scanner_.reject("the sense is minimize or maximize, not {}", quote(sense));
    program_.set_sense(sense.starts_with("min") ? Sense::minimise : Sense::maximise);
    scanner_.expect_line("the number of variables");
    n_ = scanner_.size("the number of variables", 0, limits::program_variables);
    program_.add_variables(n_, {0, 1}, type_[1] == 'b' || type_[1] == 'i');
    if (!has_rows()) return;
    scanner_.expect_line("the number of constraints");
    m_ = scanner_.size("the number of constraints", 0, limits::rows);
    row_memory(m_).check();
  }

  template <class ReadEntry>
  void read_list(const char* what, ReadEntry read_entry) {
    scanner_.expect_line(what);
    for (Index k = scanner_.size(fmt::format("the number of {}", what), 0, limits::entries); k > 0;
         --k) {
      if (!scanner_.next_line()) scanner_.reject("the file ends among {}", what);
      read_entry();
    }
  }

  // A vector is given as a default and a list of exceptions.
  template <class Read>
  Vector read_vector(const char* what, Index size, Read read) {
    scanner_.expect_line(what);
    Vector values(size, std::invoke(read, scanner_, "the default value"));
    read_list(what, [&] {
      const Index k = scanner_.integer("the index", 1, size) - 1;
      values[k] = std::invoke(read, scanner_, "the value");
    });
    return values;
  }

  Index read_variable() { return scanner_.integer("the variable", 1, n_) - 1; }
  Monomial read_product() {
    Monomial term{read_variable(), read_variable(), scanner_.number("the value")};
    if (!mirrored_ || term.i == term.j) term.value /= 2;
    return term;
  }

  // The usual spelling of infinity is just past the largest double.
  static double any_value(Scanner& scanner, std::string_view what) {
    const std::string_view text = scanner.word();
    const double value = parse_real(text).value_or(not_a_number);
    if (std::isnan(value)) scanner.reject("{} is {}, which is not a number", what, quote(text));
    return value;
  }

  Vector read_sides(const char* what, Index size) {
    Vector sides = read_vector(what, size, any_value);
    for (double& side : sides)
      side = std::abs(side) >= infinity_ ? std::copysign(infinity, side) : side;
    return sides;
  }

  void read_rows() {
    std::vector<Form> forms(m_);
    const auto form = [&]() -> Form& {
      return forms[scanner_.integer("the constraint", 1, m_) - 1];
    };
    if (has_rows() && type_[2] != 'l')
      read_list("the constraints' products", [&] { form().push_back(read_product()); });
    if (has_rows()) {
      read_list("the constraints' linear terms", [&] {
        form().push_back({Monomial::none, read_variable(), scanner_.number("the value")});
      });
    }
    scanner_.expect_line("the value of infinity");
    infinity_ = any_value(scanner_, "infinity");
    if (!(infinity_ > 0)) scanner_.reject("the value of infinity is {}", infinity_);
    if (!has_rows()) return;
    const Vector lower = read_sides("the left sides", m_);
    const Vector upper = read_sides("the right sides", m_);
    for (Index r = 0; r < m_; ++r) {
      source_.deadline.insist_now_and_then(r);
      filler_.add_row(std::move(forms[r]), exact_sides({lower[r], upper[r]}), scanner_.line());
    }
  }

  Bounds read_bounds() {
    const Vector lower = read_sides("the lower bounds", n_);
    const Vector upper = read_sides("the upper bounds", n_);
    Bounds bounds(n_);
    for (Index j = 0; j < n_; ++j) bounds[j] = {lower[j], upper[j]};
    return bounds;
  }

  // Type 0 is continuous, 1 integer and 2 binary. Writers list no bounds for a binary variable, so
  // the default bounds do not apply to it.
  void read_types(Bounds& bounds) {
    const auto read_type = [](Scanner& scanner, std::string_view) {
      return real(scanner.integer("a variable's type", 0, 2));
    };
    const Vector types = read_vector("the variables' types", n_, read_type);
    for (Index j = 0; j < n_; ++j) {
      program_.set_integer(j, types[j] > 0);
      if (types[j] == 2) bounds[j] = {0, 1};
    }
  }

  // The names follow the starting values, which are not used.
  void read_names() {
    read_vector("the starting point", n_, any_value);
    if (has_rows()) read_vector("the starting multipliers", m_, any_value);
    read_vector("the starting multipliers of the bounds", n_, any_value);
    read_list("the variables' names", [&] {
      const Index j = read_variable();
      program_.set_name(j, std::string(scanner_.word()));
    });
  }

  const Source& source_;
  Scanner scanner_;
  Program program_;
  ProgramFiller filler_;
  bool mirrored_ = false;
  std::string type_;  // Its letters describe the objective, the variables and the constraints.
  Index n_ = 0;
  Index m_ = 0;
  double infinity_ = infinity;
};

}  // namespace

Program read_qplib(const Source& source, std::string_view mirrored, Notes& notes) {
  return QplibReader(source, mirrored, notes).read();
}

}  // namespace sgc

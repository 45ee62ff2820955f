#include "relax/conic/singular_parts.hpp"

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <functional>
#include <map>
#include <utility>

#include "model/parts.hpp"
#include "proof/fraction.hpp"
#include "relax/explain/exact_repair.hpp"

namespace sgc {
namespace {

bool fits_a_file(const Argument& argument) {
  Whole common = 1;
  const auto fits = [&](const Ratio& ratio) {
    if (ratio.fraction) common = lcm(common, denominator(ratio.fraction->exact));
    return static_cast<Index>(msb(common)) <= most_prover_bits;
  };
  return std::ranges::all_of(argument.summands, fits, &Summand::multiplier) &&
         std::ranges::all_of(argument.form_terms, fits, &RatioTerm::value);
}

}  // namespace

std::optional<SingularParts> SingularParts::find(const Statement& statement, const Bounds& box,
                                                 const SparseRelaxation& relaxation,
                                                 const Deadline& deadline) {
  const auto is_product = [&](const Monomial& term) {
    return !term.linear() && !box[term.i].fixed() && !box[term.j].fixed();
  };
  const auto is_open = [&](const Monomial& term) {
    return relaxation.convexity().singular[term.j] != 0 && !relaxation.is_lifted(term.j) &&
           !box[term.j].finite();
  };
  Form all = statement.goal().terms;
  std::erase_if(all, std::not_fn(is_product));
  std::map<Index, ExactRow> matrix;
  for (const Form& part : connected_parts(all)) {
    if (std::ranges::none_of(part, is_open)) continue;
    for (const auto& [i, j, value] : part)
      matrix[i][j] = matrix[j][i] = Rational(value) / (i == j ? 1 : 2);
  }
  if (matrix.empty()) return std::nullopt;
  SingularParts found;
  found.rest_.constant = statement.goal().constant;
  for (const Monomial& term : statement.goal().terms)
    (is_product(term) && matrix.contains(term.j) ? found.products_ : found.rest_.terms)
        .push_back(term);
  auto squares = exact_squares(std::move(matrix), most_prover_bits, deadline);
  if (!squares) return std::nullopt;
  found.squares_ = std::move(*squares);
  return found;
}

// Beside its products and its constant, a square is the multiple −2 d t of L.
bool SingularParts::add_to(Argument& argument, View x, const Statement& statement,
                           const ProvedBox& box, const Deadline& deadline) const {
  std::vector<FreeForm> forms;
  for (const auto& [weight, row] : squares_) {
    FreeForm& form = forms.emplace_back();
    double value = 0;
    for (const auto& [j, share] : row) {
      form.terms.push_back({j, to_ratio(share)});
      value += form.terms.back().value.value * x[j];
    }
    form.multiplier = {-2 * approximate(weight).value * value};
    if (!std::isfinite(form.multiplier.value)) return false;
  }
  if (!repair_exactly(statement, rest_, box, argument, deadline, forms)) return false;
  for (std::size_t k = 0; k < forms.size(); ++k) {
    auto& [multiplier, terms] = forms[k];
    const Rational& weight = squares_[k].weight;
    if (!is_zero(multiplier))
      terms.push_back({Monomial::none, to_ratio(value_of<Rational>(multiplier) / (2 * weight))});
    argument.add_form(to_ratio(weight), Summand::Rule::square, terms);
  }
  return fits_a_file(argument);
}

}  // namespace sgc

// This file chooses the columns of a linearisation, and the rows that are known before any point
// is.
#include <algorithm>
#include <cmath>
#include <optional>
#include <utility>
#include <vector>

#include "base/deadline.hpp"
#include "base/types.hpp"
#include "linalg/kernels.hpp"
#include "model/choices.hpp"
#include "relax/linear/linearisation.hpp"
#include "relax/linear/shapes.hpp"
#include "relax/linear/sizes.hpp"
#include "relax/needed_sides.hpp"
#include "relax/selection/separable_part.hpp"

namespace sgc::linear {
namespace {

// A proof writes out the squares of a form with at most this many variables, if they are exact.
constexpr Index most_written = 8;
// If products have at most this many variables without bounds, every pair of those gets a column.
constexpr Index most_completed = 8;
// A square with less than this share of its own coefficient is not worth a column.
constexpr double least_separable_share = 0.01;
// A cut on a larger clique would be too dense for the master.
constexpr Index largest_clique = 10;
// There are at most this many products of rows for each product, beside a few that cost nothing.
constexpr Index row_products_each = 10;
constexpr Index spare_row_products = 2000;

Factor bound(Index variable, bool upper) {
  return {upper ? Factor::Kind::upper : Factor::Kind::lower, variable};
}

}  // namespace

class Linearisation::Builder {
 public:
  Builder(Linearisation& built, const Bounds& box, Techniques techniques)
      : built_(built),
        program_(built.program_),
        columns_(built.columns_),
        box_(box),
        techniques_(techniques),
        partners_(program_.variables()) {}

  void run(const ProgramSubject& subject, const Deadline& deadline) {
    built_.sizes_ = typical_sizes(program_, box_);
    built_.switches_.resize(program_.variables());
    if (techniques_.has(Technique::perspective) && program_.has_products())
      find_switches(subject.pins());
    for (Index j = 0; j < program_.variables(); ++j)
      columns_.push_back({Column::Kind::variable, Monomial::none, j});
    const std::vector<Term> objective = lift(subject.statement().goal().terms, {.upper = 0});
    const Bounds sides =
        techniques_.has(Technique::presolve) ? needed_sides(program_, box_) : Bounds();
    const auto add_rows = [&](std::size_t first, std::size_t last) {
      for (std::size_t row = first; row < last; ++row) {
        if (!is_linear(program_.rows()[row].form)) deadline.insist();
        add_row(static_cast<Index>(row), sides.empty() ? program_.rows()[row].range : sides[row]);
      }
    };
    add_rows(0, as_stated(program_).rows().size());
    const Index stated_width = built_.width();
    add_rows(as_stated(program_).rows().size(), program_.rows().size());
    mark_nonconvex(stated_width);
    if (techniques_.has(Technique::rlt) || techniques_.has(Technique::spectral)) complete();
    for (std::vector<Index>& own : partners_) std::ranges::sort(own);
    if (techniques_.has(Technique::rlt)) multiply_rows(deadline);
    if (techniques_.has(Technique::spectral)) find_cliques(deadline);
    for (Index k = program_.variables(); k < built_.width(); ++k) add_envelopes(k);
    built_.costs_.resize(built_.width());
    for (const auto [k, value] : objective) {
      built_.costs_[k] = value;
      if (k >= program_.variables()) built_.curved_costs_.push_back({k, value});
    }
  }

 private:
  void find_switches(const Pins& pins) {
    for (const Pin& pin : pins.all()) {
      if (pin.value == 0 && !program_.is_binary(pin.variable) && !box_[pin.binary].fixed() &&
          built_.switches_[pin.variable] == nullptr)
        built_.switches_[pin.variable] = &pin;
    }
  }

  // A product that only spells out a choice is exact once its binary factor is whole, or else once
  // that is fixed.
  void mark_nonconvex(Index stated_width) {
    built_.nonconvex_.resize(program_.variables());
    for (Index k = program_.variables(); k < built_.width(); ++k) {
      const auto [kind, i, j, tempted_down, tempted_up] = columns_[k];
      if (kind != Column::Kind::product || (i == j && !tempted_up)) continue;
      for (const auto& [own, other] : {std::pair(i, j), std::pair(j, i)}) {
        if (k < stated_width || (program_.is_binary(own) && !has_near_bounds(other)))
          built_.nonconvex_[own] = 1;
      }
    }
  }

  bool has_near_bounds(Index j) const {
    return built_.side_of(bound(j, false), box_) && built_.side_of(bound(j, true), box_);
  }

  Index add_column(Column column, double size) {
    columns_.push_back(column);
    built_.sizes_.push_back(size);
    return built_.width() - 1;
  }

  Index product(Index i, Index j) {
    const auto [place, added] = built_.products_.try_emplace(i * program_.variables() + j);
    if (!added) return place->second;
    partners_[i].push_back(j);
    if (i != j) partners_[j].push_back(i);
    return place->second =
               add_column({Column::Kind::product, i, j}, built_.sizes_[i] * built_.sizes_[j]);
  }

  Index square(std::vector<Term> form, bool written) {
    if (form.size() == 1 && written) return product(form[0].column, form[0].column);
    double largest = 0;
    for (const auto [j, value] : form)
      largest = std::max(largest, std::abs(value) * built_.sizes_[j]);
    const double size = 0.5 / normalising_power(largest);
    const Index index = std::ssize(built_.squares_);
    const Index value = add_column({Column::Kind::form, index, -1}, size);
    built_.squares_.push_back({form, written});
    form.push_back({value, -1});
    built_.model_rows_.push_back(share_row({LinearRow::Kind::definition, std::move(form), {0, 0}}));
    return add_column({Column::Kind::square, index, value}, size * size);
  }

  // A perspective cut needs the square of a variable by itself.
  std::optional<SumOfSquares> as_squares_with_diagonal(const Form& part, double sign) const {
    std::vector<Index> switched = variables_of(part);
    std::erase_if(switched, [&](Index j) { return built_.switches_[j] == nullptr; });
    std::optional<SumOfSquares> sum = as_squares(part, sign);
    if (!sum || switched.empty() || !sum->rest.empty()) return sum;
    const Form diagonal = separable_part(part, sign, switched, least_separable_share);
    Form others = part;
    for (const auto& [i, j, value] : diagonal) others.push_back({i, j, -value});
    sum_repeats(others);
    std::optional<SumOfSquares> split = diagonal.empty() ? std::nullopt : as_squares(others, sign);
    if (!split || !split->rest.empty()) return sum;
    split->exact = false;
    split->rest = diagonal;
    return split;
  }

  // Only a form that is held from one side can be a sum of squares.
  std::vector<Term> lift(const Form& form, Range range) {
    std::vector<Term> terms;
    for (auto term = form.begin(); term != form.end() && term->linear(); ++term)
      terms.push_back({term->j, term->value});
    if (is_linear(form)) return terms;
    const double sign = range.upper < infinity ? 1 : -1;
    for (const Form& part : connected_parts(form)) {
      auto sum =
          part.size() > 1 && !range.finite() ? as_squares_with_diagonal(part, sign) : std::nullopt;
      if (!sum) {
        for (const auto& [i, j, value] : part) terms.push_back({product(i, j), value});
        continue;
      }
      for (const auto& [i, j, value] : sum->rest) terms.push_back({product(i, j), value});
      const bool written = sum->exact && std::ssize(variables_of(part)) <= most_written;
      for (auto& [weight, affine] : sum->squares)
        terms.push_back({square(std::move(affine.terms), written), sign * weight});
    }
    for (const auto [k, value] : terms) tempt(k, value, range);
    return terms;
  }

  void tempt(Index column, double value, Range range) {
    const bool capped = range.upper < infinity;
    const bool floored = range.lower > -infinity;
    columns_[column].tempted_down |= value > 0 ? capped : floored;
    columns_[column].tempted_up |= value > 0 ? floored : capped;
  }

  // A cone's cuts take the place of its side, unless it is a hyperbola, whose product also serves.
  void add_row(Index row, Range range) {
    const Form& form = program_.rows()[row].form;
    for (const double sign : {1, -1}) {
      double& side = sign > 0 ? range.upper : range.lower;
      if (std::isinf(side) || is_linear(form) || !techniques_.has(Technique::cones)) continue;
      std::optional<Cone> cone = as_cone(form, sign, sign * side, box_);
      if (!cone) continue;
      const bool hyperbola = cone->squares[0].form.terms.empty();
      if (!hyperbola && !range.finite()) side = sign * infinity;
      built_.cones_.push_back({Factor::side(row, sign > 0), std::move(*cone)});
    }
    if (range.free()) return;
    built_.model_rows_.push_back(
        share_row({LinearRow::Kind::given, lift(form, range), range, Factor::side(row, false)}));
  }

  // McCormick's rows say nothing of variables without bounds. If those are few they get all their
  // products, which the products of rows and the paper's cuts need in order to bound them.
  void complete() {
    std::vector<Index> open;
    for (Index j = 0; j < program_.variables(); ++j) {
      if (!partners_[j].empty() && !box_[j].finite()) open.push_back(j);
    }
    const auto is_nonconvex = [&](Index j) { return built_.is_nonconvex(j); };
    if (std::ssize(open) > most_completed || std::ranges::none_of(open, is_nonconvex)) return;
    for (const Index j : open) {
      for (const Index i : open) product(std::min(i, j), std::max(i, j));
    }
  }

  void multiply(Index row, Range range, Index j) {
    LinearRow made{.kind = LinearRow::Kind::product};
    for (const Monomial& term : program_.rows()[row].form) {
      made.terms.push_back({built_.find(term.j, j), term.value});
      if (made.terms.back().column < 0) return;
    }
    const auto keep = [&](LinearRow one, Factor first, Factor second) {
      for (auto& [k, value] : one.terms)
        tempt(k, value *= sign_of(first) * sign_of(second), one.range);
      one.first = first;
      one.second = second;
      built_.row_products_.push_back(share_row(std::move(one)));
    };
    if (range.fixed()) {
      if (range.lower != 0) made.terms.push_back({j, -range.lower});
      made.range = {0, 0};
      return keep(std::move(made), Factor::side(row, false), {Factor::Kind::variable, j});
    }
    for (const bool upper_side : {false, true}) {
      if (std::isinf(range.side(upper_side ? -1 : 1))) continue;
      for (const bool upper : {false, true})
        keep(made, Factor::side(row, upper_side), bound(j, upper));
    }
  }

  void multiply_rows(const Deadline& deadline) {
    const Index most = row_products_each * std::ssize(built_.products_) + spare_row_products;
    for (const RowPtr& row : built_.model_rows_) {
      if (row->kind != LinearRow::Kind::given || row->terms.size() < 2 ||
          !is_linear(program_.rows()[row->first.index].form))
        continue;
      const auto count = [&](const Term& term) { return partners_[term.column].size(); };
      const std::vector<Index>& candidates =
          partners_[std::ranges::min(row->terms, {}, count).column];
      if (!candidates.empty()) deadline.insist();
      for (const Index j : candidates) {
        if (std::ssize(built_.row_products_) < most && !box_[j].fixed())
          multiply(row->first.index, row->range, j);
      }
    }
  }

  // Each product between two squares that no clique covers yet starts one, which grows greedily.
  void find_cliques(const Deadline& deadline) {
    std::vector<char> covered(built_.width());
    const auto suits = [&](Index j) { return built_.find(j, j) >= 0 && !box_[j].fixed(); };
    for (Index k = program_.variables(); k < built_.width(); ++k) {
      const Column start = columns_[k];
      if (start.kind != Column::Kind::product || start.i == start.j || covered[k] != 0 ||
          !suits(start.i) || !suits(start.j))
        continue;
      deadline.insist();
      std::vector<Index> clique{start.i, start.j};
      for (const Index j : partners_[start.i]) {
        const auto joins = [&](Index member) { return member != j && built_.find(member, j) >= 0; };
        if (std::ssize(clique) < largest_clique && suits(j) && std::ranges::all_of(clique, joins))
          clique.push_back(j);
      }
      std::ranges::sort(clique);
      for (const Index i : clique) {
        for (const Index j : clique) {
          covered[built_.find(i, j)] = 1;
          tempt(built_.find(i, j), -1, i == j ? Range{.upper = 0} : Range{0, 0});
        }
      }
      built_.cliques_.push_back(std::move(clique));
    }
  }

  void add_envelopes(Index k) {
    const Column& column = columns_[k];
    const auto add = [&](bool first_upper, bool second_upper) {
      built_.envelopes_.push_back(
          share_row({.kind = LinearRow::Kind::product,
                     .terms = {{k, first_upper == second_upper ? 1.0 : -1.0}},
                     .first = bound(column.i, first_upper),
                     .second = bound(column.j, second_upper)}));
    };
    if (column.kind != Column::Kind::product) return;
    if (column.tempted_up) add(false, true);
    if (column.i == column.j) return;
    for (const auto& [own, other] :
         {std::pair(column.i, column.j), std::pair(column.j, column.i)}) {
      if (program_.integer(own) && !has_near_bounds(other))
        built_.envelopes_.push_back(share_row({.kind = LinearRow::Kind::fixed_factor,
                                               .terms = {{k, 1}},
                                               .first = {Factor::Kind::variable, own},
                                               .second = {Factor::Kind::variable, other}}));
    }
    if (column.tempted_up) add(true, false);
    if (column.tempted_down) add(false, false);
    if (column.tempted_down) add(true, true);
  }

  Linearisation& built_;
  const Program& program_;
  std::vector<Column>& columns_;
  const Bounds& box_;
  Techniques techniques_;
  std::vector<std::vector<Index>> partners_;  // Each variable has products with these.
};

Linearisation::Linearisation(const ProgramSubject& subject, const Bounds& box,
                             Techniques techniques, const Deadline& deadline)
    : program_(subject.statement().program()), given_(subject.statement().bounds()) {
  Builder(*this, box, techniques).run(subject, deadline);
}

}  // namespace sgc::linear

#include "io/writers/listing.hpp"

#include <algorithm>
#include <cmath>
#include <string_view>
#include <unordered_set>
#include <utility>

#include "base/error.hpp"
#include "base/text.hpp"
#include "io/formats.hpp"
#include "io/readers/lp_keywords.hpp"
#include "io/readers/program_filler.hpp"
#include "model/problem.hpp"

namespace sgc {
namespace {

// No reader allows a much longer name.
constexpr std::size_t longest_written_name = 240;

// Brackets become parentheses, as in Pyomo's files, and any other sign an underscore. A name must
// not look like a number or a keyword.
std::string plain_column_name(std::string name) {
  const auto is_letter = [](char c) {
    return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || c == '_';
  };
  name.resize(std::min(name.size(), longest_written_name));
  for (char& c : name) {
    if (c == '[' || c == ']') c = c == '[' ? '(' : ')';
    if (!is_letter(c) && std::string_view("0123456789.,()#").find(c) == std::string_view::npos)
      c = '_';
  }
  const std::string lower = lower_case(name);
  const bool reserved = lp_keyword(lower) != nullptr || lower == "free" || lower == "subject" ||
                        lower == "such" || lower == "user" || lower == "lazy" ||
                        lower.starts_with("inf") || lower.starts_with("nan");
  return name.empty() || !is_letter(name[0]) || reserved ? "_" + name : name;
}

void require_writable(Range range, std::string_view name) {
  for (const double side : {range.lower, range.upper})
    require(std::isinf(side) || std::abs(side) < file_infinity,
            "{} has the bound {}, which an LP or MPS file takes for none", quote(name), side);
}

void write_listing(const Listing& model, const std::string& path) {
  OutputFile file(path);
  (plain_name(path).ends_with(".mps") ? write_mps : write_cplex)(model, file);
  file.commit();
}

}  // namespace

// GLPK reads neither a constant nor a file without rows, so a column that is fixed at 1 serves.
Listing::Listing(const CompactLp& master) : maximise(master.sign < 0) {
  for (Index j = 0; j < master.lp.columns(); ++j) {
    const auto [block, row, column] = master.variables[j];
    columns.push_back({block == Variable::scalar
                           ? fmt::format("x{}", row + 1)
                           : fmt::format("X{}_{}_{}", block + 1, row + 1, column + 1),
                       master.lp.bounds[j], master.sign * master.lp.costs[j] + 0.0});
  }
  if (master.constant != 0 || master.lp.rows() == 0)
    columns.push_back({"aux1", {1, 1}, master.constant});
  for (const auto& [column, name, axis] : master.meanings) {
    const bool plain = axis.origin == 0 && axis.unit == 1;
    remarks.push_back(fmt::format("{} is {}{}", quote(name),
                                  plain ? "" : fmt::format("{} + {} ", axis.origin, axis.unit),
                                  columns[column].name));
  }
  Index cuts = 0;
  for (Index r = 0; r < master.lp.rows(); ++r) {
    constexpr const char* prefixes[] = {"row", "trace", "norm", "cut", "product"};
    const auto [kind, id] = master.sources[r];
    const Index number = kind == CompactLp::RowKind::cut
                             ? ++cuts
                             : 1 + id - (is_generated(id) ? Family::first_identifier : 0);
    Form form;
    for (const auto [j, value] : master.lp.row(r)) form.push_back({Monomial::none, j, value});
    add(fmt::format("{}{}", prefixes[static_cast<int>(kind)], number), form, master.lp.ranges[r]);
  }
  if (rows.empty())
    add("none", {{Monomial::none, std::ssize(columns) - 1, columns.back().cost}},
        {.lower = master.constant});
}

Listing::Listing(const Program& program)
    : maximise(program.sense() == Sense::maximise), constant(program.constant()) {
  for (Index j = 0; j < program.variables(); ++j) {
    require_writable(program.bounds()[j], program.name(j));
    columns.push_back({program.name(j), program.bounds()[j], 0, program.integer(j),
                       program.is_semicontinuous(j)});
  }
  for (const Monomial& term : program.objective()) {
    if (term.linear()) columns[term.j].cost = term.value;
    if (!term.linear()) products.push_back(term);
  }
  Index count = 0;
  for (const auto& [form, range] : program.rows()) add(fmt::format("row{}", ++count), form, range);
  count = 0;
  for (const Choice& choice : program.choices()) {
    const std::string name = fmt::format("choice{}", ++count);
    if (choice.kind == Choice::Kind::indicator) {
      add(name, choice.row.form, choice.row.range, choice.variables[0], choice.number);
    } else if (choice.kind == Choice::Kind::cardinality) {
      add_limit(name, choice);
    } else if (!choice.variables.empty()) {
      sets.push_back(choice);
    }
  }
  for (const Row& row : rows) require_writable({row.side, row.side}, row.name);
  make_names_plain();
}

void Listing::add(const std::string& name, const Form& form, Range range, Index binary,
                  Index value) {
  if (range.fixed()) return rows.push_back({name, form, 'E', range.lower, binary, value});
  if (range.lower > -infinity)
    rows.push_back(
        {range.finite() ? name + "_lower" : name, form, 'G', range.lower, binary, value});
  if (range.upper < infinity)
    rows.push_back(
        {range.finite() ? name + "_upper" : name, form, 'L', range.upper, binary, value});
}

// Neither format can limit the number of nonzeros, so each variable gets a binary one with an
// indicator.
void Listing::add_limit(const std::string& name, const Choice& choice) {
  Form sum;
  for (const Index j : choice.variables) {
    sum.push_back({Monomial::none, std::ssize(columns), 1});
    columns.push_back({columns[j].name + "_used", {0, 1}, 0, true});
    add(fmt::format("{}_{}", name, sum.size()), {{Monomial::none, j, 1}}, {0, 0}, sum.back().j, 0);
  }
  add(name, sum, {.upper = real(choice.number)});
}

void Listing::make_names_plain() {
  std::unordered_set<std::string> taken;
  for (Column& column : columns) {
    column.name = plain_column_name(std::move(column.name));
    while (!taken.insert(column.name).second) column.name += fmt::format("#{}", taken.size() + 1);
  }
}

void write_lp(const CompactLp& master, const std::string& path) {
  write_listing(Listing(master), path);
}

void write_program(const Program& program, const std::string& path) {
  write_listing(Listing(program), path);
}

}  // namespace sgc

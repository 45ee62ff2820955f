// The MPS format, with the quadratic sections of CPLEX, Gurobi and MOSEK.
#include <array>

#include "base/text.hpp"
#include "io/formats.hpp"
#include "io/mps_lines.hpp"
#include "io/program_builder.hpp"

namespace sgc {
namespace {

struct MpsRow {
  char type;
  Index line;
  Form form{};
  std::optional<double> side{};
  std::optional<double> width{};
  Index last_column = -1;
  bool has_products = false;

  Range range() const {
    const double b = side.value_or(0);
    const double reach = std::abs(width.value_or(type == 'e' ? 0 : infinity));
    const bool downwards = type == 'l' || (type == 'e' && width.value_or(0) < 0);
    if (std::isinf(reach)) return downwards ? Range{.upper = b} : Range{.lower = b};
    return downwards ? Range{b - reach, b} : Range{b, b + reach};
  }
};

struct MatrixEntry {
  Monomial term;  // as the file has it, in either triangle
  Index line;
};

constexpr std::pair<std::string_view, const char*> unsupported[] = {
    {"sos", "SOS constraints"},
    {"sets", "SOS constraints"},
    {"indicators", "indicator constraints"},
    {"csection", "cones in CSECTION"},
    {"pwlobj", "piecewise-linear objectives"},
    {"gencons", "general constraints"}};

class MpsReader {
 public:
  MpsReader(const Source& source, bool fixed)
      : source_(source), lines_(source, fixed), builder_(source) {}

  Program read(Notes& notes) {
    while (section_ != "endata") {
      if (!lines_.next()) lines_.reject("the file ends without ENDATA");
      if (lines_.indented() || !read_heading()) read_data();
    }
    if (lines_.next()) lines_.reject("there is text after ENDATA");
    for (ProgramBuilder::Column& column : builder_.columns()) {
      if (!column.integer || column.line > 0) continue;
      column.bounds.upper = 1;
      note("an integer column without any bound is taken to be binary, as most solvers do");
    }
    MpsRow objective{'n', 0};
    if (objective_) objective = std::move(rows_[*objective_]);
    for (MpsRow& row : rows_) {
      if (row.type != 'n') builder_.add_row(std::move(row.form), row.range(), row.line);
    }
    Program program = std::move(builder_).finish(sense_, std::move(objective.form),
                                                 0 - objective.side.value_or(0));
    notes.insert(notes.end(), notes_.begin(), notes_.end());
    return program;
  }

  Index line() const { return lines_.line(); }

 private:
  std::string_view field(std::size_t k) const { return lines_.fields()[k]; }
  std::size_t count() const { return lines_.fields().size(); }
  void expect_fields(std::size_t least, std::size_t most) const {
    if (count() < least || count() > most)
      lines_.reject("this line has {} fields, which its section does not allow", count());
  }
  void note(const std::string& text) { add_once(notes_, text); }

  Index row_at(std::size_t k) const {
    const auto found = by_name_.find(field(k));
    if (found == by_name_.end()) lines_.reject("the row {} is not in ROWS", quote(field(k)));
    return found->second;
  }
  Index column_at(std::size_t k) const {
    const std::optional<Index> found = builder_.find(field(k));
    if (!found) lines_.reject("the column {} is not in COLUMNS", quote(field(k)));
    return *found;
  }

  // In the free form, data need not be indented.
  bool read_heading() {
    constexpr std::array<std::string_view, 12> known{"objsense", "objname", "rows",   "lazycons",
                                                     "columns",  "rhs",     "ranges", "bounds",
                                                     "qmatrix",  "quadobj", "endata", "usercuts"};
    const std::string word = lower_case(field(0));
    const bool of_row = word == "qcmatrix" || word == "qsection";
    const bool with_value = word == "objsense" || word == "objname";
    for (const auto& [name, feature] : unsupported) {
      if (word == name && count() <= 1 + 3 * std::size_t{word == "csection"})
        lines_.reject("{} are not supported", feature);
    }
    const bool heading =
        word == "name" ? section_.empty()
        : of_row       ? count() <= 2
                       : std::ranges::count(known, word) > 0 && count() <= (with_value ? 2 : 1);
    if (!heading) return false;
    finish_products();
    section_ = word;
    set_name_.reset();
    if (word == "qcmatrix") expect_fields(2, 2);
    if (of_row && count() == 2) {
      product_row_ = row_at(1);
    } else if (word.starts_with('q')) {
      product_row_ = objective_row();
    }
    if (with_value && count() == 2) read_setting(1);
    return true;
  }

  Index objective_row() {
    if (!objective_) {
      objective_ = std::ssize(rows_);
      rows_.push_back({'n', line()});
    }
    return *objective_;
  }

  void read_data() {
    if (section_ == "columns") return read_column();
    if (section_.starts_with('q')) return read_product();
    if (section_ == "rhs" || section_ == "ranges") return read_sides();
    if (section_ == "bounds") return read_bound();
    if (count() == 1 && !lines_.indented() && !section_.starts_with("obj"))
      lines_.reject("the section {} is not supported", quote(field(0)));
    if (section_ == "rows" || section_ == "lazycons" || section_ == "usercuts") return read_row();
    if (!section_.starts_with("obj"))
      lines_.reject("expected a section such as ROWS, and found {}", quote(field(0)));
    expect_fields(1, 1);
    read_setting(0);
  }

  void read_setting(std::size_t k) {
    if (section_ == "objname") return void(objective_name_ = field(k));
    const std::string word = lower_case(field(k));
    if (!word.starts_with("min") && !word.starts_with("max"))
      lines_.reject("OBJSENSE is MIN or MAX, not {}", quote(field(k)));
    sense_ = word.starts_with("min") ? Sense::minimise : Sense::maximise;
  }

  void read_row() {
    expect_fields(2, 2);
    const std::string type = lower_case(field(0));
    if (type.size() != 1 || type.find_first_of("nlge") != 0)
      lines_.reject("a row's type is N, L, G or E, not {}", quote(field(0)));
    if (!by_name_.try_emplace(field(1), std::ssize(rows_)).second)
      lines_.reject("the row {} is given twice", quote(field(1)));
    if (type == "n" && !objective_ && objective_name_.value_or(field(1)) == field(1)) {
      objective_ = std::ssize(rows_);
    } else if (type == "n") {
      note("rows of type N besides the objective constrain nothing, and are left out");
    }
    rows_.push_back({type[0], line()});
  }

  void read_column() {
    if (count() >= 3 && lower_case(field(count() - 2)) == "'marker'") {
      const std::string marker = lower_case(field(count() - 1));
      if (marker.starts_with("'sos")) lines_.reject("SOS constraints are not supported");
      if (marker != "'intorg'" && marker != "'intend'")
        lines_.reject("the marker {} is not supported", quote(field(count() - 1)));
      integer_ = marker == "'intorg'";
      return;
    }
    if (count() != 3) expect_fields(5, 5);
    const Index column = builder_.add(field(0));
    if (column < std::ssize(builder_.columns()) - 1)
      lines_.reject("the lines of column {} do not stand together", quote(field(0)));
    builder_[column].integer |= integer_;
    for (std::size_t k = 1; k < count(); k += 2) {
      MpsRow& row = rows_[row_at(k)];
      if (std::exchange(row.last_column, column) == column)
        lines_.reject("column {} has row {} twice", quote(field(0)), quote(field(k)));
      row.form.push_back({Monomial::none, column, lines_.number(k + 1)});
    }
  }

  void check_set(std::string_view name) {
    if (set_name_.value_or(name) != name)
      lines_.reject("a second set of values, {}, is not supported", quote(name));
    set_name_ = name;
  }

  void read_sides() {
    expect_fields(2, 5);
    if (count() % 2 == 1) check_set(field(0));
    for (std::size_t k = count() % 2; k < count(); k += 2) {
      MpsRow& row = rows_[row_at(k)];
      std::optional<double>& value = section_ == "rhs" ? row.side : row.width;
      if (value) lines_.reject("row {} has a value in this section already", quote(field(k)));
      value = row.type == 'n' ? lines_.number(k + 1) : lines_.bound(k + 1);
    }
  }

  void read_bound() {
    expect_fields(2, 4);
    const std::string type = lower_case(field(0));
    if (type == "sc" || type == "si") lines_.reject("semi-continuous variables are not supported");
    const bool valued =
        type == "up" || type == "lo" || type == "fx" || type == "ui" || type == "li";
    if (!valued && type != "fr" && type != "mi" && type != "pl" && type != "bv")
      lines_.reject("{} is no type of bound", quote(field(0)));
    if (valued) expect_fields(3, 4);
    const bool named = count() == 4 || (!valued && count() == 3 &&
                                        (builder_.find(field(2)) || !parse_real(field(2))));
    if (named) check_set(field(1));
    const Index j = column_at(named ? 2 : 1);
    const double value = valued ? lines_.bound(count() - 1) : 0;
    auto& [name, bounds, integer, last_line] = builder_[j];
    has_lower_.resize(builder_.columns().size());
    last_line = line();
    integer |= type == "ui" || type == "li" || type == "bv";
    if (type == "up" || type == "ui" || type == "fx") bounds.upper = value;
    if (type == "pl" || type == "fr") bounds.upper = infinity;
    if (type == "lo" || type == "li" || type == "fx") bounds.lower = value;
    if (type == "mi" || type == "fr") bounds.lower = -infinity;
    if (type == "bv") bounds = {0, 1};
    if (type[0] != 'u' && type != "pl") has_lower_[j] = 1;
    if (value < 0 && has_lower_[j] == 0) {
      bounds.lower = -infinity;
      note(
          "a column with a negative upper bound is taken to have no lower bound unless it is given "
          "one");
    }
  }

  void read_product() {
    if (count() != 3) expect_fields(5, 5);
    for (std::size_t k = 1; k < count(); k += 2) {
      products_.push_back({{column_at(0), column_at(k), lines_.number(k + 1)}, line()});
    }
  }

  // QMATRIX and QCMATRIX list both triangles, and QUADOBJ and QSECTION one. All but QCMATRIX are of
  // ½ xᵀQx.
  void finish_products() {
    if (products_.empty()) return;
    MpsRow& row = rows_[product_row_];
    if (std::exchange(row.has_products, true))
      source_.reject(products_[0].line, "this row has had a quadratic section already");
    const bool both = section_.ends_with("matrix");
    const double weight = section_ == "qcmatrix" ? 1 : 0.5;
    const auto pair = [](const MatrixEntry& entry) {
      return std::pair(std::max(entry.term.i, entry.term.j), std::min(entry.term.i, entry.term.j));
    };
    std::ranges::stable_sort(products_, {}, pair);
    for (auto entry = products_.begin(); entry != products_.end();) {
      const auto next = std::find_if(entry, products_.end(), [&](const MatrixEntry& other) {
        return pair(other) != pair(*entry);
      });
      const auto [i, j, value] = entry->term;
      // SCIP lists a square as two halves.
      const bool mirrored = next - entry == 2 && (entry[1].term.i != i || (i == j && both));
      if (next - entry > 1 && !mirrored)
        source_.reject(next[-1].line, "this entry was already given on line {}", entry->line);
      double mirror = i == j || both ? 0 : value;
      if (mirrored) mirror = entry[1].term.value;
      if (i != j && mirror != value) {
        if (!both)
          source_.reject(
              entry[1].line,
              "this section takes one triangle, and line {} gives this entry another value",
              entry->line);
        note(
            "a quadratic section that lists both triangles is not symmetric, and is taken "
            "literally");
      }
      if (mirrored && !both)
        note(
            "a quadratic section that takes one triangle lists both, and each pair is counted "
            "once");
      row.form.push_back({i, j, weight * (value + mirror)});
      entry = next;
    }
    products_.clear();
  }

  const Source& source_;
  MpsLines lines_;
  ProgramBuilder builder_;
  Notes notes_;
  std::string section_;
  Sense sense_ = Sense::minimise;
  std::vector<MpsRow> rows_;
  std::unordered_map<std::string_view, Index> by_name_;
  std::optional<Index> objective_;
  std::optional<std::string_view> objective_name_, set_name_;
  bool integer_ = false;
  std::vector<char> has_lower_;
  std::vector<MatrixEntry> products_;  // of the section that is being read
  Index product_row_ = 0;
};

}  // namespace

// Only the fixed form allows a space in a name, so it is tried when the free form fails. The error
// is that of the form which got further.
Program read_mps(const Source& source, Notes& notes) {
  MpsReader free(source, false);
  try {
    return free.read(notes);
  } catch (const Error& error) {
    if (error.code() != SGC_ERROR_FORMAT) throw;
    MpsReader fixed(source, true);
    try {
      return fixed.read(notes);
    } catch (const Error& second) {
      if (second.code() != SGC_ERROR_FORMAT || fixed.line() > free.line()) throw;
    }
    throw;
  }
}

}  // namespace sgc

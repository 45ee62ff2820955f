// This file defines the rows of an MPS file, which its sections fill in one after another.
#pragma once

#include <deque>
#include <optional>
#include <string_view>
#include <unordered_map>

#include "base/types.hpp"
#include "io/formats.hpp"
#include "io/readers/program_builder.hpp"
#include "io/source.hpp"
#include "model/program.hpp"

namespace sgc {

struct MpsRow {
  char type;  // The type is n, l, g or e.
  Index line;
  Form form{};
  std::optional<double> side{};
  std::optional<double> width{};
  Index width_line = 0;
  std::optional<Condition> condition{};
  Index last_column = -1;
  Index products_line = 0;  // This is 0 until the row has had a quadratic section.
};

class MpsRows {
 public:
  explicit MpsRows(const Source& source) : source_(source) {}

  // The name must outlive the rows.
  void add(std::string_view name, char type, Index line);
  bool contains(std::string_view name) const { return by_name_.contains(name); }
  // The reference stays valid while rows are added. A name that is not there is blamed on `line`.
  MpsRow& at(std::string_view name, Index line);
  void add_products(MpsRow& row, const Form& products, Index line) const;

  // The objective is the row that OBJNAME names, or else the first of type N.
  void name_objective(std::string_view name, Index line);
  // This row takes the objective's products, and `finish` adds them to whichever row that is.
  MpsRow& unnamed_objective() { return unnamed_objective_; }

  // This moves the constraints into the builder, and returns the objective.
  MpsRow finish(ProgramBuilder& builder, Notes& notes);

 private:
  MpsRow* find_objective();
  FileSides sides(const MpsRow& row) const;

  const Source& source_;
  std::deque<MpsRow> rows_;
  std::unordered_map<std::string_view, MpsRow*> by_name_;
  MpsRow unnamed_objective_{'n', 1};
  std::string_view objective_name_;
  Index objective_name_line_ = 0;
};

}  // namespace sgc

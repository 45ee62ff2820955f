// What the readers of LP and MPS files share: variables by name, and bounds in any order.
#pragma once

#include <optional>
#include <unordered_map>

#include "io/source.hpp"
#include "quadratic/program.hpp"

namespace sgc {

// In these formats a bound of this size or more means that there is none.
inline constexpr double file_infinity = 1e20;
inline double as_bound(double value) {
  return std::abs(value) >= file_infinity ? std::copysign(infinity, value) : value;
}

class ProgramBuilder {
 public:
  struct Column {
    std::string_view name;
    Range bounds{.lower = 0};
    bool integer = false;
    Index line = 0;  // of its last bound, or 0 without one
  };

  explicit ProgramBuilder(const Source& source) : source_(source) {}

  // The names must outlive the builder.
  Index add(std::string_view name);
  std::optional<Index> find(std::string_view name) const;
  Column& operator[](Index variable) { return columns_[variable]; }
  std::span<Column> columns() { return columns_; }

  void add_row(Form form, Range range, Index line) {
    rows_.push_back({{std::move(form), range}, line});
  }
  Program finish(Sense sense, Form objective, double constant) &&;

 private:
  const Source& source_;
  std::unordered_map<std::string_view, Index> by_name_;
  std::vector<Column> columns_;
  std::vector<std::pair<QuadraticRow, Index>> rows_;
};

// Runs a change to a program, and blames a line of the file if it is refused.
template <class Change>
void on_line(const Source& source, Index line, Change change) {
  try {
    change();
  } catch (const Error& error) {
    if (error.code() != SGC_ERROR_ARGUMENT) throw;
    source.reject(line, "{}", error.what());
  }
}

}  // namespace sgc

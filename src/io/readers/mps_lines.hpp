// This file defines the lines of an MPS file, in its free or its fixed form.
#pragma once

#include <fmt/format.h>

#include <cstddef>
#include <span>
#include <string_view>
#include <utility>
#include <vector>

#include "base/types.hpp"
#include "io/source.hpp"

namespace sgc {

class MpsLines {
 public:
  MpsLines(const Source& source, bool fixed)
      : source_(source), unread_(source.text), fixed_(fixed) {}

  // This moves to the next line that has a field, and returns false at the end of the file.
  bool next();
  Index line() const { return line_; }
  bool indented() const { return indented_; }
  // Blank fields are left out.
  std::span<const std::string_view> fields() const { return fields_; }
  void keep_fields(std::size_t count) { fields_.resize(count); }
  void use_free_form() { fixed_ = false; }
  double number(std::size_t field) const;
  // A bound is any number, or infinity.
  double bound(std::size_t field) const;

  template <class... Args>
  [[noreturn]] void reject(fmt::format_string<Args...> cause, Args&&... args) const {
    source_.reject(line_, cause, std::forward<Args>(args)...);
  }

 private:
  void split_by_blanks(std::string_view text);
  // This returns why the line is not in the fixed form, or nothing if it is.
  std::string_view split_by_position(std::string_view text);

  const Source& source_;
  std::string_view unread_;
  bool fixed_;
  Index line_ = 0;
  bool indented_ = false;
  std::vector<std::string_view> fields_;
};

}  // namespace sgc

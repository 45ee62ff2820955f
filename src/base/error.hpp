// This file defines the one exception of the core. The C boundary turns it into a code and a
// message.
#pragma once

#include <fmt/format.h>

#include <stdexcept>
#include <string>
#include <utility>

#include "sgcut/common.h"

namespace sgc {

class Error : public std::runtime_error {
 public:
  Error(sgc_error code, const std::string& message) : std::runtime_error(message), code_(code) {}
  sgc_error code() const { return code_; }

 private:
  sgc_error code_;
};

template <class... Args>
[[noreturn]] void fail(sgc_error code, fmt::format_string<Args...> text, Args&&... args) {
  throw Error(code, fmt::format(text, std::forward<Args>(args)...));
}

// This rejects a caller's argument.
template <class... Args>
void require(bool holds, fmt::format_string<Args...> text, Args&&... args) {
  if (!holds) fail(SGC_ERROR_ARGUMENT, text, std::forward<Args>(args)...);
}

}  // namespace sgc

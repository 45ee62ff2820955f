#include "methods/method.hpp"

#include <array>

#include "base/text.hpp"

namespace sgc {

// NOLINTNEXTLINE(readability-redundant-declaration): only a unity build has seen them already
StartMethod start_automatic, start_proximal, start_kelley, start_interior, start_low_rank;

namespace {

constexpr std::array methods{
    MethodEntry{"auto", start_automatic},      MethodEntry{"proximal", start_proximal},
    MethodEntry{"kelley", start_kelley, true}, MethodEntry{"interior", start_interior},
    MethodEntry{"low-rank", start_low_rank},
};

}  // namespace

const MethodEntry& find_method(std::string_view name) {
  const auto* found = std::ranges::find(methods, name, &MethodEntry::name);
  require(found != methods.end(), "option method takes one of {}, not {}", method_names(),
          quote(name));
  return *found;
}

const char* method_names() {
  static constexpr auto names = [] {
    std::array<char, 100> text{};
    auto* end = text.begin();
    for (const MethodEntry& method : methods) {
      if (end != text.begin()) end = std::copy_n(", ", 2, end);
      end = std::copy(method.name.begin(), method.name.end(), end);
    }
    return text;
  }();
  return names.data();
}

}  // namespace sgc

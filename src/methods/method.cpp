#include "methods/method.hpp"

#include <algorithm>
#include <array>
#include <optional>
#include <string_view>
#include <utility>

#include "base/error.hpp"
#include "base/text.hpp"
#include "methods/automatic.hpp"
#include "methods/interior.hpp"
#include "methods/kelley/kelley.hpp"
#include "methods/low_rank.hpp"
#include "methods/proximal.hpp"

namespace sgc {

namespace {

// The help lists the methods in this order, and `auto` asks them in the opposite one, so that a
// method for a special structure comes before a general one.
constexpr std::array methods{
    MethodEntry{"auto", start_automatic},
    MethodEntry{"proximal", start_proximal, offer_proximal, Role::opens},
    MethodEntry{.name = "kelley", .start = start_kelley, .has_pool = true},
    MethodEntry{"interior", start_interior, offer_interior, Role::finishes, false, lead_interior},
    MethodEntry{"low-rank", start_low_rank, offer_low_rank, Role::opens},
};

}  // namespace

const MethodEntry& find_method(std::string_view name) {
  const auto* found = std::ranges::find(methods, name, &MethodEntry::name);
  require(found != methods.end(), "option method takes one of {}, not {}", method_names(),
          quote(name));
  return *found;
}

std::optional<std::pair<std::string_view, Offer>> first_offer(Role role, Run& run,
                                                              const Memory& memory,
                                                              double most_work,
                                                              const Deadline& deadline) {
  for (auto method = methods.rbegin(); method != methods.rend(); ++method) {
    MakeOffer* const make = role == Role::leads    ? method->lead
                            : method->role == role ? method->offer
                                                   : nullptr;
    if (make == nullptr) continue;
    if (auto offer = make(run, memory, most_work, deadline))
      return std::pair(method->name, std::move(*offer));
  }
  return std::nullopt;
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

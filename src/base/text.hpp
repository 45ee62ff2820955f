// This file parses numbers and lists in text, whatever the locale.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "base/types.hpp"

namespace sgc {

// This returns the whole text as a number, with an optional plus sign and an E or D exponent. "inf"
// and "nan" count as numbers, and a magnitude past the range of double becomes infinity or zero.
std::optional<double> parse_real(std::string_view text);

// This returns the whole text as a whole number; "3.0" and "1e3" count.
std::optional<Index> parse_integer(std::string_view text);

std::string_view trim(std::string_view text);
std::string lower_case(std::string_view text);
// This returns a file's name in lower case and without ".gz", so that its ending tells its format.
std::string plain_name(std::string_view path);
std::vector<std::string_view> split(std::string_view text, char separator);

// This appends a text that the list does not have yet, and returns whether it did.
bool add_once(std::vector<std::string>& list, std::string_view text);

// This returns a short, printable quotation of a user's text for a message.
std::string quote(std::string_view text);

}  // namespace sgc

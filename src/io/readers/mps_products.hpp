// This file interprets the quadratic sections of an MPS file.
#pragma once

#include <string_view>

#include "io/formats.hpp"
#include "model/program.hpp"

namespace sgc {

// This gives the terms that a section's entries stand for. The section's name is in lower case, and
// each entry is in the triangle where the file has it.
Form mps_products(std::string_view section, Form entries, Notes& notes);

}  // namespace sgc

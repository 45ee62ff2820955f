// This file defines the whole C++ interface of sgcut: header-only, C++20, over the C interface. See
// common.hpp.
#pragma once

#include "sgcut/lp.hpp"
#include "sgcut/oracle.hpp"
#include "sgcut/reader.hpp"
#include "sgcut/search.hpp"
#include "sgcut/solver.hpp"

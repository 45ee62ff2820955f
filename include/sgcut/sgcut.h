/** @file
 * This is the whole C interface of sgcut. The file common.h states the rules that every function
 * keeps.
 */
#ifndef SGCUT_SGCUT_H
#define SGCUT_SGCUT_H

#include "sgcut/choices.h"
#include "sgcut/common.h"
#include "sgcut/cut.h"
#include "sgcut/gauge.h"
#include "sgcut/lp.h"
#include "sgcut/options.h"
#include "sgcut/oracle.h"
#include "sgcut/problem.h"
#include "sgcut/program.h"
#include "sgcut/reader.h"
#include "sgcut/search.h"
#include "sgcut/solver.h"

#endif

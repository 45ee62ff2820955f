// This folder implements the C functions, with about one file for each public header.
//
// Every function goes through the `boundary`, which sets the `float_mode`, checks its arguments,
// calls the core and turns an exception into a code. The header `handles` says what the opaque
// types hold.
#pragma once

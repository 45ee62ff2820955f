// This folder is the command, which is written on the public C++ layer.
//
// The file `main` parses the flags and calls one of the `commands`. The files `solve`, `search` and
// `ampl` share a `solve_job`, which reads the model and keeps the clock. Each ends in a `report`,
// which is printed as a `summary` or as `json`. The exact checker, sgcut-check, stands here too and
// shares no code.
#pragma once

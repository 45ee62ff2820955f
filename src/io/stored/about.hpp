// This folder has the files that users keep, which every later release must open. The header
// `stored` is the way in.
//
// The file `certificate_file` picks the format. A program's proof goes through `proof_writer` and
// `proof_reader`, a semidefinite problem's through `multiplier_file`, and a program's from release
// 1.1 through `old_programs`. Each reader gives a `verdict`. Cuts have `cut_file`.
#pragma once

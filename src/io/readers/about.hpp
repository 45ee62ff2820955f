// This folder has one reader for each format, such as `lp_reader`, whose parts share its prefix.
//
// The file `read_problem` calls the one that `format_choice` picks. The readers of programs share a
// `program_filler`, after a `program_builder` if names come in any order. The filler adds up
// repeated terms by the rules of `file_sums`. A spreadsheet's text goes through `cells` and `table`
// to the `covariance_reader`.
#pragma once

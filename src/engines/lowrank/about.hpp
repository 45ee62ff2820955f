// This folder is the low-rank engine, for problems such as a maximum cut.
//
// The file `sweeps` runs the `moves` of single vectors in the order of a `schedule`. The file
// `pieces` cuts a graph up where the proof of the whole would cost too much.
#pragma once

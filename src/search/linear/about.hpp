// This folder solves nodes by branch-and-cut on an LP.
//
// Each thread has a `workshop`, with its `master` and the `domain` of the node in hand. On those,
// the `cutter` adds rows, the `tightener` narrows bounds, the `finder` looks for solutions, and the
// `brancher` chooses the split. The file `linear_nodes` puts them in order, and `root` does so for
// the first node.
#pragma once

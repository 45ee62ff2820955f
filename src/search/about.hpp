// This folder is the branch-and-cut search.
//
// The `search` takes open leaves from the `frontier`, gives them to a `crew` of threads, and
// records what comes back. It knows a node only through `node_solver`. The kinds of node are in
// `linear` and `nodes`, and the `contest` chooses among them.
#pragma once

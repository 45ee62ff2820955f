// This folder is the interior-point engine.
//
// The file `lines` gathers a problem's constraints, after a `block_split` if a block is sparse. An
// `embedding` puts them into the `standard_form`, and the `formulation` is the cheaper of the two.
// The file `path_following` iterates on that. Each `newton` step solves a `system`, which is a
// `dense_system` or a `sparse_system`. Callers follow the iteration through an `approach`.
#pragma once

// This folder generates those rows of a semidefinite relaxation that are too many to store.
//
// The header `families` declares them: `products` of bounds and rows, `face_rows`, `triangles` and
// `pentagons`. The last two are kinds of `clique`. Each builds its rows with `lifted_row`, which
// charges their rounding.
#pragma once

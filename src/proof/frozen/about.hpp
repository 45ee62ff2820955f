// Certificates of version 2 name rows by their place in the relaxations that release 1.1 built,
// over the boxes that its propagation gave. This folder keeps that code, so that the solver's own
// is free to change. No number or order in it may change.
//
// Only the reader of old certificates uses it, through `frozen`. The other files share `parts`.
#pragma once

// This folder is all that a claim rests on. It trusts nothing that the solver has computed.
//
// A proof about a program starts from its `statement`, and is made of `steps`. The `judge` decides
// one argument by its `expansion`, and the `checker` follows the scopes around those. A search
// keeps its arguments in a `tree` over a `subject`, and an `outline` puts them in the order of the
// file. The folder `semidefinite` proves bounds on semidefinite problems, and `frozen` serves old
// certificates.
#pragma once

// This folder reads and writes files.
//
// A `source` is a file's text, whatever its compression and `encoding`, and a `scanner` splits that
// into words. The header `formats` declares the `readers` and `writers` of models. Certificates and
// cuts are in `stored`.
#pragma once

// Notes that more than one part gives, or looks for.
#pragma once

namespace sgc {

inline constexpr const char* absolute_gap_note =
    "the optimum cannot be told from zero, so the gap is an absolute one";
// It is true of a bound, so a caller that goes on to search leaves it out.
inline constexpr const char* relaxed_integers_note = "integrality is relaxed";
inline constexpr const char* relaxed_rank_note = "the constraints of rank 1 are relaxed";

}  // namespace sgc

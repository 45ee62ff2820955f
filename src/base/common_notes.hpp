// More than one part gives these notes.
#pragma once

namespace sgc {

inline constexpr const char* absolute_gap_note =
    "the optimum cannot be told from zero, so the gap is an absolute one";
inline constexpr const char* refuted_solution_note =
    "a point that meets the rows only to their tolerance was dropped, since it passes the proved "
    "bound";

inline constexpr const char* relaxed_rank_note = "the constraints of rank 1 are relaxed";
inline constexpr const char* interior_stall_note =
    "the interior-point method has stopped making progress, as it does where a problem or its dual "
    "has no interior";

}  // namespace sgc

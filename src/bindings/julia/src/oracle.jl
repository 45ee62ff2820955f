"""
    Gauge(2), Gauge(Inf), Gauge("kyfan:3")

A symmetric gauge is made from its exponent or its name.
"""
struct Gauge <: Owner
    handle::Handle{:gauge}

    function Gauge(name::Union{Real,AbstractString})
        return new(Handle{:gauge}(out -> C.sgc_gauge_parse(as_text(name), out), C.sgc_gauge_free))
    end
end

# A gauge never changes.
Base.copy(gauge::Gauge) = gauge

"""
    Oracle(gauge; rank = "all", max_cuts = 1, max_support = nothing)
"""
struct Oracle <: Owner
    handle::Handle{:oracle}
    gauge::Gauge
    settings::NamedTuple

    function Oracle(gauge::Gauge; rank::Union{Integer,AbstractString} = "all", max_cuts::Integer = 1,
                    max_support::Union{Integer,Nothing} = nothing)
        handle = Handle{:oracle}(out -> C.sgc_oracle_create(gauge, out), C.sgc_oracle_free)
        check(C.sgc_oracle_set_rank_rule(handle, string(rank)))
        check(C.sgc_oracle_set_max_cuts(handle, max_cuts))
        max_support === nothing || check(C.sgc_oracle_set_max_support(handle, max_support))
        return new(handle, gauge, (rank = rank, max_cuts = max_cuts, max_support = max_support))
    end
end

"This returns a new oracle with the settings that this one was made with."
Base.copy(oracle::Oracle) = Oracle(oracle.gauge; oracle.settings...)

function cut_matrix(oracle::Oracle, index::Int64, order::Int)::Matrix{Float64}
    cut = Handle{:cut}(out -> C.sgc_oracle_cut(oracle, index - 1, out), C.sgc_cut_free)
    separator = Matrix{Float64}(undef, order, order)
    check(C.sgc_cut_matrix(cut, order, separator, order))
    finalize(cut)  # The collector cannot see how large a cut is.
    return separator
end

"""
    separate(oracle, X)

This returns the matrices `S` of violated cuts `dot(S, X) >= 0`, the optimal one first.
"""
function separate(oracle::Oracle, point::AbstractMatrix{<:Real})::Vector{Matrix{Float64}}
    order = size(point, 1)
    count = Ref{Int64}(0)
    check(C.sgc_oracle_separate(oracle, order, square(point), order, count))
    return Matrix{Float64}[cut_matrix(oracle, index, order) for index in 1:count[]]
end

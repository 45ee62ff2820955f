"""
    Gauge(2), Gauge(Inf), Gauge("kyfan:3")

A symmetric gauge, from its exponent or its name.
"""
struct Gauge
    handle::Handle{:gauge}

    function Gauge(name::Union{Real,AbstractString})
        create = out -> ccall((:sgc_gauge_parse, libsgcut), Int64, (Cstring, Ref{Ptr{Cvoid}}), string(name), out)
        free = gauge -> ccall((:sgc_gauge_free, libsgcut), Cvoid, (Ptr{Cvoid},), gauge)
        return new(Handle{:gauge}(create, free))
    end
end

"""
    Oracle(gauge; rank = "all", max_cuts = 1, max_support = nothing)
"""
struct Oracle
    handle::Handle{:oracle}

    function Oracle(gauge::Gauge; rank::Union{Integer,AbstractString} = "all", max_cuts::Integer = 1,
                    max_support::Union{Integer,Nothing} = nothing)
        create = out -> ccall((:sgc_oracle_create, libsgcut), Int64, (Ptr{Cvoid}, Ref{Ptr{Cvoid}}), gauge.handle, out)
        free = oracle -> ccall((:sgc_oracle_free, libsgcut), Cvoid, (Ptr{Cvoid},), oracle)
        handle = Handle{:oracle}(create, free)
        check(ccall((:sgc_oracle_set_rank_rule, libsgcut), Int64, (Ptr{Cvoid}, Cstring), handle, string(rank)))
        check(ccall((:sgc_oracle_set_max_cuts, libsgcut), Int64, (Ptr{Cvoid}, Int64), handle, max_cuts))
        if max_support !== nothing
            check(ccall((:sgc_oracle_set_max_support, libsgcut), Int64, (Ptr{Cvoid}, Int64), handle, max_support))
        end
        return new(handle)
    end
end

function cut_matrix(oracle::Oracle, index::Int64, order::Int)::Matrix{Float64}
    create = out -> ccall((:sgc_oracle_cut, libsgcut), Int64, (Ptr{Cvoid}, Int64, Ref{Ptr{Cvoid}}), oracle.handle, index - 1, out)
    free = pointer -> ccall((:sgc_cut_free, libsgcut), Cvoid, (Ptr{Cvoid},), pointer)
    cut = Handle{:cut}(create, free)
    separator = Matrix{Float64}(undef, order, order)
    check(ccall((:sgc_cut_matrix, libsgcut), Int64, (Ptr{Cvoid}, Int64, Ptr{Float64}, Int64), cut, order, separator, order))
    finalize(cut)  # the collector cannot see how large it is
    return separator
end

"""
    separate(oracle, X)

The matrices `S` of violated cuts `dot(S, X) >= 0`, the optimal one first.
"""
function separate(oracle::Oracle, point::AbstractMatrix{<:Real})::Vector{Matrix{Float64}}
    order = size(point, 1)
    count = Ref{Int64}(0)
    check(ccall((:sgc_oracle_separate, libsgcut), Int64, (Ptr{Cvoid}, Int64, Ptr{Float64}, Int64, Ref{Int64}),
                oracle.handle, order, square(point), order, count))
    return Matrix{Float64}[cut_matrix(oracle, index, order) for index in 1:count[]]
end

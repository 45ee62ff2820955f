struct SGCutError <: Exception
    code::Int64
    message::String
end

Base.showerror(io::IO, error::SGCutError) = print(io, "SGCutError: ", error.message)

function check(code::Int64)::Nothing
    code == C.SGC_OK && return nothing
    throw(SGCutError(code, unsafe_string(C.sgc_last_error())))
end

# A handle is passed to ccall as itself, which keeps it alive for the call. The library allows the
# finalizer to run on any thread.
mutable struct Handle{Kind}
    pointer::Ptr{Cvoid}

    function Handle{Kind}(create::Function, free::Function) where {Kind}
        pointer = Ref{Ptr{Cvoid}}(C_NULL)
        check(create(pointer))
        return finalizer(handle -> free(handle.pointer), new{Kind}(pointer[]))
    end
end

# An owner is whatever has a field `handle`.
abstract type Owner end

Base.unsafe_convert(::Type{Ptr{Cvoid}}, handle::Handle) = handle.pointer
Base.cconvert(::Type{Ptr{Cvoid}}, owner::Owner) = owner.handle

Base.show(io::IO, owner::Owner) = print(io, typeof(owner), "(…)")

# Copying the pointer alone would leave it dangling once the original is collected.
function Base.deepcopy_internal(owner::Owner, known::IdDict)
    return get!(() -> copy(owner), known, owner)
end
Base.deepcopy_internal(::Handle, ::IdDict) = throw(ArgumentError("copy the object that owns a handle"))

function square(matrix::AbstractMatrix{<:Real})::Matrix{Float64}
    size(matrix, 1) == size(matrix, 2) || throw(DimensionMismatch("the matrix is not square"))
    return Matrix{Float64}(matrix)
end

# This calls a C function whose last argument is an index that it writes, and counts that from 1.
function new_index(add::Function)::Int64
    index = Ref{Int64}(0)
    check(add(index))
    return index[] + 1
end

function texts(owner::Union{Owner,Handle}, number::Function, item::Function)::Vector{String}
    return GC.@preserve owner String[unsafe_string(item(owner, k - 1)) for k in 1:number(owner)]
end

option_name(name::Symbol)::String = replace(string(name), '_' => '-')

# The library reads decimals, and not such a form as 1//100.
as_text(value)::String = string(value isa Real && !(value isa Integer) ? Float64(value) : value)

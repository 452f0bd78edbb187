# The library's objects as values with finalizers, and its failures as exceptions.

"""
    BipenumError

A failure in the library. `status` is its `BIPENUM_ERR_*` code, and `message` names the cause.
"""
struct BipenumError <: Exception
    status::Int32
    message::String
end

Base.showerror(io::IO, failure::BipenumError) = print(io, "BipenumError: ", failure.message)

# The message belongs to the thread, so nothing may yield between a call and its check.
function check(status::Int32)
    status >= 0 && return status
    message = unsafe_string(ccall((:bipenum_last_error, libbipenum), Cstring, ()))
    throw(BipenumError(status, message))
end

mutable struct Handle{T}
    address::Ptr{T}
end

# So a ccall takes the handle itself, and keeps it alive until it returns.
Base.unsafe_convert(::Type{Ptr{T}}, handle::Handle{T}) where {T} = handle.address

# A copy would have no finalizer, and could outlive the object.
Base.deepcopy_internal(handle::Handle, ::IdDict) = handle

function free(address::Ptr{bipenum_counts})
    return ccall((:bipenum_counts_free, libbipenum), Cvoid, (Ptr{bipenum_counts},), address)
end

function free(address::Ptr{bipenum_cursor})
    return ccall((:bipenum_cursor_free, libbipenum), Cvoid, (Ptr{bipenum_cursor},), address)
end

function free(address::Ptr{bipenum_graph})
    return ccall((:bipenum_graph_free, libbipenum), Cvoid, (Ptr{bipenum_graph},), address)
end

function free(address::Ptr{bipenum_optimum})
    return ccall((:bipenum_optimum_free, libbipenum), Cvoid, (Ptr{bipenum_optimum},), address)
end

function free(address::Ptr{bipenum_query})
    return ccall((:bipenum_query_free, libbipenum), Cvoid, (Ptr{bipenum_query},), address)
end

function free(address::Ptr{bipenum_read_options})
    return ccall(
        (:bipenum_read_options_free, libbipenum), Cvoid, (Ptr{bipenum_read_options},), address
    )
end

# It may be called twice, and in any order among handles.
function release(handle::Handle{T}) where {T}
    address = handle.address
    handle.address = Ptr{T}(C_NULL)
    free(address)
    return nothing
end

# `make(out)` calls a function that hands out a `T`, and returns its status.
function acquire(make, ::Type{T}) where {T}
    out = Ref{Ptr{T}}(C_NULL)
    handle = Handle{T}(Ptr{T}(C_NULL))
    finalizer(release, handle)
    disable_sigint() do
        status = make(out)
        handle.address = out[]
        check(status)
    end
    return handle
end

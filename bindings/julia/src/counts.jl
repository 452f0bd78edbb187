"""
    Counts

`by_size[k]` solutions have size `k`, and `total` is their sum. `by_size` is `nothing` if only the
total was asked for. Unless [`iscomplete`](@ref), each figure is a lower bound.
"""
struct Counts
    by_size::Union{Vector{BigInt},Nothing}
    total::BigInt
    complete::Bool
end

iscomplete(counts::Counts) = counts.complete

"""
    bipartite_counts(g, kind=:induced; keywords...) -> Counts

Count the solutions of a kind, `:induced` or `:subgraphs`, exactly.

# Keywords
Those of [`bipartite_induced`](@ref), and:
- `by_size`: with `false`, find only the total, which is far cheaper.
- `threads`: how many of the library's own threads count, or 0 for one on each core.
"""
function bipartite_counts(g, kind::Symbol=:induced; keywords...)
    graph = BipenumGraph(g)
    query, watch = make_query(graph, kind; keywords...)
    handle = watched(watch) do
        acquire(bipenum_counts) do out
            ccall(
                (:bipenum_count, libbipenum), Int32,
                (Ptr{bipenum_graph}, Ptr{bipenum_query}, Ref{Ptr{bipenum_counts}}),
                graph.handle, query, out,
            )
        end
    end
    counts = copy_counts(handle)
    release(handle)
    return counts
end

# `ask(out)` calls a getter of `handle` that lends decimal digits, and returns its status.
function read_digits(ask::Function, handle::Handle{bipenum_counts})::BigInt
    out = Ref{Cstring}(C_NULL)
    check(ask(out))
    text = GC.@preserve handle unsafe_string(out[])
    return parse(BigInt, text)
end

function counts_by_size(handle::Handle{bipenum_counts})::Vector{BigInt}
    largest = ccall(
        (:bipenum_counts_largest_size, libbipenum), UInt32, (Ptr{bipenum_counts},), handle
    )
    return map(1:Int(largest)) do k
        read_digits(handle) do out
            ccall(
                (:bipenum_counts_of_size_text, libbipenum), Int32,
                (Ptr{bipenum_counts}, UInt32, Ref{Cstring}),
                handle, k, out,
            )
        end
    end
end

function copy_counts(handle::Handle{bipenum_counts})::Counts
    total = read_digits(handle) do out
        ccall(
            (:bipenum_counts_total_text, libbipenum), Int32, (Ptr{bipenum_counts}, Ref{Cstring}),
            handle, out,
        )
    end
    has_sizes = ccall(
        (:bipenum_counts_has_sizes, libbipenum), Int32, (Ptr{bipenum_counts},), handle
    )
    complete = ccall(
        (:bipenum_counts_is_complete, libbipenum), Int32, (Ptr{bipenum_counts},), handle
    )
    return Counts(has_sizes == 0 ? nothing : counts_by_size(handle), total, complete != 0)
end

"""
    bipartite_estimate(g, kind=:induced; seed=1, keywords...) -> (; solutions, standard_error)
    bipartite_estimate(g, kind=:induced; log10=true, ...) -> (; log10_solutions, relative_error)

Estimate the number of solutions in a moment. The error is 0 if they were counted, and `Inf` if the
sample tells too little. The logarithm holds numbers past the range of a `Float64`. The other
keywords are those of [`bipartite_induced`](@ref).
"""
function bipartite_estimate(
    g, kind::Symbol=:induced; seed::Integer=1, log10::Bool=false, keywords...
)::NamedTuple
    graph = BipenumGraph(g)
    query, watch = make_query(graph, kind; keywords...)
    estimate = log10 ? estimate_log10 : estimate_plain
    return watched(watch) do
        disable_sigint(() -> estimate(graph, query, seed % UInt64))
    end
end

function estimate_plain(graph::BipenumGraph, query::Handle{bipenum_query}, seed::UInt64)
    out = Ref(bipenum_estimation(0.0, 0.0))
    check(ccall(
        (:bipenum_estimate, libbipenum), Int32,
        (Ptr{bipenum_graph}, Ptr{bipenum_query}, UInt64, Ref{bipenum_estimation}),
        graph.handle, query, seed, out,
    ))
    return (solutions=out[].solutions, standard_error=out[].standard_error)
end

function estimate_log10(graph::BipenumGraph, query::Handle{bipenum_query}, seed::UInt64)
    out = Ref(bipenum_log_estimation(0.0, 0.0))
    check(ccall(
        (:bipenum_estimate_log10, libbipenum), Int32,
        (Ptr{bipenum_graph}, Ptr{bipenum_query}, UInt64, Ref{bipenum_log_estimation}),
        graph.handle, query, seed, out,
    ))
    return (log10_solutions=out[].log10_solutions, relative_error=out[].relative_error)
end

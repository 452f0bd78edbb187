"""
    Optimum

The heaviest `solution` found, or `nothing`; its `weight`; and a `bound` that no solution passes. If
[`iscomplete`](@ref), the two are equal.
"""
struct Optimum
    solution::Union{Solution,Nothing}
    weight::Float64
    bound::Float64
    complete::Bool
end

iscomplete(optimum::Optimum) = optimum.complete

"""
    bipartite_best(g, kind=:induced; weights=nothing, keywords...) -> Optimum

Find a solution of the greatest total weight. `weights` has one for each vertex, or for `:subgraphs`
one for each edge id; without them it is a largest solution. The problem is NP-hard, so give a
`time_limit` for a graph that you do not know. The keywords are those of
[`bipartite_induced`](@ref).
"""
function bipartite_best(
    g, kind::Symbol=:induced; weights::Union{AbstractVector{<:Real},Nothing}=nothing, keywords...
)::Optimum
    graph = BipenumGraph(g)
    query, watch = make_query(graph, kind; keywords...)
    values = weights === nothing ? C_NULL : finite_weights(weights)
    count = weights === nothing ? 0 : length(weights)
    handle = watched(watch) do
        acquire(bipenum_optimum) do out
            ccall(
                (:bipenum_best, libbipenum), Int32,
                (
                    Ptr{bipenum_graph}, Ptr{bipenum_query}, Ptr{Float64}, Csize_t,
                    Ref{Ptr{bipenum_optimum}},
                ),
                graph.handle, query, values, count, out,
            )
        end
    end
    optimum = GC.@preserve handle copy_optimum(handle)
    release(handle)
    return optimum
end

function finite_weights(weights::AbstractVector{<:Real})::Vector{Float64}
    values = collect(Float64, weights)
    bad = findfirst(!isfinite, values)
    bad === nothing || throw(ArgumentError("weight $bad is $(values[bad])"))
    return values
end

function copy_optimum(handle::Handle{bipenum_optimum})::Optimum
    address = ccall(
        (:bipenum_optimum_solution, libbipenum), Ptr{bipenum_solution}, (Ptr{bipenum_optimum},),
        handle,
    )
    weight = ccall((:bipenum_optimum_weight, libbipenum), Float64, (Ptr{bipenum_optimum},), handle)
    bound = ccall((:bipenum_optimum_bound, libbipenum), Float64, (Ptr{bipenum_optimum},), handle)
    complete = ccall(
        (:bipenum_optimum_is_complete, libbipenum), Int32, (Ptr{bipenum_optimum},), handle
    )
    solution = address == C_NULL ? nothing : copy_solution(unsafe_load(address))
    return Optimum(solution, weight, bound, complete != 0)
end

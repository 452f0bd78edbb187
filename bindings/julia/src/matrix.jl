# Graphs from matrices: an edge in each row, or an adjacency matrix.

function BipenumGraph(
    matrix::AbstractMatrix{<:Real};
    type::Symbol=matrix_type(matrix),
    vertex_count::Union{Integer,Nothing}=nothing,
)
    Base.require_one_based_indexing(matrix)
    type === :edges && return BipenumGraph(eachrow(matrix); vertex_count)
    if type !== :adjacency
        throw(ArgumentError("the type is $(repr(type)), not :edges or :adjacency"))
    end
    rows, columns = size(matrix)
    if rows != columns
        throw(ArgumentError("a $rows x $columns matrix is neither square nor two columns of edges"))
    end
    vertex_count === nothing || throw(ArgumentError("vertex_count goes with a list of edges"))
    return BipenumGraph(adjacency_edges(matrix); vertex_count=rows)
end

function matrix_type(matrix::AbstractMatrix{<:Real})::Symbol
    (eltype(matrix) === Bool || size(matrix, 2) != 2) && return :adjacency
    size(matrix, 1) == 2 || return :edges
    throw(ArgumentError("a 2 x 2 matrix needs BipenumGraph(g; type=:edges) or type=:adjacency"))
end

# Down the columns of the upper triangle, so that ids do not depend on how the matrix is stored.
# `findall` visits only the stored entries of a sparse matrix.
function adjacency_edges(matrix::AbstractMatrix{<:Real})::Vector{Tuple{Int,Int}}
    edges = Tuple{Int,Int}[]
    for place in findall(!iszero, matrix)
        row, column = Tuple(place)
        isnan(matrix[place]) && throw(ArgumentError("the matrix has NaN at [$row, $column]"))
        push!(edges, minmax(row, column))
    end
    return unique!(sort!(edges; by=reverse))
end

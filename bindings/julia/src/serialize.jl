# An address means nothing in another process, so a graph travels as its edges and labels.

function Serialization.serialize(stream::Serialization.AbstractSerializer, graph::BipenumGraph)
    edges = Tuple{Int,Int}[edge_endpoints(graph, id) for id in 1:count_edge_ids(graph)]
    Serialization.serialize_type(stream, BipenumGraph)
    Serialization.serialize(stream, (count_vertices(graph), edges, file_labels(graph)))
    return nothing
end

function Serialization.deserialize(stream::Serialization.AbstractSerializer, ::Type{BipenumGraph})
    vertex_count, edges, labels = Serialization.deserialize(stream)
    return BipenumGraph(BipenumGraph(edges; vertex_count).handle, labels)
end

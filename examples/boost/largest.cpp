// Finds a largest connected bipartite induced subgraph of a Boost graph, and views it in place.
// Run it as: largest < GRAPH, where each line starts with the names of an edge's two ends.
#include <bipenum.hpp>
#include <boost/graph/adjacency_list.hpp>
#include <boost/graph/filtered_graph.hpp>
#include <boost/range/iterator_range.hpp>
#include <iostream>
#include <map>
#include <sstream>

// For any Boost graph with a vertex_index. An edge's id is its position in edges(network).
template <class Graph> bipenum::graph from_boost(const Graph &network) {
    const auto index = get(boost::vertex_index, network);
    std::vector<std::pair<std::size_t, std::size_t>> pairs;
    for (const auto edge : boost::make_iterator_range(edges(network)))
        pairs.emplace_back(index[source(edge, network)], index[target(edge, network)]);
    return bipenum::graph::from_edges(num_vertices(network), pairs);
}

struct member {
    std::string name;
    int side = -1; // in the largest solution, or -1 outside it
};
using network_type = boost::adjacency_list<boost::vecS, boost::vecS, boost::undirectedS, member>;

static network_type read_network(std::istream &in) {
    network_type network;
    std::map<std::string, std::size_t> known;
    const auto named = [&](const std::string &name) {
        const auto [entry, is_new] = known.emplace(name, num_vertices(network));
        if (is_new) add_vertex(member{name}, network);
        return entry->second;
    };
    for (std::string line, u, v; std::getline(in, line);) {
        std::istringstream words(line);
        if (!(words >> u) || u[0] == '#') continue;
        if (!(words >> v)) throw std::runtime_error("an edge has one end: " + line);
        const std::size_t from = named(u);
        add_edge(from, named(v), network);
    }
    return network;
}

int main() try {
    network_type network = read_network(std::cin);

    const auto query = bipenum::query(bipenum::kind::induced).set_time_limit(60);
    const bipenum::optimum optimum = bipenum::best(from_boost(network), query);
    if (const auto largest = optimum.solution())
        for (std::size_t i = 0; i < largest->size(); i++)
            network[largest->vertices()[i]].side = largest->sides()[i];

    const std::function<bool(std::size_t)> inside = [&](auto v) { return network[v].side >= 0; };
    const auto view = boost::make_filtered_graph(network, boost::keep_all(), inside);

    std::cout << "no solution has more than " << std::max(optimum.bound(), 0.0) << " vertices\n";
    for (const auto v : boost::make_iterator_range(vertices(view)))
        std::cout << view[v].name << " on side " << view[v].side << '\n';
} catch (const std::exception &error) {
    std::cerr << error.what() << '\n';
    return 1;
}

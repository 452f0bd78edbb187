// The search that every process sets up for itself.
#pragma once

#include "options.hpp"
#include "record.hpp"

#include <bipenum.hpp>
#include <set>

class job {
public:
    explicit job(const options &given)
        : graph_(bipenum::graph::read(given.graph, given.reading)), query_(given.kind) {
        const auto required = vertices(given.required), excluded = vertices(given.excluded);
        query_.set_size(given.min_size, given.max_size).set_threads(given.threads);
        query_.set_required(required).set_excluded(excluded).set_shard(0, given.shards);

        std::ostringstream query;
        query << (given.kind == bipenum::kind::induced ? "induced" : "subgraphs")
              << ",size=" << given.min_size << "..";
        if (given.max_size != bipenum::unbounded) query << given.max_size;
        for (const auto vertex : required) query << ",+" << vertex;
        for (const auto vertex : excluded) query << ",-" << vertex;
        id_ = {"plan" + std::to_string(bipenum::shard_plan()), fingerprint(), query.str(),
               given.shards};
    }

    const identity &id() const { return id_; }

    record count(std::uint32_t shard) const {
        const auto counts =
            bipenum::count(graph_, bipenum::query(query_).set_shard(shard, id_.shards));
        record finished{id_, shard, {}};
        for (std::uint32_t size = 1; size <= counts.largest_size(); size++)
            finished.counts.emplace_back(counts.of_size_text(size), 10);
        return finished;
    }

private:
    std::vector<std::uint32_t> vertices(const std::vector<std::string> &labels) const {
        std::set<std::uint32_t> sorted;
        for (const std::string &label : labels) sorted.insert(graph_.find_label(label));
        return {sorted.begin(), sorted.end()};
    }

    // The edges count in their order, since the shards depend on it.
    std::string fingerprint() const {
        checksum sum;
        for (std::uint32_t id = 0; id < graph_.edge_id_count(); id++) {
            const auto [u, v] = graph_.edge(id);
            sum.add(std::to_string(u) + ' ' + std::to_string(v) + '\n');
        }
        return "n=" + std::to_string(graph_.vertex_count()) +
               ",m=" + std::to_string(graph_.edge_count()) + "," + sum.text();
    }

    bipenum::graph graph_;
    bipenum::query query_;
    identity id_;
};

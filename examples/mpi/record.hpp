// A finished shard as one line of text that stands alone:
//
//   bipenum-shard PLAN GRAPH QUERY SHARDS INDEX COUNT... CHECKSUM
//
// The counts are decimal, for the sizes from 1 up. The checksum covers all that is before it. PLAN
// names how the library divided the solutions; version 0.1.0 wrote its version there.
#pragma once

#include <cstdint>
#include <gmpxx.h>
#include <iomanip>
#include <optional>
#include <sstream>
#include <string>
#include <vector>

// 64-bit FNV-1a: the same on every machine, and enough against accidents.
class checksum {
public:
    checksum &add(std::string_view bytes) {
        for (const unsigned char byte : bytes) state_ = (state_ ^ byte) * 0x100000001b3;
        return *this;
    }
    std::string text() const {
        std::ostringstream out;
        out << std::hex << std::setw(16) << std::setfill('0') << state_;
        return out.str();
    }

private:
    std::uint64_t state_ = 0xcbf29ce484222325;
};

// All that decides which solutions a shard holds.
struct identity {
    std::string plan, graph, query;
    std::uint32_t shards = 0;

    // Throws unless `other` is the same but for its plan, naming each part that differs.
    void insist_on(const identity &other, const std::string &where) const {
        std::string differences;
        const auto compare = [&](const char *part, const std::string &ours,
                                 const std::string &theirs) {
            if (ours == theirs) return;
            differences += std::string(differences.empty() ? "" : " and ") + "another " + part +
                           " (" + theirs + ", not " + ours + ")";
        };
        compare("graph", graph, other.graph);
        compare("query", query, other.query);
        compare("shard count", std::to_string(shards), std::to_string(other.shards));
        if (!differences.empty())
            throw std::runtime_error(where + ": the record is from " + differences);
    }
};

struct record {
    static constexpr std::string_view marker = "bipenum-shard ";

    identity job;
    std::uint32_t shard = 0;
    std::vector<mpz_class> counts; // counts[0] is of size 1

    std::string line() const {
        std::ostringstream out;
        out << marker << job.plan << ' ' << job.graph << ' ' << job.query << ' ' << job.shards
            << ' ' << shard;
        for (const mpz_class &count : counts) out << ' ' << count;
        return out.str() + ' ' + checksum().add(out.str()).text();
    }

    // Nothing, if the line is torn or damaged.
    static std::optional<record> parse(const std::string &line) {
        const std::size_t last_space = line.rfind(' ');
        const std::string body = line.substr(0, last_space);
        if (body.rfind(marker, 0) != 0 ||
            line.substr(last_space + 1) != checksum().add(body).text())
            return std::nullopt;
        record read;
        std::istringstream in(body.substr(marker.size()));
        in >> read.job.plan >> read.job.graph >> read.job.query >> read.job.shards >> read.shard;
        if (!in || read.shard >= read.job.shards) return std::nullopt;
        for (std::string count; in >> count;) read.counts.emplace_back(count, 10);
        return read;
    }
};

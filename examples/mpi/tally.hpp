// The sum of the records of one job, in which no shard counts twice.
//
// Shards of two plans do not fit together, so each plan has a sum of its own, and any one that is
// complete is the answer.
#pragma once

#include "record.hpp"

#include <cerrno>
#include <fstream>
#include <iostream>
#include <map>
#include <set>
#include <system_error>
#include <unordered_map>

class tally {
public:
    // Without an identity, the first record sets it.
    explicit tally(std::optional<identity> job = std::nullopt) : job_(std::move(job)) {}

    // Whether the shard is on record under the job's own plan.
    bool has(std::uint32_t shard) const { return own() && own()->seen.count(shard) != 0; }
    std::size_t finished() const { return own() ? own()->seen.size() : 0; }
    bool is_complete() const { return job_ && fullest().seen.size() == job_->shards; }

    // The shards that are on record under another plan.
    std::set<std::uint32_t> of_other_plans() const {
        std::set<std::uint32_t> shards;
        for (const auto &[plan, sum] : plans_)
            for (const auto &entry : sum.seen)
                if (plan != job_->plan) shards.insert(entry.first);
        return shards;
    }

    void add(const record &next, const std::string &where) {
        if (!job_) job_ = next.job;
        job_->insist_on(next.job, where);
        auto &[seen, sums] = plans_[next.job.plan];
        const std::size_t digest = std::hash<std::string>()(next.line());
        const auto [earlier, is_new] = seen.emplace(next.shard, digest);
        if (earlier->second != digest)
            throw std::runtime_error(where + ": shard " + std::to_string(next.shard) +
                                     " has two records that disagree");
        if (!is_new) return;
        sums.resize(std::max(sums.size(), next.counts.size()));
        for (std::size_t i = 0; i < next.counts.size(); i++) sums[i] += next.counts[i];
    }

    // A damaged line is passed over, which leaves its shard to be counted again.
    void add_file(const std::string &path) {
        std::ifstream in(path, std::ios::binary);
        if (!in) throw std::system_error(errno, std::generic_category(), path);
        std::vector<std::string> damaged;
        bool has_text = false, has_marker = false;
        std::size_t number = 0;
        for (std::string line; std::getline(in, line);) {
            const std::string where = path + ":" + std::to_string(++number);
            if (line.empty()) continue;
            // A crash may leave any start of a record, or NULs in its place.
            const std::string start =
                line.substr(0, std::min(line.find('\0'), record::marker.size()));
            has_text |= !start.empty();
            has_marker |= !start.empty() && record::marker.substr(0, start.size()) == start;
            if (const auto whole = record::parse(line))
                add(*whole, where);
            else
                damaged.push_back(where);
        }
        if (in.bad()) throw std::system_error(errno, std::generic_category(), path);
        if (has_text && !has_marker) throw std::runtime_error(path + " is not a file of records");
        for (const std::string &where : damaged)
            std::cerr << "shardcount: " << where << ": passing over a damaged record\n";
    }

    // Throws rather than print a sum that lacks a shard.
    void print(std::ostream &out) const {
        if (!job_) throw std::runtime_error("there are no records");
        const auto &[seen, sums] = fullest();
        if (!is_complete()) {
            std::uint32_t first = 0;
            while (seen.count(first)) first++;
            throw std::runtime_error(
                std::to_string(job_->shards - seen.size()) + " of " + std::to_string(job_->shards) +
                " shards are missing, the first being " + std::to_string(first) +
                (plans_.size() > 1 ? "; shards of different plans cannot be added up" : ""));
        }
        for (const auto &[plan, other] : plans_)
            if (other.seen.size() == job_->shards && other.sums != sums)
                throw std::runtime_error("two complete plans disagree, one being " + plan);
        out << "# " << job_->query << " of the graph " << job_->graph << '\n';
        mpz_class total;
        for (std::size_t i = 0; i < sums.size(); i++) {
            if (sums[i] != 0) out << i + 1 << '\t' << sums[i] << '\n';
            total += sums[i];
        }
        if (!(out << "total\t" << total << std::endl))
            throw std::runtime_error("the result could not be written");
    }

private:
    struct sum {
        std::unordered_map<std::uint32_t, std::size_t> seen;
        std::vector<mpz_class> sums;
    };

    const sum *own() const {
        const auto found = plans_.find(job_->plan);
        return found == plans_.end() ? nullptr : &found->second;
    }

    const sum &fullest() const {
        static const sum none;
        const sum *best = &none;
        for (const auto &entry : plans_)
            if (entry.second.seen.size() > best->seen.size()) best = &entry.second;
        return *best;
    }

    std::optional<identity> job_;
    std::map<std::string, sum> plans_;
};

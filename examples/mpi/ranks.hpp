// Hands out shards over MPI, one at a time, to whichever rank is free.
//
// A worker sends its last record, or nothing at first, and gets a shard or `no_more` in return.
#pragma once

#include "job.hpp"
#include "ledger.hpp"

#include <chrono>
#include <future>
#include <thread>

#define OMPI_SKIP_MPICXX
#define MPICH_SKIP_MPICXX
#include <mpi.h>

inline constexpr std::uint32_t no_more = UINT32_MAX;

inline void work(const job &search) {
    for (std::string line;;) {
        std::uint32_t shard;
        MPI_Sendrecv(line.data(), static_cast<int>(line.size()), MPI_CHAR, 0, 0, &shard, 1,
                     MPI_UINT32_T, 0, 0, MPI_COMM_WORLD, MPI_STATUS_IGNORE);
        if (shard == no_more) return;
        line = search.count(shard).line();
    }
}

// Rank 0. It counts too, on a second thread, while this one sleeps between looks at its messages:
// a blocking receive would spin.
inline void coordinate(const job &search, ledger &records, int workers) {
    constexpr std::chrono::milliseconds nap(1);
    std::uint32_t unassigned = records.sums().is_complete() ? search.id().shards : 0;
    const auto next_shard = [&] {
        while (unassigned < search.id().shards && records.sums().has(unassigned)) unassigned++;
        return unassigned < search.id().shards ? unassigned++ : no_more;
    };
    const auto start_own = [&] {
        const std::uint32_t shard = next_shard();
        if (shard == no_more) return std::future<record>();
        // Detached, so that a failure here ends the job at once and not after the shard.
        std::packaged_task<record()> task([&search, shard] { return search.count(shard); });
        auto result = task.get_future();
        std::thread(std::move(task)).detach();
        return result;
    };
    const auto serve = [&](const MPI_Status &waiting) {
        int length;
        MPI_Get_count(&waiting, MPI_CHAR, &length);
        std::string line(static_cast<std::size_t>(length), '\0');
        MPI_Recv(line.data(), length, MPI_CHAR, waiting.MPI_SOURCE, 0, MPI_COMM_WORLD,
                 MPI_STATUS_IGNORE);
        // The answer goes first, so that the worker does not wait for the disk.
        const std::uint32_t shard = next_shard();
        MPI_Send(&shard, 1, MPI_UINT32_T, waiting.MPI_SOURCE, 0, MPI_COMM_WORLD);
        if (shard == no_more) workers--;
        if (line.empty()) return;
        const std::string from = "rank " + std::to_string(waiting.MPI_SOURCE);
        const auto finished = record::parse(line);
        if (!finished) throw std::runtime_error(from + " sent a damaged record");
        records.add(*finished, from);
    };

    for (auto own = start_own(); own.valid() || workers > 0;) {
        int has_message;
        MPI_Status waiting;
        MPI_Iprobe(MPI_ANY_SOURCE, 0, MPI_COMM_WORLD, &has_message, &waiting);
        if (has_message) serve(waiting);

        const auto pause = has_message ? nap.zero() : nap;
        if (!own.valid()) {
            std::this_thread::sleep_for(pause);
        } else if (own.wait_for(pause) == std::future_status::ready) {
            const record finished = own.get();
            own = start_own();
            records.add(finished, "rank 0");
        }
    }
}

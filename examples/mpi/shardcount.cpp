// Counts a graph's solutions by size on many machines, and survives being killed.
// See docs/clusters.md.
#include "ranks.hpp"

static void complain(const std::exception &error) {
    std::cerr << "shardcount: " + std::string(error.what()) + '\n';
}

static void run(char **word, char **end) {
    int threading, rank, ranks;
    MPI_Init_thread(nullptr, nullptr, MPI_THREAD_FUNNELED, &threading);
    MPI_Comm_rank(MPI_COMM_WORLD, &rank);
    MPI_Comm_size(MPI_COMM_WORLD, &ranks);
    std::optional<job> search; // Rank 0's second thread may still use it after a failure.
    try {
        if (threading < MPI_THREAD_FUNNELED) throw std::runtime_error("this MPI allows no threads");
        const options given(word, end);
        search.emplace(given);
        if (rank == 0) {
            ledger records(given.records, search->id());
            std::cerr << "shardcount: " << records.sums().finished() << " of " << given.shards
                      << " shards are on record\n";
            coordinate(*search, records, ranks - 1);
            records.sums().print(std::cout);
        } else {
            work(*search);
        }
    } catch (const std::exception &error) {
        complain(error);
        MPI_Abort(MPI_COMM_WORLD, 1);
    }
    MPI_Finalize();
}

static void part(std::string_view range, char **word, char **end) {
    const std::size_t dash = range.find('-');
    const std::uint32_t first = parse_number(range.substr(0, dash), "FIRST");
    const std::uint32_t last =
        dash == range.npos ? first : parse_number(range.substr(dash + 1), "LAST");
    const options given(word, end);
    const job search(given);
    if (first > last || last >= given.shards)
        throw std::runtime_error(std::string(range) + " is not a range of the shards 0-" +
                                 std::to_string(given.shards - 1));
    ledger records(given.records, search.id());
    if (records.sums().is_complete()) return;
    const auto count = [&](std::uint32_t shard) {
        if (!records.sums().has(shard)) records.add(search.count(shard), given.records);
    };
    for (std::uint32_t shard = first; shard <= last; shard++) count(shard);
    // Only then is the file as far along as its owner takes it to be.
    for (const std::uint32_t shard : records.sums().of_other_plans()) count(shard);
}

static void merge(char **path, char **end) {
    tally sums;
    for (; path != end; path++) sums.add_file(*path);
    sums.print(std::cout);
}

int main(int argc, char **argv) try {
    const std::string_view command = argc > 2 ? argv[1] : "";
    if (command == "run") {
        run(argv + 2, argv + argc);
    } else if (command == "part") {
        part(argv[2], argv + 3, argv + argc);
    } else if (command == "merge") {
        merge(argv + 2, argv + argc);
    } else {
        std::cerr << usage;
        return 2;
    }
    return 0;
} catch (const std::exception &error) {
    complain(error);
    return 1;
}

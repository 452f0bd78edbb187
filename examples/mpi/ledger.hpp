// A file of records that one job at a time adds to. Nothing in it is ever overwritten.
#pragma once

#include "tally.hpp"

#include <fcntl.h>
#include <filesystem>
#include <sys/file.h>
#include <unistd.h>

class ledger {
public:
    ledger(const std::string &path, const identity &job)
        : path_(path), file_(path, O_RDWR | O_CREAT | O_APPEND), plan_(job.plan), sums_(job) {
        if (flock(file_.number, LOCK_EX | LOCK_NB) != 0) {
            if (errno == EWOULDBLOCK) throw std::runtime_error(path + " is in use by another job");
            // Some cluster file systems have no locks. Two jobs would waste work, but not miscount.
            std::cerr << "shardcount: " << path << " cannot be locked; run one job at a time\n";
        }
        sums_.add_file(path);
        if (!sums_.is_complete() && sums_.finished() == 0 && !sums_.of_other_plans().empty())
            std::cerr << "shardcount: " << path
                      << " holds shards of another plan, which are kept but counted again\n";

        // End a torn line, so that it does not spoil the next.
        const off_t size = lseek(file_.number, 0, SEEK_END);
        char last = '\n';
        check(size == 0 || pread(file_.number, &last, 1, size - 1) == 1);
        if (last != '\n') write_durably("\n");

        // A new file's name lasts only once its folder is on disk. Not every system can ask that.
        const descriptor folder(std::filesystem::absolute(path).parent_path(), O_RDONLY);
        check(fsync(folder.number) == 0 || errno == EINVAL);
    }

    const tally &sums() const { return sums_; }

    void add(const record &finished, const std::string &from) {
        if (finished.job.plan != plan_)
            throw std::runtime_error(from + ": the record is from another shard plan (" +
                                     finished.job.plan + ", not " + plan_ + ")");
        sums_.add(finished, from);
        write_durably(finished.line() + '\n');
    }

private:
    struct descriptor {
        int number;

        descriptor(const std::string &path, int flags)
            : number(open(path.c_str(), flags | O_CLOEXEC, 0666)) {
            if (number < 0) throw std::system_error(errno, std::generic_category(), path);
        }
        descriptor(const descriptor &) = delete;
        descriptor &operator=(const descriptor &) = delete;
        ~descriptor() { close(number); }
    };

    void check(bool succeeded) const {
        if (!succeeded) throw std::system_error(errno, std::generic_category(), path_);
    }

    void write_durably(std::string_view text) {
        while (!text.empty()) {
            const ssize_t written = write(file_.number, text.data(), text.size());
            check(written >= 0 || errno == EINTR);
            if (written > 0) text.remove_prefix(static_cast<std::size_t>(written));
        }
        check(fsync(file_.number) == 0);
    }

    std::string path_;
    descriptor file_;
    std::string plan_;
    tally sums_;
};

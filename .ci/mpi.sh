#!/usr/bin/env bash
# Runs examples/mpi on local ranks: whole, killed and resumed, on damaged records, and as an array.
set -euo pipefail
source .ci/lib.sh
source .ci/prefix.sh
need_packages libopenmpi-dev openmpi-bin libgmp-dev procps

work=$(mktemp -d)
launcher=
# Kills the job that runs in the background, and its ranks, as a crash would.
crash() {
    local ranks
    mapfile -t ranks < <(pgrep -P "$launcher")
    kill -KILL "$launcher" "${ranks[@]}" 2>/dev/null || true
    wait "$launcher" 2>/dev/null || true
    launcher=
}
trap '[ -z "$launcher" ] || crash; rm -rf "$work"' EXIT

compile mpicxx -std=c++17 -O1 examples/mpi/shardcount.cpp -lgmpxx -lgmp -o "$work/shardcount"
cp tests/stored/*.records examples/karate.txt examples/mpi/array.sbatch "$work"
cd "$work"
export PATH=$work:$PATH TMPDIR=$work

# Shared memory and the loopback only, whatever cores, network and user this machine has.
mpirun=(mpirun --allow-run-as-root --oversubscribe --bind-to none --timeout 120
    --mca plm isolated --mca oob_tcp_if_include lo --mca pml ob1 --mca btl 'self,vader'
    --mca btl_vader_single_copy_mechanism none --mca btl_vader_backing_directory "$work")
on_ranks() { "${mpirun[@]}" -n "$1" shardcount run "${@:2}" </dev/null; }
# whole OPTION... GRAPH: one count, with no shards to add up.
whole() {
    rm -f whole.records
    shardcount part 0 "$@" --shards 1 whole.records && shardcount merge whole.records
}
counts() { grep -v '^#' | cut -f2; }

echo '== Known values'
on_ranks 3 --shards 48 karate.txt karate.records >karate.out
expect 'karate by size' '34 78 393 1815 7680' "$(counts <karate.out | sed -n 1,5p | xargs)"
expect 'karate in all' 28190057 "$(counts <karate.out | tail -1)"
seq -f '0 %g' 100 >star.txt
on_ranks 1 --shards 16 --threads 2 star.txt star.records >star.out
expect 'one rank, past 64 bits' 1267650600228229401496703205476 "$(counts <star.out | tail -1)"
expect '100 choose 50' 100891344545564193334812497256 "$(counts <star.out | sed -n 51p)"
expect 'more ranks than shards, and a query' '16 16' "$(on_ranks 3 --shards 2 --min-size 2 \
    --max-size 2 --require 33 --exclude 32 karate.txt few.records | counts | xargs)"

echo '== Killed and resumed'
# Should the job outrun the kill, a size more makes about eight times the work.
shards=256
for size in 9 10 11 12 13; do
    query=(--subgraphs --max-size "$size" --shards "$shards" karate.txt)
    : >killed.records
    "${mpirun[@]}" -n 3 shardcount run "${query[@]}" killed.records </dev/null >/dev/null &
    launcher=$!
    while (($(wc -l <killed.records) < 8)) && kill -0 $launcher 2>/dev/null; do sleep 0.01; done
    crash
    flock --timeout 30 killed.records true
    before=$(wc -l <killed.records)
    ((before >= 8)) || fail 'the job ended without records'
    ((before == shards)) || break
done
((before < shards)) || fail 'the job ended before every kill'
refused "$((shards - before)) of $shards shards are missing" shardcount merge killed.records
cp killed.records before.records
on_ranks 2 "${query[@]}" killed.records >resumed.out
expect "resumed after $before shards" "$(whole "${query[@]}")" "$(<resumed.out)"
expect 'each shard counted once' $shards "$(wc -l <killed.records)"
cmp -n "$(wc -c <before.records)" before.records killed.records

echo '== Damaged records'
# mends WHAT ADDED < RECORDS: the result is right, and only what was lost is counted again.
mends() {
    cat >damaged.records
    cp damaged.records before.records
    shardcount part 0-47 --shards 48 karate.txt damaged.records 2>/dev/null
    expect "$1" "$(<karate.out)" "$(shardcount merge damaged.records 2>/dev/null)"
    expect "$1, shards counted again" "$2" \
        $(($(grep -ac '' damaged.records) - $(grep -ac '' before.records)))
}
head -c -20 karate.records | mends 'a torn last record' 1
head -c -1 karate.records | mends 'a lost line ending' 0
head -c 5 karate.records | mends 'a torn first record' 48
{ head -46 karate.records && head -c 300 /dev/zero; } | mends 'zeros for records' 2
awk 'NR == 9 { $10 = $10 "1" } 1' karate.records | mends 'a changed count' 1
cat karate.records karate.records | mends 'duplicates' 0

echo '== Refusals'
# forged AWK: the first record with a change, and with a checksum that fits it.
forged() {
    local body hash=$((0xcbf29ce484222325)) byte
    body=$(awk "NR == 1 { NF--; $1; print }" karate.records)
    for byte in $(printf %s "$body" | od -An -v -tu1); do
        hash=$(((hash ^ byte) * 0x100000001b3))
    done
    printf '%s %016x\n' "$body" $hash
}
# shellcheck disable=SC2016 # These are awk's fields.
forged '$10 = $10 "1"' >conflict.records
sed 's/^0 1$/0 9/' karate.txt >other.txt
cp karate.records before.records
resume() { shardcount part 0 --shards 48 "$@"; }
refused 'another graph' on_ranks 2 --shards 48 other.txt karate.records
refused 'rank 1: the record is from another graph' "${mpirun[@]}" \
    -n 1 shardcount run karate.txt mixed.records : -n 1 shardcount run other.txt mixed.records
for option in --subgraphs '--min-size 2' '--max-size 9' '--require 0' '--exclude 0'; do
    # shellcheck disable=SC2086 # The option and its value are two words.
    refused 'another query' resume $option karate.txt karate.records
done
refused 'another shard count (48, not 49)' resume --shards 49 karate.txt karate.records
refused 'another graph' shardcount merge karate.records star.records
refused 'two records that disagree' shardcount merge karate.records conflict.records
refused 'in use by another job' flock karate.records shardcount part 0 karate.txt karate.records
refused 'not a file of records' resume karate.txt other.txt
refused 'not a range of the shards 0-47' shardcount part 7-48 --shards 48 karate.txt new.records
refused "--shards must be a whole number" resume --shards -1 karate.txt new.records
cmp before.records karate.records

echo '== Records of version 0.1.0, whose plan is another'
query=(--subgraphs --max-size 4 --shards 6 karate.txt)
total() { shardcount merge "$@" | counts | tail -1; }
cp plan1.records whole.records
expect 'a whole file' 38806 "$(total whole.records)"
expect 'needs no more work' 38806 "$(on_ranks 2 "${query[@]}" whole.records | counts | tail -1)"
cmp plan1.records whole.records
head -4 plan1.records | tee half.records ranks.records >part.records
shardcount part 4-5 "${query[@]}" rest.records
refused 'different plans cannot be added up' shardcount merge half.records rest.records
shardcount part 4-5 "${query[@]}" part.records
expect 'finished by its last part' 38806 "$(total part.records)"
expect 'finished on ranks' 38806 "$(on_ranks 2 "${query[@]}" ranks.records | counts | tail -1)"
cmp -n "$(wc -c <half.records)" half.records part.records
expect 'both plans at once' 38806 "$(total whole.records part.records)"

echo '== The job array, with its variable set by hand'
query=(--subgraphs --max-size 4 karate.txt)
task() { SLURM_ARRAY_TASK_ID=$1 ./array.sbatch array "${query[@]}"; }
for id in $(sed -n 's/^#SBATCH --array=//p' array.sbatch | tr - ' ' | xargs seq); do
    [ "$id" = 5 ] || task "$id"
done
refused '16 of 1024 shards are missing, the first being 80' shardcount merge array/*.records
task 5
task 6
expect 'the array' "$(whole "${query[@]}")" "$(shardcount merge array/*.records)"
expect 'by size' '78 528 4135 34065 38806' "$(shardcount merge array/*.records | counts | xargs)"

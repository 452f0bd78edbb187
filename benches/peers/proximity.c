/* The maximal connected induced solutions by plain proximity search (Conte, Grossi, Marino, Uno and
 * Versari), for up to 128 vertices: sets are bits, and those seen are in an open hash table. It
 * fills the same struct and makes the same opaque call as bipenum. */
#include "peer.h"

#include "../../include/bipenum.h"

typedef unsigned __int128 set;
struct sides {
    set of[2];
};

static set neighbours[128], *table;
static struct sides *queue;
static size_t found, slots;
static uint64_t tally[2];

static set only(uint32_t v) { return (set)1 << v; }

static uint32_t first(set s) {
    return (uint64_t)s ? __builtin_ctzll((uint64_t)s) : 64 + __builtin_ctzll((uint64_t)(s >> 64));
}

static int32_t read_last(const bipenum_solution *solution, void *userdata) {
    volatile uint64_t *tally = userdata;
    tally[0]++;
    tally[1] += solution->vertices[solution->vertex_count - 1];
    return BIPENUM_CONTINUE;
}

static volatile bipenum_callback callback = read_last;

static void deliver(struct sides s) {
    uint32_t vertices[128], count = 0;
    uint8_t sides[128];
    for (uint8_t side = 0; side < 2; side++)
        for (set rest = s.of[side]; rest; rest &= rest - 1)
            vertices[count] = first(rest), sides[count++] = side;
    bipenum_solution solution = {.vertices = vertices, .sides = sides, .vertex_count = count};
    if (callback(&solution, tally) != BIPENUM_CONTINUE) exit(1);
}

/* Takes v's component among the kept vertices, and then whatever else fits. */
static struct sides complete(uint32_t v, set kept) {
    struct sides s = {{only(v), 0}};
    set near[2] = {neighbours[v], 0};
    for (;;) {
        set fits = (near[0] ^ near[1]) & ~(s.of[0] | s.of[1]);
        if (!fits) return s;
        v = first(fits & kept ? fits & kept : fits);
        int side = (near[0] & only(v)) != 0;
        s.of[side] |= only(v);
        near[side] |= neighbours[v];
    }
}

static set *slot_of(set key) {
    const uint64_t odd = 0x9e3779b97f4a7c15;
    size_t slot = (((uint64_t)(key >> 64) * odd ^ (uint64_t)key) * odd >> 32) * slots >> 32;
    while (table[slot] && table[slot] != key) slot = (slot + 1) & (slots - 1);
    return &table[slot];
}

static void visit(struct sides s) {
    if (2 * found == slots) {
        slots = slots ? 2 * slots : 1024;
        free(table);
        table = zeros(slots, sizeof *table);
        if (!(queue = realloc(queue, slots / 2 * sizeof *queue))) exit(1);
        for (size_t i = 0; i < found; i++) {
            set key = queue[i].of[0] | queue[i].of[1];
            *slot_of(key) = key;
        }
    }
    set key = s.of[0] | s.of[1], *slot = slot_of(key);
    if (*slot) return;
    *slot = key;
    queue[found++] = s;
    deliver(s);
}

int main(int argc, char **argv) {
    struct job job = read_job(argc, argv);
    if (job.n > 128 || !job.is_induced) return 1;
    for (size_t i = 0; i < 2 * (size_t)job.m; i++) neighbours[job.ends[i]] |= only(job.ends[i ^ 1]);

    double start = now();
    visit(complete(0, 0));
    for (size_t next = 0; next < found; next++) {
        struct sides s = queue[next];
        set inside = s.of[0] | s.of[1];
        for (uint32_t v = 0; v < job.n; v++)
            if (!(inside & only(v)))
                for (int side = 0; side < 2; side++)
                    visit(complete(v, inside & ~(neighbours[v] & s.of[side])));
    }
    answer(tally[0], start);
    return 0;
}

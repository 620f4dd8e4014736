/* Files just past each limit, as large as they can be, under a cap of 1 GB on memory. */
#include <math.h>
#include <string.h>

#include "bench/bench.h"
#include "model/limits.h"

#define HEAD "grafik: 1\nkind: levelling\n"
#define ROW "- {period: %07d, need: 1}\n"
#define TEN(text)                                                                                  \
    text ", " text ", " text ", " text ", " text ", " text ", " text ", " text ", " text ", " text

/* The file is `head`, then `piece` so many times with its number, then `tail`. */
static const struct {
    const char *limit; /* as the message names it */
    const char *head;
    const char *piece;
    int count;
    const char *tail;
} cases[] = {
    {"32 MB", HEAD, "# %07d\n", LIMIT_FILE_BYTES / 10 + 1, ""},
    {"32 levels", HEAD "demand: ", "[%d, ", 3000000, ""},
    {"200,000 rows", HEAD "demand:\n", ROW, 1100000, ""},
    {"200,000 rows", HEAD "demand: [&a {period: a, need: 1}", ", *a", 8000000, "]"},
    {"1,000 bytes", HEAD "demand:\n- need: 1\n  period: ", "%07d", 4000000, ""},
    {"1,000 bytes", HEAD "demand: [{period: a, need: 1}]\nrise_cost: n", "+%d", 3000000, ""},
    {"10^9", HEAD "demand:\n", ROW, LIMIT_ROWS - 1, "- {period: a, need: 1000000001}"},
    {"limit",
     HEAD "demand: [&a [" TEN("x") "], &b [" TEN("*a") "], &c [" TEN("*b") "], &d [" TEN(
         "*c") "], &e [" TEN("*d") "], &f [" TEN("*e") "], &g [" TEN("*f") "]",
     ", *g", 1000, "]"},
};

void bench_limits(Bench *bench)
{
    double slowest = 0;
    for (int i = 0; i < COUNT(cases); i++) {
        LOCAL_BUF(text);
        buf_add(&text, cases[i].head);
        for (int piece = 0; piece < cases[i].count; piece++)
            buf_printf(&text, cases[i].piece, piece);
        buf_add(&text, cases[i].tail);
        bench_write("plan.yaml", &text);
        buf_clear(&text);
        slowest = fmax(
            slowest, bench_shell(&text, "ulimit -v 1000000; '%s' solve plan.yaml 2>&1; test $? = 2",
                                 GRAFIK_PROGRAM));
        if (!strstr(buf_text(&text), cases[i].limit))
            bench_fail("\"%s\" is not named in: %s", cases[i].limit, buf_text(&text));
    }
    bench_report(bench, "A file past a limit refused under a 1 GB cap, the slowest of eight",
                 slowest, 1, "s");
}

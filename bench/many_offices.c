/* The command of docs/many-offices.md on made-up offices, interrupted once and resumed. */
#include <math.h>
#include <stdio.h>
#include <sys/stat.h>

#include "bench/bench.h"
#include "bench/made_up/made_up.h"

enum {
    OFFICES = 1000,
    INTERRUPT_SECONDS = 20,
};

#define SOLVE_ALL                                                                                  \
    "parallel --will-cite --joblog log --resume '" GRAFIK_PROGRAM "' solve {} -o solved/ "         \
    "--threads 1 --time-limit 0.25 ::: offices/*.yaml 2>>messages"

static double count_of(const char *command)
{
    LOCAL_BUF(output);
    bench_shell(&output, "%s | wc -l", command);
    return strtod(output.data, NULL);
}

void bench_many_offices(Bench *bench)
{
    mkdir("offices", 0777);
    for (int i = 0; i < OFFICES; i++) {
        LOCAL_BUF(path);
        LOCAL_BUF(text);
        buf_printf(&path, "offices/%04d.yaml", i + 1);
        made_up_exchange(8 + i % 23, (uint64_t)i, &text);
        bench_write(path.data, &text);
    }
    double seconds = bench_shell(NULL, "timeout %d %s; true", INTERRUPT_SECONDS, SOLVE_ALL);
    bench_report(bench, "Offices solved before the interruption", count_of("tail -n +2 log"), NAN,
                 "");
    seconds += bench_shell(NULL, "%s; true", SOLVE_ALL);
    bench_report(bench, "1,000 offices of 8 to 30 people, at 0.25 s each", seconds, NAN, "s");
    bench_report(bench, "Offices with no roster", OFFICES - count_of("ls solved"), 0, "");
    bench_report(bench, "Offices that the log lists as short", count_of("awk 'NR > 1 && $7' log"),
                 NAN, "");
    bench_report(bench, "Offices that `grafik check` finds short",
                 count_of("'" GRAFIK_PROGRAM "' check solved/* | grep ': partial'"), NAN, "");
}

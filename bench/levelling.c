#include "bench/bench.h"
#include "solve/random.h"

void bench_levelling(Bench *bench)
{
    /* One peak and low needs elsewhere leave nearly every level open in every period. */
    LOCAL_BUF(text);
    Random random = random_new(1, 0);
    buf_add(&text, "grafik: 1\nkind: levelling\nsurplus_cost: n ^ 1.1\nrise_cost: 40 + 3 * n\n"
                   "fall_cost: 25 * ceil(n / 10)\ndemand:\n");
    for (int day = 1; day <= 365; day++)
        buf_printf(&text, "  - {period: day %d, need: %d}\n", day,
                   day == 180 ? 500 : random_between(&random, 1, 20));
    bench_write("plan.yaml", &text);
    Measured run = bench_solve("plan.yaml", "");
    if (run.result->status != STATUS_OPTIMAL)
        bench_fail("levelling was not optimal");
    bench_report(bench, "Levelling 365 periods by 500 levels", 1000 * run.seconds, 300, "ms");
    bench_report(bench, "Its memory", run.megabytes, 50, "MB");
    shared_drop(run.result);
}

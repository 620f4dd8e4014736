#include "bench/bench.h"
#include "bench/made_up/made_up.h"

void bench_levelling(Bench *bench)
{
    LOCAL_BUF(text);
    made_up_levelling(365, 500, &text);
    bench_write("plan.yaml", &text);
    Measured run = bench_solve("plan.yaml", "");
    if (run.result->status != STATUS_OPTIMAL)
        bench_fail("levelling was not optimal");
    bench_report(bench, "Levelling 365 periods by 500 levels", 1000 * run.seconds, 300, "ms");
    bench_report(bench, "Its memory", run.megabytes, 50, "MB");
    shared_drop(run.result);
}

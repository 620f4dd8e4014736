#include "bench/bench.h"
#include "bench/made_up/made_up.h"

void bench_shop_rules(Bench *bench)
{
    static const int machines[] = {100, 10, 1};
    for (int i = 0; i < COUNT(machines); i++) {
        LOCAL_BUF(text);
        LOCAL_BUF(what);
        int jobs = 100000 / machines[i];
        made_up_shop(jobs, machines[i], 1, &text);
        bench_write("plan.yaml", &text);
        Measured run = bench_solve("plan.yaml", "--method priority");
        if (!result_holds(run.result))
            bench_fail("the priority rule gave no schedule that holds");
        buf_printf(&what, "A priority rule on a shop of %d x %d", jobs, machines[i]);
        bench_report(bench, what.data, run.seconds, 1, "s");
        bench_report(bench, "Its memory", run.megabytes, 200, "MB");
        shared_drop(run.result);
    }
}

void bench_shop_sets(Bench *bench)
{
    bench_report_set(bench, "jobshop-classic", 2, 0.3);
    bench_report_set(bench, "jobshop-taillard", 1, 4);
    bench_report_set(bench, "jobshop-taillard", 10, 2);
    bench_report_set(bench, "jobshop-large", 10, 1);
    bench_report_set(bench, "flexible", 10, 1.5);
    bench_report_set(bench, "flowshop", 5, 1);
}

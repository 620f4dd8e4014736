/* A folder of public files with a best.csv of best known values. */
#include <math.h>
#include <stdio.h>
#include <string.h>

#include "bench/bench.h"
#include "model/base/number.h"
#include "model/formats/file.h"

SetScore bench_set(const Bench *bench, const char *folder, double seconds)
{
    LOCAL_BUF(path);
    LOCAL_BUF(list);
    LOCAL_BUF(options);
    buf_printf(&path, "%s/%s/best.csv", bench->data, folder);
    buf_printf(&options, "--time-limit %g", seconds);
    if (!file_read(path.data, &list, NULL) || !list.data)
        bench_fail("cannot read %s", path.data);

    SetScore score = {0};
    char *rest = list.data;
    strsep(&rest, "\n");
    for (char *line; (line = strsep(&rest, "\n")) && strchr(line, ',');) {
        const char *name = strsep(&line, ",");
        double best = strtod(line, NULL);
        buf_clear(&path);
        buf_printf(&path, "%s/%s/%s", bench->data, folder, name);
        Measured run = bench_solve(path.data, options.data);
        double value = run.result->objective;
        fprintf(stderr, "%s/%s: %s against %s in %.2f s, %s\n", folder, name, NUMBER(value),
                NUMBER(best), run.seconds, status_names[run.result->status]);
        score.count++;
        score.failed += !result_holds(run.result);
        score.distance += 100 * (value - best) / best;
        score.value_sum += value;
        score.best_sum += best;
        score.megabytes = fmax(score.megabytes, run.megabytes);
        shared_drop(run.result);
    }
    score.distance = score.count ? score.distance / score.count : NAN;
    return score;
}

SetScore bench_report_set(Bench *bench, const char *folder, double seconds, double target)
{
    SetScore score = bench_set(bench, folder, seconds);
    LOCAL_BUF(what);
    buf_printf(&what, "`%s`, %g s each: mean distance", folder, seconds);
    bench_report(bench, what.data, score.failed ? INFINITY : score.distance, target, "%");
    return score;
}

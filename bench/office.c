/* Printing and importing, through the real program. */
#include <xlsxwriter.h>

#include "bench/bench.h"
#include "bench/made_up/made_up.h"

enum {
    ROWS = 100000
};

static void write_demand(void)
{
    LOCAL_BUF(csv);
    lxw_workbook *book = workbook_new("demand.xlsx");
    lxw_worksheet *sheet = workbook_add_worksheet(book, NULL);
    buf_add(&csv, "period,need\n");
    worksheet_write_string(sheet, 0, 0, "period", NULL);
    worksheet_write_string(sheet, 0, 1, "need", NULL);
    for (unsigned row = 1; row <= ROWS; row++) {
        LOCAL_BUF(period);
        buf_printf(&period, "p%u", row);
        buf_printf(&csv, "%s,%u\n", period.data, row % 17);
        worksheet_write_string(sheet, row, 0, period.data, NULL);
        worksheet_write_number(sheet, row, 1, row % 17, NULL);
    }
    bench_write("demand.csv", &csv);
    if (workbook_close(book))
        bench_fail("cannot write demand.xlsx");
}

static void report_import(Bench *bench, const char *what, const char *arguments)
{
    LOCAL_BUF(plan);
    buf_add(&plan, "grafik: 1\nkind: levelling\nsurplus_cost: n\nrise_cost: n\nfall_cost: n\n");
    bench_write("empty.yaml", &plan);
    Measured measured = bench_run(arguments);
    bench_report(bench, what, measured.seconds, 1, "s");
    bench_report(bench, "Its memory", measured.megabytes, 100, "MB");
}

void bench_office(Bench *bench)
{
    LOCAL_BUF(plan);
    made_up_exchange(100, 1, &plan);
    bench_write("month.yaml", &plan);
    shared_drop(bench_solve("month.yaml", "--time-limit 1").result);
    bench_report(bench, "Print a month of 100 people, every view, as PDF",
                 bench_run("export solved.yaml -o month.pdf").seconds, 1, "s");
    write_demand();
    report_import(bench, "Import 100,000 rows of CSV", "import demand.csv --into empty.yaml");
    report_import(bench, "Import 100,000 rows of XLSX", "import demand.xlsx --into empty.yaml");
}

#include "bench/made_up/made_up.h"

#include "solve/random.h"

void made_up_levelling(int periods, int levels, Buf *out)
{
    Random random = random_new(1, 0);
    buf_add(out, "grafik: 1\nkind: levelling\nsurplus_cost: n ^ 1.1\nrise_cost: 40 + 3 * n\n"
                 "fall_cost: 25 * ceil(n / 10)\ndemand:\n");
    for (int day = 1; day <= periods; day++)
        buf_printf(out, "  - {period: day %d, need: %d}\n", day,
                   day == periods / 2 ? levels : random_between(&random, 1, 20));
}

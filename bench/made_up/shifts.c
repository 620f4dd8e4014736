#include "bench/made_up/made_up.h"

#include <math.h>

#include "solve/random.h"

static double hump(double hour, double middle, double width)
{
    return exp(-pow((hour - middle) / width, 2));
}

void made_up_week(MadeUpWeek week, Buf *out)
{
    static const char *const days[] = {"Mon", "Tue", "Wed", "Thu", "Fri", "Sat", "Sun"};
    static const double busy[] = {1, 0.92, 0.88, 0.9, 0.95, 0.55, 0.35};
    Random random = random_new(week.seed, 0);
    buf_add(out, "grafik: 1\nkind: shifts\ntitle: A made-up week\ncyclic: true\ndemand:\n");
    for (int day = 0; day < 7 * (1 + week.more_weeks); day++) {
        for (int quarter = 0; quarter < 96; quarter++) {
            double hour = quarter / 4.0;
            double shape = 0.85 * hump(hour, 10.5, 2.6) + 0.75 * hump(hour, 15.5, 3.6);
            double need = week.night + (week.peak - week.night) * busy[day % 7] * shape;
            buf_printf(out, "  - {period: \"%s%.0d %02d:%02d\", need: %ld}\n", days[day % 7],
                       day / 7, quarter / 4, quarter % 4 * 15,
                       lround(need * (0.94 + 0.12 * random_unit(&random))));
        }
    }
    buf_add(out, "shift_types:\n"
                 "  - {name: 4 h, length: 16, cost: 18}\n"
                 "  - {name: 6 h, mask: \"111111111111011111111111\", cost: 25}\n"
                 "  - {name: 8 h early, mask: \"11111111111100111111111111111111\", cost: 32}\n"
                 "  - {name: 8 h late, mask: \"11111111111111111100111111111111\", cost: 32}\n");
}

#include "bench/made_up/made_up.h"

#include "solve/random.h"

void made_up_shop(int jobs, int machines, uint64_t seed, Buf *out)
{
    Random random = random_new(seed, 0);
    int *route = NEW(int, machines);
    buf_add(out, "grafik: 1\nkind: shop\nmachines:\n");
    for (int i = 0; i < machines; i++) {
        route[i] = i + 1;
        buf_printf(out, "  - {name: M%d}\n", i + 1);
    }
    buf_add(out, "jobs:\n");
    for (int job = 1; job <= jobs; job++)
        buf_printf(out, "  - {name: J%d}\n", job);
    buf_add(out, "operations:\n");
    for (int job = 1; job <= jobs; job++) {
        random_shuffle(&random, route, machines);
        for (int i = 0; i < machines; i++)
            buf_printf(out, "  - {job: J%d, group: M%d, time: %d}\n", job, route[i],
                       random_between(&random, 1, 99));
    }
    free(route);
}

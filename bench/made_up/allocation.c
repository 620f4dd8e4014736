#include "bench/made_up/made_up.h"

#include "solve/random.h"

static void add_inputs(int count, int suppliers, Random *random, Buf *out)
{
    buf_add(out, "inputs:\n");
    for (int to = 0; to < count; to++)
        for (int i = 0, first = random_below(random, count); i < suppliers; i++)
            buf_printf(out, "  - {from: S%d, to: S%d, per_unit: %.6f}\n",
                       (first + i * (count / suppliers)) % count, to,
                       0.8 * random_unit(random) / suppliers);
}

void made_up_balance(int count, int suppliers, uint64_t seed, Buf *out)
{
    Random random = random_new(seed, 0);
    buf_add(out, "grafik: 1\nkind: balance\ninvestment_fund: 3000\nlabour_fund: 1000\nservices:\n");
    for (int i = 0; i < count; i++)
        buf_printf(out, "  - {name: S%d, final: %d, capital: 2, labour: %.2f, share: %.12f}\n", i,
                   random_between(&random, 50, 900), 0.1 + random_unit(&random), 1.0 / count);
    add_inputs(count, suppliers, &random, out);
}

void made_up_programme(int count, int suppliers, int falling, uint64_t seed, Buf *out)
{
    Random random = random_new(seed, 0);
    buf_printf(out,
               "grafik: 1\nkind: programme\nobjective: profit\nresources: [{name: labour, "
               "capacity: %d}, {name: lines, capacity: %d}]\nservices:\n",
               160 * count, 170 * count);
    for (int i = 0; i < count; i++) {
        double cost = 0.3 + 0.6 * random_unit(&random);
        double slope =
            i < falling ? -0.0002 * random_unit(&random) : 0.0001 + 0.001 * random_unit(&random);
        double labour = random_unit(&random);
        buf_printf(out, "  - {name: S%d, final: %d, max: 1500, cost: %.3f, cost_slope: %.6f, ", i,
                   random_between(&random, 20, 150), cost, slope);
        buf_printf(out, "uses: {labour: %.2f, lines: %.2f}}\n", labour, random_unit(&random));
    }
    add_inputs(count, suppliers, &random, out);
}

void made_up_investment(int count, uint64_t seed, Buf *out)
{
    Random random = random_new(seed, 0);
    buf_printf(out, "grafik: 1\nkind: investment\nfund: %d\nservices:\n", 50 * count);
    for (int i = 0; i < count; i++)
        buf_printf(out, "  - {name: S%d, efficiency: %.3f, ceiling: %d}\n", i, random_unit(&random),
                   60 + i % 90);
}

void made_up_capacity(int count, uint64_t seed, Buf *out)
{
    Random random = random_new(seed, 0);
    buf_add(out, "grafik: 1\nkind: capacity\nservices: [{name: S, cost: 0.3, idle_cost: 0.2, "
                 "margin: 0.7}]\ndemand:\n");
    for (int i = 0; i < count; i++)
        buf_printf(out, "  - {period: P%d, amount: %d}\n", i, random_between(&random, 100, 90000));
}

void made_up_device(int count, const char *limit, uint64_t seed, Buf *out)
{
    Random random = random_new(seed, 0);
    buf_printf(out, "grafik: 1\nkind: reliability\nfailure_cost: %d\n%s\nstages:\n", 5000 * count,
               limit);
    for (int i = 0; i < count; i++) {
        buf_printf(out, "  - {name: S%d, cost: %.3f, ", i, 1 + 99 * random_unit(&random));
        buf_printf(out, "reliability: %.4f}\n", 0.6 + 0.39 * random_unit(&random));
    }
}

void made_up_tank(int count, int least, long capacity, uint64_t seed, Buf *out)
{
    Random random = random_new(seed, 0);
    buf_printf(out, "grafik: 1\nkind: fill\ncapacity: %ld\nvessels:\n", capacity);
    for (int i = 0; i < count; i++)
        buf_printf(out, "  - {name: V%d, size: %d}\n", i, random_between(&random, least, 1000));
}

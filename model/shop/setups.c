/* The table of setups becomes a matrix of families for each machine. The closer a row fits, the
 * more it counts. */
#include "model/shop/columns.h"

enum {
    MAX_ENTRIES = 16000000,
    ANY = -1,
    UNUSED = -2
};

typedef struct SetupRow {
    int group; /* or ANY */
    int machine;
    int from;
    int to;
    Ticks time;
} SetupRow;

static int family_in(const ShopReader *reader, const Table *table, int row, int column)
{
    int family = names_find(&reader->families, table_text(table, row, column));
    return !table_has(table, row, column) ? ANY : family < 0 ? UNUSED : family;
}

static SetupRow read_row(ShopReader *reader, const Table *table, int row)
{
    SetupRow setup = {.group = shop_group_named(reader, table_text(table, row, SETUP_GROUP)),
                      .machine =
                          names_find(&reader->machines, table_text(table, row, SETUP_MACHINE)),
                      .from = family_in(reader, table, row, SETUP_FROM),
                      .to = family_in(reader, table, row, SETUP_TO),
                      .time = ticks_in(reader->shop->scale, table, row, SETUP_TIME)};
    if (setup.group != ANY && setup.machine != ANY)
        fault_at(reader->faults, table, row, SETUP_MACHINE,
                 _("give a group or a machine, not both"));
    const MachineGroup *group = setup.group == ANY ? NULL : &reader->shop->groups[setup.group];
    if (group && reader->shop->machines[group->machines[0]].group != setup.group)
        setup = (SetupRow){ANY, group->machines[0], setup.from, setup.to, setup.time};
    return setup;
}

static int closeness(const SetupRow *setup)
{
    return (setup->machine != ANY ? 8
            : setup->group != ANY ? 4
                                  : 0) +
           (setup->to != ANY ? 2 : 0) + (setup->from != ANY);
}

static int compare_rows(const void *a, const void *b)
{
    return closeness(a) - closeness(b);
}

/* "Any" leaves out the same family, which needs no setup unless a row names it twice. */
static void apply(const SetupRow *setup, int count, Ticks *matrix)
{
    if (setup->from == UNUSED || setup->to == UNUSED)
        return;
    for (int from = MAX(0, setup->from); from < (setup->from == ANY ? count : setup->from + 1);
         from++)
        for (int to = MAX(0, setup->to); to < (setup->to == ANY ? count : setup->to + 1); to++)
            if (from != to || (setup->from != ANY && setup->to != ANY))
                matrix[from * count + to] = setup->time;
}

static Ticks *build_matrix(Shop *shop, const SetupRow *rows, int count, int machine)
{
    Ticks *matrix = NEW(Ticks, shop->family_count * shop->family_count);
    shop->setup_tables[shop->setup_table_count++] = matrix;
    for (const SetupRow *setup = rows; setup < rows + count; setup++)
        if ((setup->machine == ANY || setup->machine == machine) &&
            (setup->group == ANY || setup->group == shop->machines[machine].group))
            apply(setup, shop->family_count, matrix);
    for (int i = 0; i < shop->family_count * shop->family_count; i++)
        shop->has_setups |= matrix[i] > 0;
    return matrix;
}

static void refuse_repeats(const ShopReader *reader, const Table *table, const SetupRow *rows)
{
    char **keys = NEW(char *, table->count);
    Names seen = {0};
    for (int row = 0; row < table->count; row++) {
        const SetupRow *setup = &rows[row];
        keys[row] =
            string_printf("%d %d %d %d", setup->group, setup->machine, setup->from, setup->to);
        int first = names_add(&seen, keys[row], row);
        if (first != row && setup->from != UNUSED && setup->to != UNUSED)
            fault_at(reader->faults, table, row, SETUP_TIME,
                     _("row %d already gives this setup; keep one of the two"), first + 1);
    }
    names_free(&seen);
    for (int row = 0; row < table->count; row++)
        free(keys[row]);
    free(keys);
}

void shop_compile_setups(ShopReader *reader)
{
    Shop *shop = reader->shop;
    const Table *table = reader->plan->tables[SHOP_SETUPS];
    if (!table->count)
        return;
    SetupRow *rows = NEW(SetupRow, table->count);
    bool *has_own = NEW(bool, shop->machine_count);
    for (int row = 0; row < table->count; row++) {
        rows[row] = read_row(reader, table, row);
        if (rows[row].machine != ANY)
            has_own[rows[row].machine] = true;
    }
    refuse_repeats(reader, table, rows);
    qsort(rows, (size_t)table->count, sizeof *rows, compare_rows);

    /* The machines of a group share a matrix, but for those with rows of their own. */
    const Ticks **of_group = NEW(const Ticks *, shop->group_count);
    shop->setup_tables = NEW(Ticks *, shop->machine_count);
    for (int i = 0; i < shop->machine_count; i++) {
        Machine *machine = &shop->machines[i];
        machine->setups = has_own[i] ? NULL : of_group[machine->group];
        if (machine->setups)
            continue;
        if (((long)shop->family_count * shop->family_count + table->count) *
                (shop->setup_table_count + 1) >
            MAX_ENTRIES) {
            fault_at(
                reader->faults, table, WHOLE, WHOLE,
                _("past the limit of 16,000,000 for pairs of families times groups of machines"));
            break;
        }
        machine->setups = build_matrix(shop, rows, table->count, i);
        of_group[machine->group] = has_own[i] ? of_group[machine->group] : machine->setups;
    }
    free(of_group);
    free(has_own);
    free(rows);
}

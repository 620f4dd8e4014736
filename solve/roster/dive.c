/*
 * Diving: the programme mixes several stretches for each person. The duties on which a mix most
 * nearly agrees are fixed, new columns make up for the loss, and so on until no mix is left.
 */
#include "solve/roster/dive.h"

#include <string.h>

#include "solve/roster/master.h"

enum {
    MOST_ROWS = 450,
    MOST_CELLS = 4000,
    ROOT_ROUNDS = 400,
    STEP_ROUNDS = 30,
    WEEK = 7, /* the shortest patch */
};

/* A programme with more rows is fixed in longer strides. */
static const double LEISURELY_ROWS = 140;
static const double WHOLE_SHARE = 0.99;
static const double SURE_SHARE = 0.6;

typedef struct Dive {
    Master master;
    int *heaviest;  /* for each member: the column with the largest share */
    double *shares; /* for each member and day: of the columns that agree with that one */
} Dive;

static const Duty *heaviest_duties(const Dive *dive, int member)
{
    return dive->master.columns[dive->heaviest[member]].duties;
}

static void weigh_columns(Dive *dive)
{
    const Master *master = &dive->master;
    double *largest = NEW(double, master->patch.count);
    memset(dive->shares, 0, (size_t)master->patch.count * (size_t)master->span * sizeof(double));
    for (int i = 0; i < master->column_count; i++) {
        const LineColumn *column = &master->columns[i];
        double value = mix_value(&master->mix, column->variable);
        if (value > largest[column->member]) {
            largest[column->member] = value;
            dive->heaviest[column->member] = i;
        }
    }
    for (int i = 0; i < master->column_count; i++) {
        const LineColumn *column = &master->columns[i];
        double value = mix_value(&master->mix, column->variable);
        const Duty *duties = heaviest_duties(dive, column->member);
        for (int step = 0; value > 0 && step < master->span; step++)
            if (column->duties[step] == duties[step])
                dive->shares[column->member * master->span + step] += value;
    }
    free(largest);
}

static void settle_if_whole(Dive *dive, int member)
{
    Master *master = &dive->master;
    for (int step = 0; step < master->span; step++)
        if (dive->shares[member * master->span + step] < WHOLE_SHARE)
            return;
    for (int step = 0; !master->settled[member] && step < master->span; step++)
        master_fix(master, member, step, heaviest_duties(dive, member)[step]);
    master->settled[member] = true;
}

/* Fixes this part of the cells in doubt, the surest first. Returns false if there are none. */
static bool fix_surest(Dive *dive, double part)
{
    Master *master = &dive->master;
    int cells = master->patch.count * master->span;
    int doubtful = 0;
    for (int cell = 0; cell < cells; cell++)
        doubtful += dive->shares[cell] < WHOLE_SHARE;
    for (int member = 0; member < master->patch.count; member++)
        settle_if_whole(dive, member);
    for (int fixed = 0; fixed < part * doubtful; fixed++) {
        int surest = -1;
        for (int cell = 0; cell < cells; cell++)
            if (dive->shares[cell] < WHOLE_SHARE &&
                (surest < 0 || dive->shares[cell] > dive->shares[surest]))
                surest = cell;
        if (fixed && dive->shares[surest] < SURE_SHARE)
            break;
        int member = surest / master->span;
        int step = surest % master->span;
        master_fix(master, member, step, heaviest_duties(dive, member)[step]);
        dive->shares[surest] = 1;
    }
    return doubtful > 0;
}

/* Lays the stretches over the best roster, which another thread may have changed meanwhile. */
static bool adopt(const Dive *dive, RosterSearch *search)
{
    const Patch *patch = &dive->master.patch;
    Draft *draft = &search->draft;
    roster_search_resume(search);
    Score before = draft->score;
    for (int member = 0; member < patch->count; member++) {
        int person = patch->people[member];
        Duty *line = CLONE(draft_line(draft, person), search->task->days);
        memcpy(line + patch->first, heaviest_duties(dive, member),
               (size_t)dive->master.span * sizeof *line);
        if (!line_damage(search->task, person, line))
            draft_set_line(draft, person, line);
        free(line);
    }
    roster_search_keep(search);
    return score_below(draft->score, before);
}

/* A patch is given up once it cannot gain. What is found stays in the draft, even if it is worse.
 */
static bool dive_into(RosterSearch *search, Patch patch, bool whole)
{
    Dive dive = {.heaviest = NEW(int, patch.count),
                 .shares = NEW(double, patch.count *(patch.end - patch.first))};
    Master *master = &dive.master;
    master_init(master, search, patch);
    double cost = (double)search->draft.score.cost;
    double unit = (double)search->task->cheapest;
    double cutoff = whole ? INFINITY : cost + 0.01;
    double haste = fmax(1, master->mix.rows / LEISURELY_ROWS);
    bool alive = master_solve(master, ROOT_ROUNDS, unit / 2, whole ? cutoff : cost - 0.99);
    if (whole && master->bound > 0)
        roster_search_prove(search, (long)ceil(master->bound * (1 - 1e-9) - 1e-4));
    while (alive) {
        weigh_columns(&dive);
        if (!fix_surest(&dive, 0.1 * haste))
            break;

        alive = master_solve(master, STEP_ROUNDS, unit / 2 * haste * haste, cutoff);
    }
    bool gained = alive && adopt(&dive, search);
    master_free(master);
    free(dive.heaviest);
    free(dive.shares);
    return gained;
}

/* Lists the people whose lines are lawful, in a random order. The caller frees the list. */
static int *list_lawful(RosterSearch *search, int *count)
{
    int *people = NEW(int, search->task->people);
    *count = 0;
    for (int person = 0; person < search->task->people; person++)
        if (!search->draft.loads[person].damage)
            people[(*count)++] = person;
    random_shuffle(&search->random, people, *count);
    return people;
}

bool roster_dive_fits(const RosterTask *task)
{
    return task->days <= LONGEST_STRETCH && task->roster->need_count + task->people <= MOST_ROWS &&
           task->people * task->days <= MOST_CELLS;
}

void roster_dive_whole(RosterSearch *search)
{
    Patch patch = {.end = search->task->days};
    int *people = list_lawful(search, &patch.count);
    patch.people = people;
    if (patch.count == search->task->people)
        dive_into(search, patch, true);
    free(people);
}

bool roster_dive_patch(RosterSearch *search, int cells)
{
    const RosterTask *task = search->task;
    int count = 0;
    int *people = list_lawful(search, &count);
    int longest =
        CLAMP(MOST_ROWS * task->days / MAX(1, task->roster->need_count), WEEK, LONGEST_STRETCH);
    int span =
        random_between(&search->random, CLAMP(cells / MAX(1, count), WEEK, longest), longest);
    span = MIN(span, task->days);
    int first = random_between(&search->random, -span / 3, task->days - span + span / 3);
    first = CLAMP(first, 0, task->days - span);
    Patch patch = {people, MIN(count, MAX(2, cells / span)), first, first + span};
    search->work += task->people;
    bool gained = count && dive_into(search, patch, false);
    free(people);
    return gained;
}

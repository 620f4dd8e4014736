/*
 * The roster's usual method. Each thread gives everyone a lawful line, and then anneals in rounds
 * of growing length. Where a line costs just the sum of its days, column generation takes over.
 */
#include "solve/roster/auto.h"

#include "solve/roster/anneal.h"
#include "solve/roster/repair.h"
#include "solve/roster/replan.h"

enum {
    FEWEST_CELLS = 60, /* a smaller roster gets as many moves as one of this size */
    FIRST_MOVES = 40,  /* for each cell, as are the next two */
    USUAL_MOVES = 2500,
    MOST_MOVES = 100000,
};

static void mend_lines(RosterSearch *search)
{
    for (int person = 0; person < search->task->people; person++)
        if (person_has_minima(&search->task->roster->staff[person]))
            roster_replan_mend(search, person);
    roster_search_keep(search);
}

static void draw_up(RosterSearch *search)
{
    const RosterTask *task = search->task;
    int *order = NEW(int, task->people);
    for (int i = 0; i < task->people; i++)
        order[i] = i;
    random_shuffle(&search->random, order, task->people);
    for (int i = 0; i < task->people; i++)
        if (person_has_minima(&task->roster->staff[order[i]]))
            roster_replan_whole(search, order[i]);
    free(order);
    mend_lines(search);
    search->work = 0; /* a limit on iterations leaves room to improve on this */
}

static void anneal_round(RosterSearch *search, long moves_per_cell, double heat)
{
    const RosterTask *task = search->task;
    long cells = MAX(FEWEST_CELLS, task->people * task->days);
    double cold = 0.2 * (double)task->cheapest;
    roster_anneal(search, (Cooling){.moves = cells * moves_per_cell,
                                    .hot = MAX(cold, heat * (double)task->dearest),
                                    .cold = cold});
    roster_search_resume(search);
}

/* Left to itself, it goes on past the usual length only while gaps or breaches are being mended. */
static void anneal_rounds(RosterSearch *search)
{
    for (long moves = 8L * FIRST_MOVES; !roster_search_is_over(search);
         moves = MIN(MOST_MOVES, moves * 3)) {
        Score before = search->best_score;
        bool troubled = draft_has_gap(&search->draft);
        anneal_round(search, moves, troubled || search->task->linear ? 0.2 : 0.01);
        mend_lines(search);
        bool gains = search->best_score.damage < before.damage ||
                     before.cost - search->best_score.cost > search->task->dearest / 100;
        bool hopeful = draft_has_gap(&search->draft) && moves < 3L * USUAL_MOVES;
        if (search->board->open_ended && moves >= USUAL_MOVES && !gains && !hopeful)
            break;
    }
}

static void plan(RosterSearch *search)
{
    draw_up(search);
    if (search->draft.task->linear)
        roster_search_post(search);
    search->board->lawful = true;
    anneal_round(search, FIRST_MOVES, 0.01);
    anneal_rounds(search);
}

static void *work(void *context)
{
    RosterSearch *search = context;
    if (!search->task->people || search->task->duties == 1) {
        roster_search_keep(search);
    } else if (search->task->before) {
        search->board->lawful = true;
        roster_repair(search);
    } else {
        plan(search);
    }
    roster_search_post(search);
    return NULL;
}

static bool has_work(const Roster *roster, const RosterAnswer *answer)
{
    for (int i = 0; i < roster->staff_count * roster->day_count; i++)
        if (answer->duties[i] != DUTY_OFF)
            return true;
    return false;
}

static void solve(Run *run)
{
    const Roster *roster = run->data;
    RosterTask task;
    roster_task_init(&task, roster);
    if (run->options.repair && run->start &&
        (roster->repair_from > 0 || has_work(roster, run->start->answer)))
        roster_repair_prepare(&task, run->start->answer);
    RosterBoard board;
    roster_board_init(&board, run, &task);

    int count = MAX(1, run->options.threads);
    RosterSearch *searches = NEW(RosterSearch, count);
    pthread_t *threads = NEW(pthread_t, count);
    for (int i = 0; i < count; i++)
        roster_search_init(&searches[i], &board, i);
    int started = 1;
    while (started < count && !pthread_create(&threads[started], NULL, work, &searches[started]))
        started++;
    work(&searches[0]);
    for (int i = 1; i < started; i++)
        pthread_join(threads[i], NULL);
    roster_board_offer(&board);

    for (int i = 0; i < count; i++)
        roster_search_free(&searches[i]);
    free(threads);
    free(searches);
    roster_board_free(&board);
    roster_task_free(&task);
}

const Method roster_auto = {
    .kind = "roster",
    .name = "auto",
    .help = N_("Finds a lawful roster at once, and goes on making it better"),
    .seconds = 60, /* for a first lawful roster; with one, it ends far sooner */
    .solve = solve,
};

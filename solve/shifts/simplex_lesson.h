/* The steps of the simplex lesson. Each function does nothing if nobody is listening. */
#pragma once

#include "model/shifts/shifts.h"
#include "solve/run.h"
#include "solve/shifts/tableau_text.h"

/* Start it with the run alone. */
typedef struct Teacher {
    Run *run;
    Sheet *sheet; /* the tableau last shown */
    int pivots;
    long cells; /* in all sheets so far */
    bool quiet; /* the lesson has grown too long, and only its end is still to be told */
    long decisions;
    Question *question; /* for the next step */
} Teacher;

void teacher_free(Teacher *teacher);

/* For the lesson's own files. */
bool teacher_is_heard(const Teacher *teacher);

/* Makes the tableau the one that the next steps show. False if they are not to be told. */
bool teacher_show(Teacher *teacher, const Tableau *tableau);

/* Takes over the title. The picture shows the teacher's sheet unless it names its own. */
PRINTF(4, 5)
void teacher_say(Teacher *teacher, TableauPicture picture, char *title, const char *format, ...);

/* A picture with this row and column marked. Either may be TABLEAU_NONE. */
static inline TableauPicture marking(int row, int column)
{
    return (TableauPicture){.row = row, .column = column};
}

/* The idea, the model and the first tableau. */
void teach_opening(Teacher *teacher, const Tableau *tableau);

/* What a fresh answer, which it takes over, means for the planner. */
void teach_meaning(Run *run, ShiftsAnswer *answer);

/* In an exercise these give the next step its question. They return the learner's choice, or else
 * `own`. */
int ask_entering(Teacher *teacher, const Tableau *tableau, int own);
int ask_leaving(Teacher *teacher, const Tableau *tableau, int column, int own);
int ask_negative(Teacher *teacher, const Tableau *tableau, int own);

/* A pivot. All but the last come before it is made. teach_repair() may be given no column. */
void teach_entering(Teacher *teacher, const Tableau *tableau, int column);
void teach_leaving(Teacher *teacher, const Tableau *tableau, int row, int column);
void teach_repair(Teacher *teacher, const Tableau *tableau, int row, int column);
void teach_pivoted(Teacher *teacher, const Tableau *tableau, int row);

/* No column improves the tableau; or one does so without end. */
void teach_settled(Teacher *teacher, const Tableau *tableau);
void teach_endless(Teacher *teacher, const Tableau *tableau, int column);

/* Branch and bound. */
void teach_fraction(Teacher *teacher, const Tableau *tableau, int row);
void teach_branch(Teacher *teacher, const Tableau *branch, int row, bool up, long number);
void teach_whole(Teacher *teacher, const Tableau *tableau, int depth);
void teach_hopeless(Teacher *teacher, const Tableau *tableau, const Tableau *best);
void teach_other_side(Teacher *teacher, const Tableau *tableau, int row, const Tableau *best);
void teach_giving_up(Teacher *teacher, long branches);

/* The other optima, and the choice among them. */
void teach_optimum(Teacher *teacher, const Tableau *best);
void teach_variant(Teacher *teacher, const Tableau *best, const Tableau *variant, int row,
                   int number);
void teach_no_variant(Teacher *teacher);
void teach_wishes(Teacher *teacher, const Tableau *tableau);
void teach_held_cost(Teacher *teacher, const Tableau *tableau, const mpq_t cost);

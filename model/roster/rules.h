/* The hard rules. Each binds one person, so a line is judged by itself. */
#pragma once

#include "model/roster/roster.h"

/* In the order in which they are given as the reason why someone cannot work. */
typedef enum Rule {
    RULE_ABSENCE,
    RULE_PIN,
    RULE_SHIFT_LENGTH,
    RULE_NO_NIGHTS,
    RULE_DAILY_REST,
    RULE_DOBA,
    RULE_SUCCESSION,
    RULE_WEEKLY_REST,
    RULE_FREE_SUNDAY,
    RULE_LIEU,
    RULE_NORM,
    RULE_WORKING_DAYS,
    RULE_MAX_MINUTES,
    RULE_MAX_SHIFTS,
    RULE_MAX_RUN,
    RULE_MAX_WEEKENDS,
    RULE_MIN_RUN,
    RULE_MIN_OFF,
    RULE_MIN_MINUTES,
    RULE_COUNT,
} Rule;

typedef struct Breach {
    Rule rule;
    int person;
    int day;    /* where it shows: the later of two shifts, the day on which a limit is passed */
    int first;  /* the first day that it concerns, which may be in the history */
    Duty shift; /* on that day */
    int amount; /* what there is: minutes of rest, days in a row */
    int limit;  /* what there should be */
} Breach;

typedef void BreachSink(void *context, const Breach *breach);

/* Returns how many rules the line breaks, and tells `sink` of each unless that is NULL. */
int rules_check(const Roster *roster, int person, const Duty *line, BreachSink *sink,
                void *context);

/*
 * Whether changing one day of a line to `duty` breaks a rule that held, or one that was broken by
 * less. If so, gives the first such breach in the order of the rules.
 */
bool rules_forbid(const Roster *roster, int person, const Duty *line, int day, Duty duty,
                  Breach *breach);

/* Whether work falls between 06:00 on this day and 06:00 on the next. */
bool rules_day_is_worked(const Roster *roster, const Person *person, const Duty *line, int day);

/* A Sunday or holiday that is worked, and the day off given for it. */
enum {
    LIEU_NONE = -1000,
    LIEU_LATER = -1001, /* its six days run on into the next period */
};
typedef struct Lieu {
    int worked;
    int off; /* a day, or one of the above */
} Lieu;

/* Under the Polish law, fills `lieu`, which has room for day_count + HISTORY_DAYS. Returns how
 * many. */
int rules_days_in_lieu(const Roster *roster, const Person *person, const Duty *line, Lieu *lieu);

/* Adds a sentence with the person, the date and the article. */
void breach_describe(const Roster *roster, const Breach *breach, Buf *out);

/* Adds the cause alone: "only 8 h of rest after Mon 1 March, not 11 h (Art. 132)". */
void breach_describe_cause(const Roster *roster, const Breach *breach, Buf *out);

/* A few words for someone whom the rule keeps from a shift: "resting", "at the norm". */
const char *rule_excuse(const Roster *roster, Rule rule);

/* A breach in words. */
#include "model/roster/rules.h"

static const struct {
    const char *excuse;
    const char *polish;
    const char *european;
} rules[RULE_COUNT] = {
    [RULE_ABSENCE] = {.excuse = N_("absent")},
    [RULE_PIN] = {.excuse = N_("pinned")},
    [RULE_SHIFT_LENGTH] = {.excuse = N_("barred by the shift's length"),
                           .polish = N_("Art. 129, 135")},
    [RULE_NO_NIGHTS] = {.excuse = N_("not on nights"), .polish = N_("Art. 178")},
    [RULE_DAILY_REST] = {.excuse = N_("resting"),
                         .polish = N_("Art. 132"),
                         .european = N_("2003/88/EC Art. 3")},
    [RULE_DOBA] = {.excuse = N_("barred by the doba"), .polish = N_("Art. 128, 140¹")},
    [RULE_SUCCESSION] = {.excuse = N_("barred by a neighbouring shift")},
    [RULE_WEEKLY_REST] = {.excuse = N_("on weekly rest"),
                          .polish = N_("Art. 133"),
                          .european = N_("2003/88/EC Art. 5")},
    [RULE_FREE_SUNDAY] = {.excuse = N_("due a free Sunday"), .polish = N_("Art. 151¹²")},
    [RULE_LIEU] = {.excuse = N_("due a day off"), .polish = N_("Art. 151¹¹")},
    [RULE_NORM] = {.excuse = N_("at the norm"),
                   .polish = N_("Art. 130"),
                   .european = N_("2003/88/EC Art. 6")},
    [RULE_WORKING_DAYS] = {.excuse = N_("out of working days"), .polish = N_("Art. 147")},
    [RULE_MAX_MINUTES] = {.excuse = N_("at their most hours")},
    [RULE_MAX_SHIFTS] = {.excuse = N_("at their limit of this shift")},
    [RULE_MAX_RUN] = {.excuse = N_("at their longest run")},
    [RULE_MAX_WEEKENDS] = {.excuse = N_("at their most weekends")},
    [RULE_MIN_RUN] = {.excuse = N_("barred by their shortest run")},
    [RULE_MIN_OFF] = {.excuse = N_("due more days off in a row")},
    [RULE_MIN_MINUTES] = {.excuse = N_("short of their least hours")},
};

const char *rule_excuse(const Roster *roster, Rule rule)
{
    return rule == RULE_NORM && roster->law == LAW_EU ? _("at 48 h a week") : _(rules[rule].excuse);
}

static void describe_day_rule(const Roster *roster, const Breach *breach, Buf *out)
{
    const char *shift = duty_name(roster, breach->shift);
    const char *reason = roster->staff[breach->person].absent[breach->day];
    Date first = roster->days[breach->first].date;
    switch (breach->rule) {
    case RULE_ABSENCE:
        buf_printf(out, *reason ? _("%s while absent (%s)") : _("%s while absent%s"), shift,
                   reason);
        break;
    case RULE_PIN:
        buf_printf(out, _("%s, but pinned as %s"), shift, duty_name(roster, (Duty)breach->limit));
        break;
    case RULE_SHIFT_LENGTH:
        buf_printf(out, _("%s lasts %s h, and the most is %s h"), shift, HOURS(breach->amount),
                   HOURS(breach->limit));
        break;
    case RULE_NO_NIGHTS:
        buf_printf(out, _("%s runs between 22:00 and 06:00, which is not allowed for this person"),
                   shift);
        break;
    case RULE_DAILY_REST:
        if (breach->amount < 0)
            buf_printf(out, _("%s starts before the shift of %s ends"), shift, DATE(first));
        else
            buf_printf(out, _("only %s h of rest after the shift of %s, not 11 h"),
                       HOURS(breach->amount), DATE(first));
        break;
    case RULE_DOBA:
        buf_printf(out, _("starts at %s, inside the doba, the 24 hours from %s the day before"),
                   TIME(breach->amount), TIME(breach->limit));
        break;
    default:
        buf_printf(out, _("%s may not follow %s"), shift, duty_name(roster, (Duty)breach->limit));
    }
}

static void describe_law(const Roster *roster, const Breach *breach, Buf *out)
{
    const Day *first = &roster->days[breach->first];
    switch (breach->rule) {
    case RULE_WEEKLY_REST:
        buf_printf(out, _("the longest rest in the week from %s is %s h, not 35 h"),
                   DATE(first->date), HOURS(breach->amount));
        break;
    case RULE_FREE_SUNDAY:
        buf_printf(out, _("no free Sunday in the four from %s"), DATE(first->date));
        break;
    case RULE_LIEU:
        buf_printf(out,
                   first->weekday == SUNDAY
                       ? _("no day off within six days of working on %s")
                       : _("no day off in the period for working on %s, a holiday"),
                   DATE(first->date));
        break;
    case RULE_NORM:
        buf_printf(out,
                   roster->law == LAW_PL
                       ? _("%s h in the period, above the norm of %s h")
                       : _("%s h in the period, above the %s h that 48 h a week allow"),
                   HOURS(breach->amount), HOURS(breach->limit));
        break;
    default:
        buf_printf(out, _("working days in the period: %d, and the most is %d"), breach->amount,
                   breach->limit);
    }
}

static void describe_limit(const Roster *roster, const Breach *breach, Buf *out)
{
    int amount = breach->amount;
    int limit = breach->limit;
    switch (breach->rule) {
    case RULE_MAX_MINUTES:
        buf_printf(out, _("%s h in the period, and max_minutes allows %s h"), HOURS(amount),
                   HOURS(limit));
        break;
    case RULE_MIN_MINUTES:
        buf_printf(out, _("%s h in the period, and min_minutes asks for %s h"), HOURS(amount),
                   HOURS(limit));
        break;
    case RULE_MAX_SHIFTS:
        buf_printf(out, _("%d × %s in the period, and max_shifts allows %d"), amount,
                   duty_name(roster, breach->shift), limit);
        break;
    case RULE_MAX_WEEKENDS:
        buf_printf(out, _("weekends worked: %d, and max_weekends allows %d"), amount, limit);
        break;
    case RULE_MAX_RUN:
        buf_printf(out, _("working days in a row: %d, and max_run allows %d"), amount, limit);
        break;
    case RULE_MIN_RUN:
        buf_printf(out, _("working days in a row: %d, and min_run asks for %d"), amount, limit);
        break;
    default:
        buf_printf(out, _("days off in a row: %d, and min_off asks for %d"), amount, limit);
    }
}

void breach_describe_cause(const Roster *roster, const Breach *breach, Buf *out)
{
    Rule rule = breach->rule;
    (rule <= RULE_SUCCESSION     ? describe_day_rule
     : rule <= RULE_WORKING_DAYS ? describe_law
                                 : describe_limit)(roster, breach, out);
    const char *article = roster->law == LAW_PL   ? rules[rule].polish
                          : roster->law == LAW_EU ? rules[rule].european
                                                  : NULL;
    if (article)
        buf_printf(out, " (%s)", _(article));
}

void breach_describe(const Roster *roster, const Breach *breach, Buf *out)
{
    buf_printf(out, "%s, %s: ", roster->staff[breach->person].name,
               DATE(roster->days[breach->day].date));
    breach_describe_cause(roster, breach, out);
    buf_add_char(out, '.');
}

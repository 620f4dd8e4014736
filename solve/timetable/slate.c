/* A change is made on the days' bit masks, with a journal, and undone from it if it is refused. */
#include "solve/timetable/slate.h"

#include <math.h>
#include <string.h>

typedef struct Saved {
    SlateDay *place;
    SlateDay day;
    SlateWeek week;
} Saved;

/* The starts from which so many hours would meet a taken one. */
static Hours smear(Hours taken, int hours)
{
    for (int i = 1; i < hours; i++)
        taken |= taken >> 1;
    return taken;
}

static void find_open_starts(Slate *slate)
{
    const Timetable *timetable = slate->timetable;
    for (int index = 0; index < timetable->class_count; index++) {
        const Class *class = &timetable->classes[index];
        bool too_long = class->group_count && class->hours > timetable->max_hours;
        for (int day = 0; day < timetable->day_count && !too_long; day++) {
            Hours blocked = class->blocked[day];
            for (int i = 0; i < class->attendee_count; i++)
                blocked |= timetable->parties[class->attendees[i]].blocked[day];
            slate->open[index * timetable->day_count + day] =
                hours_from(0, timetable->hours - class->hours + 1) & ~smear(blocked, class->hours);
        }
    }
}

static void clear(Slate *slate)
{
    const Timetable *timetable = slate->timetable;
    memset(slate->slots, 0xFF, (size_t)timetable->meeting_count * sizeof(int));
    memset(slate->rooms, 0xFF, (size_t)timetable->meeting_count * sizeof(int));
    memset(slate->occupants, 0xFF,
           (size_t)timetable->party_count * (size_t)timetable->slot_count * sizeof(int));
    for (int party = 0; party < timetable->party_count; party++) {
        slate->weeks[party] = (SlateWeek){0};
        for (int day = 0; day < timetable->day_count; day++)
            *slate_day(slate, party, day) =
                (SlateDay){.blocked = timetable->parties[party].blocked[day],
                           .wished_free = timetable->parties[party].wished_free[day],
                           .party = party};
    }
    slate->totals = (SlateTotals){0};
    for (int i = 0; i < timetable->class_count; i++) {
        slate->day_counts[i] = 0;
        slate->totals.sum += timetable->weights[MERIT_MIN_DAYS] * timetable->classes[i].min_days;
    }
    slate->cost = slate->totals.sum;
    slate->unplaced = timetable->meeting_count;
}

Slate slate_new(const Timetable *timetable)
{
    const double *weights = timetable->weights;
    int most_attendees = 0;
    for (int i = 0; i < timetable->class_count; i++)
        most_attendees = MAX(most_attendees, timetable->classes[i].attendee_count);
    Slate slate = {
        .timetable = timetable,
        .slots = NEW(int, timetable->meeting_count),
        .rooms = NEW(int, timetable->meeting_count),
        .occupants = NEW(int, timetable->party_count * timetable->slot_count),
        .days = NEW(SlateDay, timetable->party_count * timetable->day_count),
        .open = NEW(Hours, timetable->class_count * timetable->day_count),
        .day_counts = NEW(int, timetable->class_count),
        .gap_weights = {weights[MERIT_GROUP_GAPS] +
                            weights[MERIT_MEAN_GROUP_GAPS] / MAX(1, timetable->group_count),
                        weights[MERIT_TEACHER_GAPS] +
                            weights[MERIT_MEAN_TEACHER_GAPS] / MAX(1, timetable->teacher_count)},
        .weekly = weights[MERIT_UNEVENNESS] > 0 || weights[MERIT_WORST_GROUP_GAPS] > 0 ||
                  weights[MERIT_ROOM_IDLE] > 0,
        .weeks = NEW(SlateWeek, timetable->party_count),
        .journal = NEW(Saved, 2 * MAX_CHANGES * (most_attendees + 1))};
    for (int slot = 0; slot < timetable->slot_count; slot++) {
        slate.day_of[slot] = (uint8_t)(slot / timetable->hours);
        slate.hour_of[slot] = (uint8_t)(slot % timetable->hours);
    }
    find_open_starts(&slate);
    clear(&slate);
    return slate;
}

void slate_free(Slate *slate)
{
    free(slate->slots);
    free(slate->rooms);
    free(slate->occupants);
    free(slate->days);
    free(slate->open);
    free(slate->day_counts);
    free(slate->weeks);
    free(slate->journal);
}

/* The hours of the day that lie between these slots, both included. */
static Hours within(const Timetable *timetable, int day, int from, int to)
{
    from = MAX(0, from - day * timetable->hours);
    to = MIN(timetable->hours - 1, to - day * timetable->hours);
    return from <= to ? hours_from(from, to - from + 1) : 0;
}

static bool has_order(const Class *class)
{
    return class->after_count || class->before_count || !class->attendee_count;
}

/* The starts that keep the order of classes, and keep clear of the class's other meetings. */
static Hours ordered_starts(const Slate *slate, int meeting, int day)
{
    const Timetable *timetable = slate->timetable;
    const Class *class = class_of(timetable, meeting);
    Hours barred = 0;
    for (int i = -1; i < class->after_count + class->before_count; i++) {
        bool earlier = i >= 0 && i < class->after_count;
        bool later = i >= class->after_count;
        const Class *other = earlier ? &timetable->classes[class->after[i]]
                             : later ? &timetable->classes[class->before[i - class->after_count]]
                                     : class;
        for (int at = other->first_meeting; at < other->first_meeting + other->meeting_count;
             at++) {
            int slot = slate->slots[at];
            if (at != meeting && slot != NOWHERE)
                barred |= within(timetable, day, earlier ? 0 : slot - class->hours + 1,
                                 later ? timetable->slot_count : slot + other->hours - 1);
        }
    }
    return ~barred;
}

Hours slate_starts(const Slate *slate, int meeting, int day, bool keep_wishes)
{
    const Timetable *timetable = slate->timetable;
    const Meeting *own = &timetable->meetings[meeting];
    const Class *class = &timetable->classes[own->class];
    Hours taken = keep_wishes ? class->wished_free[day] : 0;
    for (int i = 0; i < class->attendee_count; i++) {
        const SlateDay *held = slate_day(slate, class->attendees[i], day);
        if (i < class->group_count && (held->length + class->hours > timetable->max_hours ||
                                       held->lectures + class->lecture > timetable->max_lectures))
            return 0;
        taken |= held->busy | (keep_wishes ? held->wished_free : 0);
    }
    Hours starts =
        slate->open[own->class * timetable->day_count + day] & ~smear(taken, class->hours);
    if (own->pinned_slot != NOWHERE)
        starts &= within(timetable, day, own->pinned_slot, own->pinned_slot);
    return has_order(class) ? starts & ordered_starts(slate, meeting, day) : starts;
}

Hours slate_room_starts(const Slate *slate, int room, int day, int hours, bool keep_wishes)
{
    const SlateDay *held = slate_day(slate, room, day);
    return ~smear(held->busy | held->blocked | (keep_wishes ? held->wished_free : 0), hours);
}

/* What a meeting costs in its place, beyond its parties' days. Counts its class's days too. */
static inline double meeting_cost(Slate *slate, int meeting, int sign)
{
    const Timetable *timetable = slate->timetable;
    const double *weights = timetable->weights;
    int slot = slate->slots[meeting];
    if (slot == NOWHERE)
        return 0;
    const Class *class = class_of(timetable, meeting);
    int day = slate->day_of[slot];
    int room = slate->rooms[meeting];
    bool others = false;
    bool shares_day = false;
    bool shares_room = false;
    for (int at = class->first_meeting; at < class->first_meeting + class->meeting_count; at++) {
        if (at == meeting || slate->slots[at] == NOWHERE)
            continue;
        others = true;
        shares_day |= slate->day_of[slate->slots[at]] == day;
        shares_room |= slate->rooms[at] == room;
    }
    int *days = &slate->day_counts[timetable->meetings[meeting].class];
    int other_days = *days - (sign < 0 && !shares_day);
    *days = other_days + (sign > 0 && !shares_day);
    double cost = weights[MERIT_SEATS] * seats_lacking(class, &timetable->parties[room]) +
                  weights[MERIT_ROOM_CHANGES] * (others && !shares_room) -
                  weights[MERIT_MIN_DAYS] * (!shares_day && other_days < class->min_days);
    if (class->wished_free[day])
        cost +=
            weights[MERIT_OTHER_WISHES] *
            hours_count(class->wished_free[day] & hours_from(slate->hour_of[slot], class->hours));
    return slate->homes && slate->homes[meeting] != slot ? cost + slate->home_weight : cost;
}

static inline SlateDay *touch(Slate *slate, int party, int day)
{
    SlateDay *held = slate_day(slate, party, day);
    if (!held->touched) {
        Saved *saved = &slate->journal[slate->journal_count++];
        saved->place = held;
        saved->day = *held;
        held->touched = true;
    }
    return held;
}

/* Enters the meeting in its parties' days, or takes it out. Returns false at a clash. */
static inline bool mark(Slate *slate, const Change *place, bool room_only, int sign)
{
    const Timetable *timetable = slate->timetable;
    const Class *class = class_of(timetable, place->meeting);
    if (place->slot == NOWHERE)
        return true;
    int day = slate->day_of[place->slot];
    Hours start = 1U << slate->hour_of[place->slot];
    Hours hours = hours_from(slate->hour_of[place->slot], class->hours);
    for (int i = room_only ? class->attendee_count : 0; i <= class->attendee_count; i++) {
        SlateDay *held =
            touch(slate, i < class->attendee_count ? class->attendees[i] : place->room, day);
        if (sign > 0 && (held->busy | held->blocked) & hours)
            return false;
        held->busy ^= hours;
        held->starts ^= start;
        held->length += sign * class->hours;
        held->lectures += sign * class->lecture;
        if (sign > 0 && i < class->group_count &&
            (held->length > timetable->max_hours || held->lectures > timetable->max_lectures))
            return false;
    }
    return true;
}

/* A carry from the start of a run of busy hours leaves the run only if no meeting joins another. */
static inline int count_isolated(const SlateDay *held)
{
    uint64_t busy = held->busy;
    uint64_t carried = (busy & ~(held->starts & busy << 1)) + (busy & ~(busy << 1));
    return hours_count((Hours)((carried & ~busy) >> 1));
}

static inline void price_day(Slate *slate, SlateDay *held)
{
    const Timetable *timetable = slate->timetable;
    int type = (held->party >= timetable->group_count) + (held->party >= timetable->first_room);
    held->gaps = (uint8_t)(hours_span(held->busy) - held->length);
    double cost = slate->gap_weights[type] * held->gaps;
    if (held->busy & held->wished_free)
        cost += timetable->weights[MERIT_GROUP_WISHES + type] *
                hours_count(held->busy & held->wished_free);
    if (type == PARTY_GROUP)
        cost += timetable->weights[MERIT_ISOLATED] * count_isolated(held);
    slate->totals.sum += cost - held->cost;
    held->cost = cost;
}

static double idle_share(const Party *room, int hours)
{
    return hours ? 1 - (double)hours / room->open_hours : 0;
}

static void price_week(Slate *slate, int party)
{
    const Timetable *timetable = slate->timetable;
    SlateWeek week = {0};
    int longest = 0;
    int shortest = MAX_HOURS;
    const SlateDay *days = slate_day(slate, party, 0);
    for (int day = 0; day < timetable->day_count; day++) {
        week.hours += days[day].length;
        week.gaps += days[day].gaps;
        longest = MAX(longest, days[day].length);
        shortest = MIN(shortest, days[day].length);
    }
    week.unevenness = longest - shortest;
    const SlateWeek *old = &slate->weeks[party];
    if (party < timetable->group_count) {
        slate->totals.sum +=
            timetable->weights[MERIT_UNEVENNESS] * (week.unevenness - old->unevenness);
    } else {
        const Party *room = &timetable->parties[party];
        slate->totals.idle += idle_share(room, week.hours) - idle_share(room, old->hours);
        slate->totals.rooms_in_use += (week.hours > 0) - (old->hours > 0);
    }
    slate->weeks[party] = week;
}

static double price_weeks(Slate *slate)
{
    const Timetable *timetable = slate->timetable;
    const double *weights = timetable->weights;
    for (Saved *saved = slate->journal; saved < slate->journal + slate->journal_count; saved++)
        saved->week = slate->weeks[saved->day.party];
    for (Saved *saved = slate->journal; saved < slate->journal + slate->journal_count; saved++)
        if (saved->day.party < timetable->group_count ||
            (saved->day.party >= timetable->first_room && weights[MERIT_ROOM_IDLE] > 0))
            price_week(slate, saved->day.party);
    int worst = 0;
    for (int group = 0; weights[MERIT_WORST_GROUP_GAPS] > 0 && group < timetable->group_count;
         group++)
        worst = MAX(worst, slate->weeks[group].gaps);
    return weights[MERIT_WORST_GROUP_GAPS] * worst +
           weights[MERIT_ROOM_IDLE] * slate->totals.idle / MAX(1, slate->totals.rooms_in_use);
}

static bool mark_all(Slate *slate, const Change *old, const Change *changes, int count)
{
    for (int i = 0; i < count; i++)
        mark(slate, &old[i], old[i].slot == changes[i].slot, -1);
    for (int i = 0; i < count; i++) {
        const Change *change = &changes[i];
        if (!mark(slate, change, old[i].slot == change->slot, 1))
            return false;
        if (change->slot != NOWHERE && has_order(class_of(slate->timetable, change->meeting)) &&
            !(ordered_starts(slate, change->meeting, slate->day_of[change->slot]) >>
                  slate->hour_of[change->slot] &
              1))
            return false;
    }
    return true;
}

static void occupy(Slate *slate, const Change *place, int occupant)
{
    const Class *class = class_of(slate->timetable, place->meeting);
    for (int i = 0; place->slot != NOWHERE && i <= class->attendee_count; i++) {
        int party = i < class->attendee_count ? class->attendees[i] : place->room;
        for (int hour = 0; hour < class->hours; hour++)
            slate->occupants[party * slate->timetable->slot_count + place->slot + hour] = occupant;
    }
}

static void commit(Slate *slate, const Change *old, const Change *changes, int count)
{
    for (int i = 0; i < slate->journal_count; i++)
        slate->journal[i].place->touched = false;
    for (int i = 0; i < count; i++)
        occupy(slate, &old[i], NOWHERE);
    for (int i = 0; i < count; i++) {
        occupy(slate, &changes[i], changes[i].meeting);
        slate->unplaced += (changes[i].slot == NOWHERE) - (old[i].slot == NOWHERE);
    }
}

bool slate_try(Slate *slate, const Change *changes, int count, double most)
{
    Change old[MAX_CHANGES];
    int old_days[MAX_CHANGES];
    SlateTotals before = slate->totals;
    for (int i = 0; i < count; i++) {
        int meeting = changes[i].meeting;
        old[i] = (Change){meeting, slate->slots[meeting], slate->rooms[meeting]};
        old_days[i] = slate->day_counts[slate->timetable->meetings[meeting].class];
        slate->totals.sum -= meeting_cost(slate, meeting, -1);
        slate->slots[meeting] = changes[i].slot;
        slate->rooms[meeting] = changes[i].room;
        slate->totals.sum += meeting_cost(slate, meeting, 1);
    }
    slate->journal_count = 0;
    bool holds = mark_all(slate, old, changes, count);
    if (holds) {
        for (int i = 0; i < slate->journal_count; i++)
            price_day(slate, slate->journal[i].place);
        double cost = slate->weekly ? price_weeks(slate) : 0;
        cost += slate->totals.sum;
        if (cost - slate->cost <= most) {
            slate->cost = cost;
            commit(slate, old, changes, count);
            return true;
        }
    }
    for (const Saved *saved = slate->journal; saved < slate->journal + slate->journal_count;
         saved++) {
        *saved->place = saved->day;
        if (holds && slate->weekly)
            slate->weeks[saved->day.party] = saved->week;
    }
    for (int i = count - 1; i >= 0; i--) {
        slate->slots[old[i].meeting] = old[i].slot;
        slate->rooms[old[i].meeting] = old[i].room;
        slate->day_counts[slate->timetable->meetings[old[i].meeting].class] = old_days[i];
    }
    slate->totals = before;
    return false;
}

bool slate_put(Slate *slate, int meeting, int slot, int room)
{
    if (slot != NOWHERE &&
        !(slate_is_open(slate, meeting, slot) && slate_room_suits(slate, meeting, room)))
        return false;
    return slate_try(slate, &(Change){meeting, slot, room}, 1, INFINITY);
}

void slate_load(Slate *slate, const int *slots, const int *rooms)
{
    const Timetable *timetable = slate->timetable;
    clear(slate);
    for (int pinned = true; pinned >= false; pinned--)
        for (int meeting = 0; meeting < timetable->meeting_count; meeting++)
            if ((timetable->meetings[meeting].pinned_slot != NOWHERE) == pinned &&
                slots[meeting] != NOWHERE)
                slate_put(slate, meeting, slots[meeting], rooms[meeting]);
}

TimetableAnswer *slate_answer(const Slate *slate)
{
    return timetable_answer_from(slate->timetable, slate->slots, slate->rooms);
}

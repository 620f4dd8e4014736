/* Every view. A kind's first is the one that a plan opens with. */
#include "render/view.h"

#include "model/base/text.h"
#include "render/allocation/views.h"
#include "render/levelling/views.h"
#include "render/network/charts.h"
#include "render/network/dendrite.h"
#include "render/network/graph.h"
#include "render/roster/views.h"
#include "render/shifts/views.h"
#include "render/shop/lesson.h"
#include "render/shop/views.h"
#include "render/timetable/views.h"

// clang-format off
static const View *const views[] = {
    &shifts_cover_view,
    &shifts_roster_view,
    &shifts_gantt_view,
    &shifts_tableau_view,
    &levelling_graph_view,
    &levelling_levels_view,
    &roster_month_view,
    &roster_week_view,
    &roster_people_view,
    &roster_changes_view,
    &roster_filling_view,
    &shop_machines_view,
    &shop_jobs_view,
    &shop_routes_view,
    &shop_load_view,
    &shop_rules_view,
    &shop_growing_view,
    &network_graph_view,
    &network_gantt_view,
    &network_load_view,
    &network_passes_view,
    &network_growing_view,
    &network_dendrite_view,
    &timetable_groups_view,
    &timetable_teachers_view,
    &timetable_rooms_view,
    &timetable_filling_view,
    &balance_flows_view,
    &balance_growth_view,
    &programme_limits_view,
    &investment_shares_view,
    &capacity_curve_view,
    &reliability_curve_view,
    &reliability_stages_view,
    &fill_tank_view,
    NULL,
};
// clang-format on

const View *view_at(const Kind *kind, int index)
{
    for (int i = 0; views[i]; i++)
        if (text_equal(views[i]->kind, kind->name) && !views[i]->for_steps && index-- == 0)
            return views[i];
    return NULL;
}

const View *view_find(const Kind *kind, const char *name, Buf *why)
{
    for (int i = 0; views[i]; i++)
        if (text_equal(views[i]->kind, kind->name) && text_equal(views[i]->name, name))
            return views[i];
    buf_fail(why, _("%s has no view \"%s\"; it has "), kind->name, name ? name : "");
    for (int i = 0; view_at(kind, i); i++)
        buf_fail(why, "%s%s", i ? ", " : "", view_at(kind, i)->name);
    return NULL;
}

/* Each also draws its kind's lesson, whose steps hold a Result. */
#pragma once

#include "render/view.h"

extern const View balance_flows_view;
extern const View balance_growth_view;
extern const View programme_limits_view;
extern const View investment_shares_view;
extern const View capacity_curve_view;
extern const View reliability_curve_view;
extern const View reliability_stages_view;
extern const View fill_tank_view;

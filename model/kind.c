#include "model/kind.h"

#include "model/allocation/balance.h"
#include "model/allocation/capacity.h"
#include "model/allocation/fill.h"
#include "model/allocation/investment.h"
#include "model/allocation/programme.h"
#include "model/allocation/reliability.h"
#include "model/base/text.h"
#include "model/levelling/levelling.h"
#include "model/network/network.h"
#include "model/roster/roster.h"
#include "model/shifts/shifts.h"
#include "model/shop/shop.h"
#include "model/timetable/timetable.h"

const Kind *const kinds[] = {
    &roster_kind,   &shifts_kind,      &levelling_kind,
    &shop_kind,     &network_kind,     &timetable_kind,
    &balance_kind,  &programme_kind,   &investment_kind,
    &capacity_kind, &reliability_kind, &fill_kind,
    NULL,
};

const Kind *kind_find(const char *name)
{
    for (int i = 0; kinds[i]; i++)
        if (text_equal(kinds[i]->name, name))
            return kinds[i];
    return NULL;
}

#include "model/shifts/shifts.h"
#include "tests/support/plans.h"

static const Service enquiries = {.period_minutes = 30,
                                  .handle_seconds = 180,
                                  .target = 0.8,
                                  .within_seconds = 20,
                                  .max_occupancy = 1};

Test(erlang, the_calls_sample_has_its_needs)
{
    Model *model = model_from(sample_text("calls"));
    const Shifts *shifts = model->data;
    const long needs[] = {0, 14, 208, 1011};
    for (int i = 0; i < COUNT(needs); i++)
        cr_assert_eq(shifts->periods[i].need, needs[i]);
    cr_assert_float_eq(erlang_service_level(&enquiries, 100, 14), 0.888350, 5e-7);
    shared_drop(model);
}

Test(erlang, shrinkage_and_occupancy_add_people)
{
    Service service = enquiries;
    service.shrinkage = 0.3;
    cr_assert_eq(erlang_with_shrinkage(&service, erlang_agents(&service, 100)), 20);
    cr_assert_eq(erlang_with_shrinkage(&service, 21), 30);
    service.max_occupancy = 0.7;
    cr_assert_eq(erlang_agents(&service, 100), 15);
}

Test(erlang, an_hour_of_long_calls)
{
    Service service = {.period_minutes = 60,
                       .handle_seconds = 330,
                       .target = 0.8,
                       .within_seconds = 30,
                       .max_occupancy = 1};
    cr_assert_eq(erlang_agents(&service, 250), 28);
}

Test(erlang, the_need_is_the_fewest_who_meet_the_target)
{
    for (long calls = 1; calls <= 1000000000; calls *= 7) {
        double agents = erlang_agents(&enquiries, (double)calls);
        cr_assert_geq(erlang_service_level(&enquiries, (double)calls, agents), 0.8);
        cr_assert_lt(erlang_service_level(&enquiries, (double)calls, agents - 1), 0.8);
    }
}

/*
 * Criterion's runner leaks a little when tests with time limits run side by side. Each test has a
 * process of its own, so sparing the runner alone leaves every test checked.
 */
#include <criterion/criterion.h>
#include <criterion/hooks.h>
#include <sanitizer/lsan_interface.h>

static bool is_runner;

ReportHook(PRE_ALL)(struct criterion_test_set *tests)
{
    (void)tests;
    is_runner = true;
}

int __lsan_is_turned_off(void)
{
    return is_runner;
}

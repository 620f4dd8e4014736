#include "model/formula.h"

#include <math.h>

#include "tests/support/plans.h"

static const char *const variables[] = {"n", "due_date", NULL};

static double value_of(const char *text)
{
    LOCAL_BUF(why);
    Formula *formula = formula_compile(text, variables, &why);
    cr_assert(formula, "%s: %s", text, buf_text(&why));
    double value = formula_evaluate(formula, (double[]){3, 10});
    shared_drop(formula);
    return value;
}

Test(formula, gives_the_values_of_arithmetic)
{
    static const struct {
        const char *text;
        double value;
    } cases[] = {
        {"1 + 2 * n", 7},
        {"(1 + 2) * n", 9},
        {"due_date - n - 2", 5},
        {"12 / n / 2", 2},
        {"2^n^2", 512},
        {"-n^2", -9},
        {"2^-1 * 4", 2},
        {"2 * -n + 1", -5},
        {".5e1 − 2.5", 2.5},
        {"1e1-n", 7},
        {"min(5, n, 4)", 3},
        {"MAX(1; n)", 3},
        {"ceil(n / 2)", 2},
        {"floor(-n / 2)", -2},
        {"ceil(0.07 * 100)", 7},
        {"abs(1 - n)", 2},
        {"sqrt(n * 12)", 6},
        {"n + 1 > 3", 1},
        {"n <= 2", 0},
        {"(n = 3) + (n <> 3) + (n >= 3) + (n < 3)", 2},
        {"if(n > 2, 10, 20)", 10},
        {"if(n == 3, 1, 1 / (n - 3))", 1},
    };
    for (int i = 0; i < COUNT(cases); i++)
        cr_assert_eq(value_of(cases[i].text), cases[i].value, "%s", cases[i].text);
}

Test(formula, has_no_value_where_arithmetic_has_none)
{
    cr_assert(!isfinite(value_of("1 / (n - 3)")));
    cr_assert(!isfinite(value_of("min(sqrt(-n), 1)")));
    cr_assert(!isfinite(value_of("if(sqrt(-n) > 1, 1, 2)")));
}

Test(formula, says_where_it_is_wrong_and_what_would_be_right)
{
    static const char *const cases[][2] = {
        {"", "at the end of the formula: expected a number"},
        {"5n", "character 2 of the formula: expected an operator"},
        {"2 × * n", "character 5 of the formula: expected a number"},
        {"(n + 1", "closing bracket"},
        {"n)", "never opened"},
        {"2,5 * n", "with a point"},
        {"0x10", "character 2"},
        {"1e999", "too large"},
        {"2 * x", "character 5 of the formula: \"x\" is not known; use n, due_date, min"},
        {"min(n)", "min(a, b)"},
        {"ceil", "ceil(a)"},
        {"if(n, 1, 2, 3)", "if is written as"},
        {"1 < n < 5", "two things at a time"},
    };
    for (int i = 0; i < COUNT(cases); i++) {
        LOCAL_BUF(why);
        cr_assert(!formula_check(cases[i][0], variables, &why), "%s", cases[i][0]);
        assert_contains(buf_text(&why), cases[i][1]);
    }
}

Test(formula, limits_depth_but_not_length)
{
    LOCAL_BUF(deep);
    LOCAL_BUF(flat);
    LOCAL_BUF(why);
    for (int i = 0; i < 400; i++) {
        buf_add(&deep, "(");
        buf_add(&flat, i ? "+n" : "n");
    }
    cr_assert(!formula_check(deep.data, variables, &why));
    assert_contains(buf_text(&why), "32 levels");
    cr_assert_eq(value_of(flat.data), 1200);
}

Test(formula, knows_which_variables_it_reads)
{
    Formula *formula = formula_compile("2 * due_date", variables, NULL);
    cr_assert(!formula_uses(formula, 0) && formula_uses(formula, 1));
    shared_drop(formula);
}

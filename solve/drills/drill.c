/* Plans are made at random until one is worth a learner's time. */
#include "solve/drills/drill.h"

#include "model/base/text.h"
#include "model/formats/plan_file.h"
#include "solve/drills/makers.h"

enum {
    MOST_TRIES = 200,
    LEAST_QUESTIONS = 2,
};

/* The first row that fits is used; a method of NULL fits any, and "dendrite" its full form too. */
// clang-format off
static const struct {
    const char *kind;
    const char *method;
    Maker *make;
} makers[] = {
    {"shifts", NULL, make_shifts},
    {"levelling", NULL, make_levelling},
    {"roster", NULL, make_roster},
    {"shop", "johnson", make_two_machines},
    {"shop", NULL, make_shop},
    {"network", "cpm", make_free_network},
    {"network", "dendrite", make_levelled_network},
    {"network", NULL, make_network},
    {"timetable", NULL, make_timetable},
    {"balance", NULL, make_balance},
    {"programme", NULL, make_programme},
    {"investment", NULL, make_investment},
    {"capacity", NULL, make_capacity},
    {"reliability", NULL, make_reliability},
    {"fill", NULL, make_tank},
};
// clang-format on

static Maker *maker_for(const Method *method)
{
    for (int i = 0; i < COUNT(makers); i++)
        if (text_equal(makers[i].kind, method->kind) &&
            (!makers[i].method || text_starts_alike(method->name, makers[i].method)))
            return makers[i].make;
    return NULL;
}

typedef struct Worth {
    int numbers; /* asked for */
    int choices; /* in which some pick is wrong */
} Worth;

static void count_question(void *context, const Step *step)
{
    Worth *worth = context;
    bool has_wrong = false;
    for (int i = 0; step->question && i < step->question->count; i++)
        has_wrong = has_wrong || !step->question->picks[i].right;
    worth->choices += has_wrong;
    worth->numbers += step->question && !step->question->count;
}

static bool is_worth_doing(const Method *method, const Buf *text)
{
    Plan plan;
    Faults faults = {0};
    Model *model =
        plan_parse(&plan, text->data, text->length, &faults) ? model_build(&plan, &faults) : NULL;
    Worth worth = {0};
    SolveOptions options = {
        .method = method->name, .threads = 1, .seed = 1, .script = script_new()};
    Result *result =
        model ? method_solve(model, &options, NULL,
                             &(Observer){.context = &worth, .step = count_question}, NULL)
              : NULL;
    /* Dominance is what sets the dendrite apart, and it is asked for by a choice. */
    bool lacks_point = text_equal(method->name, "dendrite") && !worth.choices;
    bool good = result && result_holds(result) &&
                worth.numbers + worth.choices >= LEAST_QUESTIONS && !lacks_point;
    shared_drop(result);
    shared_drop(options.script);
    shared_drop(model);
    plan_free(&plan);
    faults_free(&faults);
    return good;
}

void drill_make(const Method *method, uint64_t seed, int size, Buf *out)
{
    Random random = random_new(seed, size);
    LOCAL_BUF(text);
    for (int i = 0; i < MOST_TRIES && (!i || !is_worth_doing(method, &text)); i++) {
        buf_clear(&text);
        buf_printf(&text, "grafik: %d\nkind: %s\ntitle: \"", PLAN_FORMAT, method->kind);
        buf_printf(&text, _("Exercise %llu, size %d (made up)"), (unsigned long long)seed, size);
        buf_printf(&text, "\"\nnotes: grafik steps FILE --method %s --exercise\n", method->name);
        maker_for(method)(&random, size, &text);
    }
    buf_add(out, buf_text(&text));
}

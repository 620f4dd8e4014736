#include "tui/solving.h"

#include "model/base/text.h"
#include "tui/classroom.h"
#include "tui/search.h"

static void solve_afresh(App *app)
{
    if (!app->document.model) {
        search_next_fault(app, 0);
        return;
    }
    document_commit(&app->document, document_draft(&app->document), grid_place(app_grid(app)),
                    FOLLOW_AFRESH);
    app_say(app, _("Solving all of it afresh. Ctrl-Z brings the earlier plan back."));
}

void solving_again(App *app, int unused)
{
    (void)unused;
    if (app->document.solving)
        worker_hurry(app->document.worker);
    else
        solve_afresh(app);
}

static void method_chosen(App *app, const Dialog *dialog, const Entry *entry)
{
    (void)dialog;
    if (!entry)
        return;
    app->document.options.method = method_at(app->document.plan.kind, entry->number)->name;
    classroom_close(&app->classroom);
    solve_afresh(app);
}

void solving_choose_method(App *app, int unused)
{
    (void)unused;
    Dialog *dialog = dialog_new(_("Method"), method_chosen);
    dialog->typing = true;
    const Method *method = NULL;
    for (int i = 0; (method = method_at(app->document.plan.kind, i)); i++) {
        dialog_add(dialog, method->name, _(method->help), i);
        if (text_equal(method->name, app->document.options.method))
            dialog->cursor = i;
    }
    app_show(app, dialog);
}

void solving_other_optimum(App *app, int by)
{
    const Result *result = app->document.result;
    const Alternatives *all = document_is_current(&app->document) ? result->alternatives : NULL;
    if (!all || all->count < 2) {
        app_warn(app, all && all->complete ? _("This is the only best plan.")
                                           : _("No other equally good plan is known."));
        return;
    }
    int index = (result->alternative + by + all->count) % all->count;
    app_say(app,
            all->complete ? _("Equally good plan %d of %d.")
                          : _("Equally good plan %d of at least %d."),
            index + 1, all->count);
    Result *other = result_alternative(result, index);
    document_choose(&app->document, other, grid_place(app_grid(app)));
    shared_drop(other);
}

void solving_travel(App *app, int direction)
{
    Place place;
    if ((direction < 0 ? document_undo : document_redo)(&app->document, &place))
        app_go_to(app, place);
    else
        app_warn(app,
                 direction < 0 ? _("There is nothing to undo.") : _("There is nothing to redo."));
}

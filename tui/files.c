#include "tui/files.h"

#include <string.h>
#include <unistd.h>

#include "model/base/text.h"
#include "model/formats/file.h"
#include "model/formats/plan_file.h"
#include "render/export.h"
#include "tui/browser.h"
#include "tui/recent.h"

enum {
    ANSWER_YES,
    ANSWER_NO,
    ANSWER_CANCEL
};

void files_open_path(App *app, const char *path)
{
    Plan plan;
    Faults faults = {0};
    if (plan_load(&plan, path, NULL, &faults)) {
        app_open(app, &plan, path, file_base_name(path));
        recent_add(path);
    } else {
        LOCAL_BUF(text);
        fault_describe_in_file(&faults.at[0], path, &text);
        app_tell(app, _("Not opened"), text.data);
    }
    plan_free(&plan);
    faults_free(&faults);
}

static void file_chosen(App *app, const Dialog *dialog, const Entry *entry)
{
    LOCAL_BUF(path);
    if (browser_path(app, dialog, entry, &path))
        files_open_path(app, path.data);
}

void files_browse(App *app)
{
    const char *path = app->document.path ? app->document.path : "";
    char *folder = mem_substring(path, (size_t)(file_base_name(path) - path));
    app_show(app, browser_new(_("Open"), folder, true, file_chosen));
    free(folder);
}

void files_open(App *app, int unused)
{
    (void)unused;
    files_when_safe(app, files_browse);
}

static void save_to(App *app, const char *path)
{
    Document *document = &app->document;
    LOCAL_BUF(why);
    if (app->deferred)
        document_finish(document, &why);
    if (!document_save(document, path, &why)) {
        app_tell(app, _("Not saved"), why.data);
        return;
    }
    recent_add(document->path);
    if (document->faults.count)
        app_warn(app, _("Saved %s as a draft: its tables still have faults."), document->path);
    else
        app_say(app, _("Saved %s."), document->path);
    if (app->deferred)
        app->deferred(app);
}

static void export_to(App *app, const char *path)
{
    Document *document = &app->document;
    LOCAL_BUF(why);
    const Exporter *exporter = exporter_find(document->plan.kind, path, &why);
    Plan plan = document_draft(document);
    Export export = {.plan = &plan, .model = document->model, .result = document->result};
    export.part = exporter && exporter->list_parts ? app->pending_part : NULL;
    if (exporter && exporter->needs_result && !document_is_current(document))
        app_warn(app, _("There is no result to export yet."));
    else if (exporter && export_write(exporter, &export, path, &why))
        app_say(app, _("Exported %s."), path);
    else
        app_tell(app, _("Not exported"), why.data);
    plan_free(&plan);
}

static void replacing_answered(App *app, const Dialog *dialog, const Entry *entry)
{
    if (entry->number == ANSWER_YES)
        (dialog->number ? export_to : save_to)(app, app->pending_path);
}

static void write_or_ask(App *app, const char *path, bool exporting)
{
    if (access(path, F_OK) != 0 || (!exporting && text_equal(path, app->document.path))) {
        (exporting ? export_to : save_to)(app, path);
        return;
    }
    free(app->pending_path);
    app->pending_path = mem_string(path);
    Dialog *dialog = dialog_new(_("The file exists"), replacing_answered);
    dialog->number = exporting;
    buf_printf(&dialog->words, _("Replace %s?"), path);
    dialog_add(dialog, _("No, keep it"), "n", ANSWER_NO)->key = 'n';
    dialog_add(dialog, _("Yes, replace it"), "y", ANSWER_YES)->key = 'y';
    app_show(app, dialog);
}

static void save_path_chosen(App *app, const Dialog *dialog, const Entry *entry)
{
    LOCAL_BUF(path);
    if (!browser_path(app, dialog, entry, &path))
        return;
    buf_add(&path, *file_extension(path.data) ? "" : ".yaml");
    write_or_ask(app, path.data, false);
}

static void export_path_chosen(App *app, const Dialog *dialog, const Entry *entry)
{
    LOCAL_BUF(path);
    if (!browser_path(app, dialog, entry, &path))
        return;
    if (!*file_extension(path.data))
        buf_printf(&path, ".%s", file_extension(app->pending_path));
    write_or_ask(app, path.data, true);
}

/* The plan's own path or name, with this ending in place of its own. */
static char *suggest_path(const Document *document, const char *ending)
{
    const char *path = document->path ? document->path : document->name;
    size_t old = strlen(file_extension(path));
    return string_printf("%.*s%s", (int)(strlen(path) - (old ? old + 1 : 0)), path, ending);
}

static void save(App *app, bool under_new_name)
{
    if (app->document.path && !under_new_name) {
        save_to(app, app->document.path);
        return;
    }
    char *path = suggest_path(&app->document, ".yaml");
    app_show(app, browser_new(_("Save as"), path, false, save_path_chosen));
    free(path);
}

void files_save(App *app, int under_new_name)
{
    app->deferred = NULL;
    save(app, under_new_name);
}

/* `part` may be NULL. */
static void ask_export_path(App *app, const Exporter *exporter, const char *part)
{
    LOCAL_BUF(ending);
    if (part)
        buf_printf(&ending, "-%s", part);
    for (char *at = ending.data; at && (at = strpbrk(at, "/ "));)
        *at = '-';
    buf_printf(&ending, "%s.%s", text_equal(exporter->extension, "yaml") ? "-plan" : "",
               exporter->extension);
    free(app->pending_part);
    app->pending_part = part ? mem_string(part) : NULL;
    free(app->pending_path);
    app->pending_path = suggest_path(&app->document, ending.data);
    app_show(app, browser_new(_("Export to"), app->pending_path, false, export_path_chosen));
}

static void part_chosen(App *app, const Dialog *dialog, const Entry *entry)
{
    if (entry)
        ask_export_path(app, exporter_at(app->document.plan.kind, dialog->number),
                        entry->number == WHOLE ? NULL : entry->label);
}

static void ask_part(App *app, int format)
{
    const Document *document = &app->document;
    const Exporter *exporter = exporter_at(document->plan.kind, format);
    Export export = {.plan = &document->plan, .model = document->model, .result = document->result};
    Value parts = {0};
    exporter->list_parts(&export, &parts);
    Dialog *dialog = dialog_new(_(exporter->question), part_chosen);
    dialog->typing = true;
    dialog->number = format;
    if (exporter->whole)
        dialog_add(dialog, _(exporter->whole), NULL, WHOLE);
    for (int i = 0; i < value_name_count(&parts); i++)
        dialog_add(dialog, value_name(&parts, i), NULL, i);
    value_free(&parts);
    app_show(app, dialog);
}

static void format_chosen(App *app, const Dialog *dialog, const Entry *entry)
{
    (void)dialog;
    if (!entry)
        return;
    const Exporter *exporter = exporter_at(app->document.plan.kind, entry->number);
    if (!exporter->list_parts)
        ask_export_path(app, exporter, NULL);
    else if (document_is_current(&app->document))
        ask_part(app, entry->number);
    else
        app_warn(app, _("There is no result to export yet."));
}

void files_export(App *app, int unused)
{
    (void)unused;
    if (!app->document.model) {
        app_warn(app, _("Mend the faults in the tables first."));
        return;
    }
    Dialog *dialog = dialog_new(_("Export"), format_chosen);
    dialog->typing = true;
    const Exporter *exporter = NULL;
    for (int i = 0; (exporter = exporter_at(app->document.plan.kind, i)); i++)
        dialog_add(dialog, exporter->extension, _(exporter->help), i);
    app_show(app, dialog);
}

static void unsaved_answered(App *app, const Dialog *dialog, const Entry *entry)
{
    (void)dialog;
    if (entry->number == ANSWER_YES)
        save(app, false);
    else if (entry->number == ANSWER_NO)
        app->deferred(app);
}

void files_when_safe(App *app, Deferred *go_on)
{
    Document *document = &app->document;
    LOCAL_BUF(failure);
    if (document->save_again)
        document_finish(document, &failure);
    if (!document->unsaved) {
        go_on(app);
        return;
    }
    app->deferred = go_on;
    Dialog *dialog = dialog_new(_("Unsaved changes"), unsaved_answered);
    buf_printf(&dialog->words, _("Save the changes to %s?"), document->name);
    dialog_add(dialog, _("Yes, save them"), "y", ANSWER_YES)->key = 'y';
    dialog_add(dialog, _("No, drop them"), "n", ANSWER_NO)->key = 'n';
    dialog_add(dialog, _("Cancel"), "Esc", ANSWER_CANCEL)->key = 'c';
    app_show(app, dialog);
}

static void quit(App *app)
{
    app->quitting = true;
}

void files_quit(App *app, int unused)
{
    (void)unused;
    files_when_safe(app, quit);
}

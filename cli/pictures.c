/* The commands that draw: show, steps and export. */
#include "cli/commands.h"

#include <sys/ioctl.h>
#include <unistd.h>

#include "model/base/text.h"
#include "model/stored.h"
#include "render/export.h"
#include "render/print.h"
#include "solve/method.h"

enum {
    USUAL_WIDTH = 80
};

static int page_width(const Options *options)
{
    struct winsize size;
    if (options->width)
        return options->width;
    return ioctl(STDOUT_FILENO, TIOCGWINSZ, &size) == 0 && size.ws_col >= 20 ? size.ws_col
                                                                             : USUAL_WIDTH;
}

static Look page_look(const Options *options)
{
    return (Look){.ascii = options->look.ascii,
                  .colour = options->look.colour && isatty(STDOUT_FILENO)};
}

static ExitCode refuse(const char *name, const Buf *why)
{
    report("%s: %s", name, buf_text(why));
    return EXIT_BAD_INPUT;
}

/* Leaves *view NULL if none was asked for. */
static bool choose_view(const Job *job, const View **view, Buf *why)
{
    const char *name = job->options->view;
    *view = name ? view_find(job->plan.kind, name, why) : NULL;
    if (*view && (*view)->for_steps)
        return buf_fail(why, _("%s is a picture of the lesson; use \"grafik steps\""), name);
    return !name || *view;
}

static bool need_studied_result(Job *job)
{
    if (!job_need_result(job))
        return false;
    Result *studied = method_study(job->result, NULL);
    shared_drop(job->result);
    job->result = studied;
    return true;
}

ExitCode command_show(Job *job)
{
    LOCAL_BUF(text);
    const View *view = NULL;
    if (!choose_view(job, &view, &text))
        return refuse(job->name, &text);
    if (!need_studied_result(job))
        return EXIT_BAD_INPUT;
    print_result(job->result, view, page_width(job->options), page_look(job->options), &text);
    return print_out(&text) ? job_exit_code(job) : EXIT_BAD_INPUT;
}

typedef struct StepPrinter {
    const Job *job;
    long count;
    bool failed;
} StepPrinter;

static void print_next_step(void *context, const Step *step)
{
    StepPrinter *printer = context;
    const Options *options = printer->job->options;
    LOCAL_BUF(text);
    print_step(printer->job->model, step, ++printer->count, page_width(options), page_look(options),
               &text);
    printer->failed = printer->failed || !print_out(&text);
}

static bool printing_failed(void *context)
{
    const StepPrinter *printer = context;
    return printer->failed;
}

ExitCode command_steps(Job *job)
{
    LOCAL_BUF(why);
    SolveOptions options = job->options->solve;
    const Method *asked = method_choose(job->plan.kind, &options, &why);
    if (!asked)
        return refuse(job->name, &why);
    const Method *method = method_for_lesson(job->plan.kind, asked->name);
    if (options.method && method != asked)
        report(_("%s: %s has no lesson; this is the lesson of %s"), job->name, asked->name,
               method->name);
    options.method = method->name;

    StepPrinter printer = {.job = job};
    Observer observer = {
        .context = &printer, .step = print_next_step, .should_stop = printing_failed};
    Result *result = method_solve(job->model, &options, NULL, &observer, &why);
    if (!result)
        return refuse(job->name, &why);
    ExitCode code = result_holds(result) ? EXIT_DONE : EXIT_SHORT;
    for (int i = 0; i < value_name_count(&result->problems); i++)
        report("%s: %s", job->name, value_name(&result->problems, i));
    shared_drop(result);
    return printer.failed ? EXIT_BAD_INPUT : code;
}

static bool take_part(const Exporter *exporter, const char *option, const char *value,
                      Export *export, Buf *why)
{
    if (!value)
        return true;
    export->part = value;
    return text_equal(exporter->option, option) ||
           buf_fail(why, _("an export to .%s does not take %s"), exporter->extension, option);
}

ExitCode command_export(Job *job)
{
    LOCAL_BUF(why);
    const char *path = job->options->output;
    Export export = {.plan = &job->plan, .model = job->model};
    const Exporter *exporter = exporter_find(job->plan.kind, path, &why);
    if (!exporter || !take_part(exporter, "--table", job->options->table, &export, &why) ||
        !take_part(exporter, "--for", job->options->person, &export, &why))
        return refuse(path, &why);
    if (!choose_view(job, &export.view, &why))
        return refuse(job->name, &why);
    if (exporter->needs_result) {
        if (!(exporter->draws ? need_studied_result(job) : job_need_result(job)))
            return EXIT_BAD_INPUT;
        /* Rows that do not fit stay in the copy, as they were: an export loses nothing. */
        if (!job->misfits.count)
            stored_write(&job->plan, job->result);
        export.result = job->result;
    }
    if (!export_write(exporter, &export, path, &why))
        return refuse(path, &why);
    for (int i = 0; export.result && i < value_name_count(&job->result->problems); i++)
        report("%s: %s", job->name, value_name(&job->result->problems, i));
    return export.result ? job_exit_code(job) : EXIT_DONE;
}

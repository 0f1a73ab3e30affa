/* show classes, stats and log. */
#include "commands/table.h"

#include "commands/outcome.h"
#include "shell/shell.h"
#include "text/classes.h"
#include "text/score.h"

static bool show_classes(struct shell *shell, const struct call *call, struct reply *reply)
{
    (void)call;
    const struct workspace *workspace = shell_workspace(shell);
    const struct task *task = &workspace->task;
    reply_set_current(reply, workspace);
    if (!workspace->coloring) {
        reply_say(reply, STYLE_PLAIN,
                  "There is no coloring yet. Try 'solve', 'heuristic dsatur' or 'color V I'.");
        return true;
    }
    struct text summary = {0};
    int style = classes_summary(task->graph, task->problem, workspace->coloring, &summary);
    bool stale =
        coloring_is_from_search(workspace) && workspace_is_stale(workspace, workspace->search);
    page_add(&reply->page, style, "%s", summary.data);
    page_line(&reply->page, STYLE_DIM, " (%s%s)", workspace->coloring_source,
              stale ? "; stale" : "");
    classes_draw(task->graph, task->problem, workspace->coloring, reply->viewport, &reply->page);
    text_free(&summary);
    return true;
}

const struct subject subject_classes = {
    .name = "classes",
    .arguments = "",
    .summary = "the current coloring, class by class",
    .needs_graph = true,
    .show = show_classes,
};

static void begin_line(struct reply *reply, const char *label)
{
    page_add(&reply->page, STYLE_DIM, "%-10s ", label);
}

static void list_search(const struct progress *search, struct reply *reply)
{
    struct page *page = &reply->page;
    begin_line(reply, "search");
    page_line(page, STYLE_PLAIN, "%s, by %s%s%s", recipe_title(&search->task.recipe),
              search->search, search->phase ? ": " : "", search->phase ? search->phase : "");
    if (search->rows || search->columns) {
        begin_line(reply, "model");
        page_line(page, STYLE_PLAIN, "%s, %s%s", as_count(search->rows, "row", "rows").text,
                  as_count(search->columns, "column", "columns").text,
                  progress_is_inexact(search) ? "; not exact" : "");
    }
    if (progress_lacks_best(search)) {
        begin_line(reply, "best");
        page_line(page, STYLE_PLAIN, "%s",
                  isfinite(search->incumbent) ? cost_phrase(search, search->incumbent).text
                                              : "none");
    }
    if (search->solution_count) {
        begin_line(reply, progress_lacks_best(search) ? "reference" : "best");
        page_line(page, STYLE_PLAIN, "%s, from %s", cost_phrase(search, search->objective).text,
                  search->solution_source);
    }
    if (isfinite(search->bound) && search->status != STATUS_INFEASIBLE) {
        begin_line(reply, "bound");
        page_line(page, STYLE_PLAIN, "%s, from %s", cost_phrase(search, search->bound).text,
                  search->bound_source);
    }
    begin_line(reply, "nodes");
    page_line(page, STYLE_PLAIN, "%s done, %s open%s", as_grouped(search->nodes).text,
              as_grouped(search->open).text,
              search->dropped_detail ? "; later detail was dropped to save memory" : "");
    json_t *tallies = json_array();
    for (int i = 0; i < search->tally_count; i++) {
        const struct tally *tally = &search->tallies[i];
        page_pad(page, 11);
        page_add(page, STYLE_PLAIN, "%s %s", as_grouped(tally->count).text, tally->what);
        if (tally->bound_gained > 1e-6)
            page_add(page, STYLE_PLAIN, ", %s the bound by %s",
                     objective_tightening(progress_objective(search)),
                     as_fraction(tally->bound_gained).text);
        page_newline(page);
        json_array_append_new(tallies, json_pack("{s:o,s:I,s:o}", "what", json_text(tally->what),
                                                 "count", (json_int_t)tally->count, "gain",
                                                 json_amount(tally->bound_gained)));
    }
    reply_set(reply, "tallies", tallies);
    reply_set(reply, "rows", json_integer(search->rows));
    reply_set(reply, "columns", json_integer(search->columns));
    reply_set(reply, "open", json_integer(search->open));
    reply_set(reply, "bound", json_amount(progress_shown(search, search->bound)));
}

static void list_graph(const struct graph *graph, struct reply *reply)
{
    double pairs = (double)graph->n * (graph->n - 1) / 2;
    begin_line(reply, "graph");
    page_line(&reply->page, STYLE_PLAIN, "%s: %s, %s", graph->title,
              as_count(graph->n, "vertex", "vertices").text,
              as_count(graph->m, "edge", "edges").text);
    page_pad(&reply->page, 11);
    page_line(&reply->page, STYLE_PLAIN, "density %.3f, largest degree %d",
              pairs > 0 ? graph->m / pairs : 0, graph_max_degree(graph));
    reply_set_size(reply, graph);
    reply_set(reply, "max_degree", json_integer(graph_max_degree(graph)));
}

static bool show_stats(struct shell *shell, const struct call *call, struct reply *reply)
{
    (void)call;
    const struct workspace *workspace = shell_workspace(shell);
    if (workspace_has_graph(workspace))
        list_graph(workspace->task.graph, reply);
    else if (!workspace->relaxation && !workspace->search)
        reply_say(reply, STYLE_PLAIN, "Nothing is solved yet. Try 'relax' or 'solve'.");
    const struct progress *lp = workspace->relaxation;
    if (lp && lp->status == STATUS_OPTIMAL) {
        begin_line(reply, "LP");
        page_line(&reply->page, STYLE_PLAIN, "%s by %s: %s, %s%s", cost_phrase(lp, lp->bound).text,
                  recipe_title(&lp->task.recipe), as_count(lp->rows, "row", "rows").text,
                  as_count(lp->columns, "column", "columns").text,
                  workspace_is_stale(workspace, lp) ? "; stale" : "");
        reply_set(reply, "relaxation", json_amount(progress_shown(lp, lp->bound)));
    }
    if (workspace->search) {
        reply_set_search(reply, workspace, workspace->search);
        list_search(workspace->search, reply);
        say_search(workspace, workspace->search, reply);
    }
    return true;
}

const struct subject subject_stats = {
    .name = "stats",
    .arguments = "",
    .summary = "the graph's size, and how the search stands",
    .needs_instance = true,
    .show = show_stats,
};

static bool show_log(struct shell *shell, const struct call *call, struct reply *reply)
{
    (void)call;
    const struct workspace *workspace = shell_workspace(shell);
    const struct progress *latest =
        workspace->relaxation_is_newer ? workspace->relaxation : workspace->search;
    const char *log = latest ? text_string(&latest->log) : "";
    reply_set(reply, "log", json_text(log));
    if (*log)
        page_add(&reply->page, STYLE_PLAIN, "%s", log);
    else
        reply_say(
            reply, STYLE_PLAIN,
            "GLPK has logged nothing. Its log comes from 'relax' and 'solve' with a formulation.");
    return true;
}

const struct subject subject_log = {.name = "log",
                                    .arguments = "",
                                    .summary = "GLPK's own log of the latest run",
                                    .needs_graph = false,
                                    .show = show_log};

#include "engines/auto/chromatic.h"

#include "base/memory.h"
#include "base/work.h"
#include "problems/table.h"

/* Listens to the search for an ordinary coloring. */
struct chromatic_listener {
    struct monitor monitor;
    struct worker *worker;
    struct chromatic_use use;
    struct coloring *best;
    bool best_is_new;
};

static struct chromatic_listener *listener_of(struct monitor *monitor)
{
    return OWNER_OF(monitor, struct chromatic_listener, monitor);
}

static void use_best(struct chromatic_listener *listener)
{
    if (listener->best_is_new)
        listener->use.coloring(listener->worker, listener->best);
    listener->best_is_new = false;
}

/* A coloring is used at the next pulse, by when a better one has often replaced it. */
static bool listener_alive(struct pulse *pulse)
{
    struct chromatic_listener *listener = OWNER_OF(pulse, struct chromatic_listener, monitor.pulse);
    if (!work_is_by_clock())
        use_best(listener);
    return pulse_alive(listener->worker->pulse);
}

static void listen(struct monitor *monitor, struct event *event)
{
    struct chromatic_listener *listener = listener_of(monitor);
    if (event->kind == EVENT_BOUND)
        listener->use.bound(listener->worker, event->value, event->text);
    if (event->kind != EVENT_SOLUTION || !event->coloring ||
        (listener->best && coloring_count(listener->best) <= coloring_count(event->coloring)))
        return;
    coloring_free(listener->best);
    listener->best = coloring_copy(event->coloring);
    coloring_normalize(listener->best, NULL, 0);
    listener->best_is_new = true;
}

static double listener_seconds(struct monitor *monitor)
{
    return monitor_seconds(listener_of(monitor)->worker->monitor);
}

void chromatic_use_run(struct worker *worker, struct chromatic_use use, int enough)
{
    struct chromatic_listener listener = {.monitor = {.pulse = {.alive = listener_alive},
                                                      .emit = listen,
                                                      .seconds = listener_seconds},
                                          .worker = worker,
                                          .use = use};
    struct settings settings = *worker->search->settings;
    settings.threads = 1;
    struct search search = {
        .instance = {.graph = worker->graph,
                     .problem = VERTEX_PROBLEM,
                     .colors = worker->graph->n,
                     .lower = enough},
        .recipe = worker->search->recipe,
        .settings = &settings,
        .exact = true,
        .monitor = &listener.monitor,
    };
    struct error error;
    if (use.run(&search, &error) == STATUS_OPTIMAL && listener.best)
        use.bound(worker, coloring_count(listener.best), "chromatic number");
    use_best(&listener);
    coloring_free(listener.best);
}

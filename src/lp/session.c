#include "lp/session.h"

#include "base/memory.h"
#include "base/work.h"

#include <assert.h>
#include <dlfcn.h>
#include <string.h>

bool lp_check_library(struct error *error)
{
    if (!glp_config("TLS"))
        error_format(error,
                     "this GLPK %s has no thread-local storage, and chilab runs it in several "
                     "threads. Use one that was built without --disable-reentrant.",
                     glp_version());
    return glp_config("TLS") != NULL;
}

/* It polls after so much work, at places that repeat from run to run, or else by the clock. */
enum { WORK_PER_POLL = 1000000 };
static const double SILENT_SECONDS = 0.05;

static _Thread_local struct lp *thread_lp;

static void escape_if_stopped(struct lp *lp, bool by_clock)
{
    struct pulse *pulse = &lp->monitor->pulse;
    lp->next_poll = clock_now() + SILENT_SECONDS;
    if (!(by_clock ? work_pulse_by_clock(pulse) : pulse_alive(pulse))) {
        lp->broken = STATUS_STOPPED;
        longjmp(lp->escape, 1);
    }
}

void lp_allow_interrupts(struct lp *lp, bool allowed)
{
    lp->interruptible = allowed;
    lp->next_poll = clock_now() + SILENT_SECONDS;
    lp->pivot_work = 40L * glp_get_num_rows(lp->problem) + 4L * glp_get_num_nz(lp->problem);
}

/* Inside glp_intopt, a node's LP and some branching rules neither print nor call back for many
 * seconds. But they read the clock or allocate, so the two functions below take the place of GLPK's
 * own. They are weak: where the linker keeps GLPK's, stopping is merely slower. */
#define REPLACES_GLPK __attribute__((weak, visibility("default")))

static void poll_if_silent(void)
{
    struct lp *lp = thread_lp;
    if (lp && lp->interruptible && clock_now() >= lp->next_poll)
        escape_if_stopped(lp, true);
}

/* In milliseconds, of which GLPK takes only differences. The simplex reads it twice for each pivot,
 * which counts its work. GLPK is shown that work as the time, or else the real time would decide
 * how often it looks. */
REPLACES_GLPK double glp_time(void)
{
    struct lp *lp = thread_lp;
    if (!lp || !lp->interruptible)
        return floor(1000 * clock_now());
    work_add(lp->pivot_work / 2);
    lp->unpolled_work += lp->pivot_work / 2;
    if (lp->unpolled_work >= WORK_PER_POLL) {
        lp->unpolled_work = 0;
        escape_if_stopped(lp, false);
    }
    poll_if_silent();
    return floor(1000 * work_seconds());
}

#ifdef RTLD_NEXT
REPLACES_GLPK void *glp_alloc(int n, int size)
{
    static _Thread_local void *(*original)(int n, int size);
    if (!original) {
        void *address = dlsym(RTLD_NEXT, "glp_alloc");
        memcpy((void *)&original, (const void *)&address, sizeof original);
    }
    poll_if_silent();
    return original(n, size);
}
#endif

/* The simplex prints many times a second so that it can be stopped. The log keeps one a second. */
static bool is_surplus_progress(struct lp *lp, const char *line)
{
    if (!strstr(line, " inf = "))
        return false;
    double now = clock_now();
    if (now - lp->last_progress < 1)
        return true;
    lp->last_progress = now;
    return false;
}

static int on_output(void *context, const char *output)
{
    struct lp *lp = context;
    if (glp_at_error()) {
        text_add_string(&lp->complaint, output);
        return 1;
    }
    for (; *output; output++) {
        if (*output != '\n') {
            text_add_char(&lp->line, *output);
            continue;
        }
        if (!is_surplus_progress(lp, text_string(&lp->line)))
            monitor_log(lp->monitor, text_string(&lp->line));
        text_clear(&lp->line);
    }
    if (lp->interruptible)
        escape_if_stopped(lp, true);
    return 1;
}

static void on_error(void *context)
{
    struct lp *lp = context;
    const char *complaint = text_string(&lp->complaint);
    if (strstr(complaint, "allocation limit"))
        error_format(lp->error,
                     "GLPK needs more than its %d MB. Raise that with 'set memory', or try a "
                     "smaller model.",
                     lp->megabytes);
    else if (strstr(complaint, "no memory"))
        error_format(lp->error, "GLPK ran out of memory. Try a smaller model, or 'use auto'.");
    else
        error_format(lp->error, "GLPK failed: %.*s", (int)strcspn(complaint, "\n"), complaint);
    lp->broken = STATUS_FAILED;
    longjmp(lp->escape, 1);
}

void lp_abandon(struct lp *lp)
{
    thread_lp = NULL;
    lp->problem = NULL;
    glp_free_env();
}

static void open_session(struct lp *lp)
{
    if (glp_init_env() > 1)
        memory_exhausted();
    if (setjmp(lp->escape)) {
        lp_abandon(lp);
        return;
    }
    assert(!thread_lp); /* ending one would free the other's memory */
    thread_lp = lp;
    glp_term_hook(on_output, lp);
    glp_error_hook(on_error, lp);
    if (lp->megabytes > 0)
        glp_mem_limit(lp->megabytes);
    lp->problem = glp_create_prob();
}

static void free_session(void *lp)
{
    lp_free(lp);
}

struct lp *lp_create(const struct search *search, struct error *error)
{
    struct lp *lp = NEW(struct lp, 1);
    lp->monitor = search->monitor;
    lp->megabytes = search->settings->memory;
    lp->error = error;
    unwind_push(&lp->unwind, free_session, lp);
    open_session(lp);
    return lp;
}

void lp_free(struct lp *lp)
{
    unwind_remove(&lp->unwind);
    lp_abandon(lp);
    text_free(&lp->line);
    text_free(&lp->complaint);
    free(lp->indices);
    free(lp->numbers);
    free(lp);
}

void lp_reserve(struct lp *lp, int count)
{
    RESERVE(lp->indices, lp->index_capacity, (size_t)count + 1);
    RESERVE(lp->numbers, lp->number_capacity, (size_t)count + 1);
}

void lp_stage(struct lp *lp, const struct term *terms, int count)
{
    lp_reserve(lp, count);
    for (int t = 0; t < count; t++) {
        lp->indices[t + 1] = terms[t].column + 1;
        lp->numbers[t + 1] = terms[t].coefficient;
    }
}

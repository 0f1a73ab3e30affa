/* The life of one command: checking its words, running it, waiting for its job, and printing its
 * answer as text or as JSON. */
#include "base/memory.h"
#include "formats/span.h"
#include "shell/question.h"
#include "shell/recovery.h"
#include "shell/state.h"
#include "shell/words.h"

#include <assert.h>
#include <string.h>
#include <sys/stat.h>

void shell_print(struct shell *shell, const struct page *page)
{
    if (!shell->front->json && page->text.length)
        shell->front->print(shell->front, page, false);
}

static void print_labeled(struct shell *shell, int style, const char *label, const char *message)
{
    struct front *front = shell->front;
    struct page page = {0};
    page_add(&page, style, "%s: ", label);

    /* A script's errors stay on one line, for editors and grep. */
    page_wrap(&page, STYLE_PLAIN, 2, front->interactive ? front->viewport(front).width : ANY_NUMBER,
              message);
    front->print(front, &page, true);
    page_free(&page);
}

/* Prints the text that the reply holds so far, and empties it. */
static void exchange_print(struct shell *shell, struct exchange *exchange)
{
    struct reply *reply = &exchange->reply;
    if (shell->front->json || exchange->quiet)
        return;
    if (reply->page.text.length && page_column(&reply->page))
        page_newline(&reply->page);
    shell_print(shell, &reply->page);
    page_clear(&reply->page);
    for (size_t i = 0; i < json_array_size(reply->warnings); i++)
        print_labeled(shell, STYLE_WARNING, "warning",
                      json_string_value(json_array_get(reply->warnings, i)));
    json_array_clear(reply->warnings);
}

static json_t *reply_as_json(const struct exchange *exchange)
{
    bool ok = exchange->ok;
    const struct reply *reply = &exchange->reply;
    char *typed = string_format("%.*s", (int)strcspn(exchange->text, " \t"), exchange->text);
    json_t *object =
        json_pack("{s:o,s:b}", "command",
                  json_text(exchange->command ? exchange->command->name : typed), "ok", ok);
    free(typed);
    if (ok)
        json_object_update(object, reply->fields);
    else
        json_object_set_new(object, "error", json_text(reply->error.message));
    json_t *readings = json_object_get(reply->fields, "readings"); /* the ways out of an error */
    if (readings)
        json_object_set(object, "readings", readings);
    if (json_array_size(reply->warnings))
        json_object_set(object, "warnings", reply->warnings);
    return object;
}

/* Characters beyond ASCII are escaped, so that none can act on a terminal. */
static void print_json(struct shell *shell, const json_t *object)
{
    char *line = json_dumps(object, JSON_COMPACT | JSON_ENSURE_ASCII | JSON_REAL_PRECISION(12));
    if (!line)
        memory_exhausted();
    struct page page = {0};
    for (char *at = line; *at;) {
        size_t plain = strcspn(at, "\x7f");
        page_add(&page, STYLE_PLAIN, "%.*s%s", (int)plain, at, at[plain] ? "\\u007f" : "");
        at += plain + (at[plain] != '\0');
    }
    page_newline(&page);
    shell->front->print(shell->front, &page, false);
    page_free(&page);
    free(line);
}

static void note_failure(struct shell *shell, struct exchange *exchange)
{
    struct error *error = &exchange->reply.error;
    if (exchange->path)
        error_format_at(error, exchange->path, exchange->line, "%s", error->message);
    if (!shell->front->json)
        print_labeled(shell, STYLE_BAD, "error", error->message);
    bool interactive = shell->front->interactive;
    if (exchange->forgiving)
        queue_drop_line(shell, exchange);
    else
        queue_drop(shell, interactive ? exchange->batch : 0);
    shell->failed |= !interactive;
    shell->quitting |= !interactive && !exchange->forgiving;
}

static bool print_answer(struct shell *shell, struct exchange *exchange)
{
    memory_insist();
    if (exchange->ok)
        exchange_print(shell, exchange);
    else if (!exchange->quiet)
        note_failure(shell, exchange);
    json_t *object = reply_as_json(exchange);
    if (shell->observer)
        shell->observer->answered(shell->observer, shell, object, exchange->quiet);
    if (shell->front->json && !exchange->quiet)
        print_json(shell, object);
    json_decref(object);
    return true;
}

static void exchange_answer(struct shell *shell, struct exchange *exchange, bool ok)
{
    exchange->ok = ok;
    if (!exchange_attempt(shell, exchange, print_answer)) {
        exchange->ok =
            error_set(&exchange->reply.error, "out of memory while printing the answer.");
        print_answer(shell, exchange);
    }
    if (shell->leaving && exchange->command && exchange->command->flags & WRITES_FILE)
        shell_note_write(shell, exchange, exchange->ok ? NULL : exchange->reply.error.message);
    if (exchange->history_entry >= 0)
        shell->history.entries[exchange->history_entry].replayed &= exchange->ok;
    shell->found_fault |= exchange->ok && exchange->reply.fault && !exchange->quiet;
    shell->inconclusive |= exchange->ok && exchange->reply.inconclusive && !exchange->quiet;
    if (shell->recovery)
        recovery_update(shell->recovery, shell->workspace);
}

struct command_part {
    struct shell *shell;
    struct exchange *exchange;
    bool (*run)(struct shell *shell, struct exchange *exchange);
    bool ok;
};

static void run_part(void *context)
{
    struct command_part *part = context;
    part->ok = part->run(part->shell, part->exchange);
}

bool exchange_attempt(struct shell *shell, struct exchange *exchange,
                      bool (*part)(struct shell *shell, struct exchange *exchange))
{
    assert(shell->current == exchange);
    struct command_part call = {.shell = shell, .exchange = exchange, .run = part};
    long changes = shell->workspace->changes;
    if (memory_try(run_part, &call))
        return call.ok;
    struct reply *reply = &exchange->reply;
    shell->current = exchange;
    page_free(&reply->page);
    json_object_clear(reply->fields);
    if (changes == shell->workspace->changes)
        return error_set(&reply->error, OUT_OF_MEMORY);
    return error_set(&reply->error, "out of memory, after the workspace had changed. "
                                    "'show stats' says what it holds, and 'save' keeps that.");
}

void exchange_free(struct exchange *exchange)
{
    operation_run_free(exchange->operation);
    page_free(&exchange->reply.page);
    json_decref(exchange->choices);
    json_decref(exchange->reply.fields);
    json_decref(exchange->reply.warnings);
    free(exchange->text);
    free(exchange->path);
    free(exchange);
}

struct exchange *exchange_awaiting(const struct shell *shell, unsigned awaits)
{
    struct exchange *exchange = shell->open;
    while (exchange && exchange->awaits != awaits)
        exchange = exchange->next;
    return exchange;
}

void exchange_resume(struct shell *shell, struct exchange *exchange)
{
    struct exchange **link = &shell->open;
    while (*link != exchange)
        link = &(*link)->next;
    *link = exchange->next;
    exchange->next = shell->current;
    shell->current = exchange;
    exchange->awaits = AWAITS_NOTHING;
    exchange->reply.viewport = shell->front->viewport(shell->front);
}

void exchange_conclude(struct shell *shell, struct exchange *exchange, bool ok)
{
    bool waits = ok && exchange->awaits != AWAITS_NOTHING;
    if (waits)
        exchange_print(shell, exchange);
    else
        exchange_answer(shell, exchange, ok);
    shell->current = exchange->next;
    exchange->next = NULL;
    if (!waits) {
        exchange_free(exchange);
        return;
    }
    struct exchange **end = &shell->open;
    while (*end)
        end = &(*end)->next;
    *end = exchange;
}

static bool check_call(const struct shell *shell, const struct command *command,
                       const struct call *call, struct error *error)
{
    const char *space = *command->arguments ? " " : "";
    if (call->count < command->least)
        return error_set(error, "%s needs more. Usage: %s%s%s. 'help %s' has an example.",
                         command->name, command->name, space, command->arguments, command->name);
    if (call->count > command->most)
        return error_set(error, "%s has no use for '%.60s'. Usage: %s%s%s.%s", command->name,
                         call->words[command->most], command->name, space, command->arguments,
                         command->most ? " Quote an argument that holds spaces." : "");
    return (!(command->flags & NEEDS_GRAPH) || require_graph(shell, error)) &&
           (!(command->flags & NEEDS_INSTANCE) || require_instance(shell, error));
}

bool require_graph(const struct shell *shell, struct error *error)
{
    return workspace_has_graph(shell->workspace) ||
           error_set(error, "there is no graph yet. Try 'load FILE' or 'gen petersen'.");
}

bool require_instance(const struct shell *shell, struct error *error)
{
    return shell->workspace->task.graph || require_graph(shell, error);
}

static void enter_in_history(struct shell *shell, struct exchange *exchange)
{
    struct history *history = &shell->history;
    if (exchange->quiet || exchange->history_entry >= 0)
        return;
    RESERVE(history->entries, history->capacity, history->count + 1);
    exchange->history_entry = history->count;
    history->entries[history->count++] = (struct history_entry){
        .text = string_copy(exchange->text),
        .replayed = exchange->command && !(exchange->command->flags & NOT_REPLAYED),
    };
    free(shell->repeat);
    bool repeats = exchange->command && exchange->command->flags & REPEATS;
    shell->repeat = repeats ? string_copy(exchange->text) : NULL;
}

static bool run_command(struct shell *shell, struct exchange *exchange)
{
    const struct call *call = exchange->call;
    return check_call(shell, exchange->command, call, &exchange->reply.error) &&
           exchange->command->run(shell, call, &exchange->reply);
}

void exchange_run(struct shell *shell, struct exchange *exchange)
{
    struct reply *reply = &exchange->reply;
    memory_keep_reserve();
    if (!reply->fields)
        *reply = (struct reply){.fields = json_object(), .warnings = json_array()};
    reply->viewport = shell->front->viewport(shell->front);
    reply->text_only = !shell->front->json && !shell->observer;
    exchange->next = shell->current;
    exchange->started = clock_now();
    shell->current = exchange;

    struct words words;
    struct error unknown;
    bool ok = words_split(exchange->text, &words, &reply->error);
    const struct command *command = exchange->command =
        command_find(shell->commands, words.items[0], &unknown);
    if (ok && !command)
        ok = error_set(&reply->error, "%s", unknown.message);
    enter_in_history(shell, exchange);
    struct call call = {.words = words.items + 1, .count = words.count - 1, .raw = words.rest};
    exchange->call = &call;
    ok = ok && exchange_attempt(shell, exchange, run_command);
    exchange->call = NULL;
    words_free(&words);
    exchange_conclude(shell, exchange, ok);
}

bool shell_may_write(struct shell *shell, const char *path, struct reply *reply)
{
    struct stat file;
    if (!shell->front->interactive || shell->current->may_overwrite || stat(path, &file) != 0 ||
        !S_ISREG(file.st_mode))
        return true;
    reply_say(reply, STYLE_WARNING, "%s exists. Overwrite it?", path);
    shell->current->awaits = AWAITS_USER;
    return false;
}

bool shell_may_ask(const struct shell *shell)
{
    const struct exchange *current = shell->current;
    return shell->front->interactive && !shell->front->json && !current->has_chosen &&
           !current->quiet && !current->path;
}

void shell_ask(struct shell *shell, json_t *choices)
{
    shell->current->choices = choices;
    shell->current->awaits = AWAITS_USER;
}

bool shell_may_run_programs(const struct shell *shell, struct error *error)
{
    const struct exchange *current = shell->current;
    bool unasked = (shell->front->limits && !shell->front->trusted) ||
                   (current && current->quiet && !current->trusted);
    return !unasked || error_set(error, "a lesson starts no program. Ask the student to.");
}

bool shell_may_read(const struct shell *shell, const char *path, struct error *error)
{
    bool keyboard = span_is_among(span_of(path), "- /dev/stdin /dev/tty");
    return !keyboard || !shell->front->interactive ||
           error_set(error, "standard input is this prompt; '%s' is for scripts.", path);
}

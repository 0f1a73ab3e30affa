/* What a command is, what it is given, and what it answers. */
#pragma once

#include "text/page.h"
#include "workspace/workspace.h"

#include <jansson.h>

struct shell;

/* A command line, after its first word. */
struct call {
    char **words; /* unquoted */
    int count;
    const char *raw; /* the same, as typed */
};

/* One answer in both forms; the front end shows one of them. */
struct reply {
    struct page page;
    struct viewport viewport;
    json_t *fields;     /* an object; the shell adds command, ok, warnings and error */
    bool text_only;     /* nobody reads the fields, so the large ones may be left out */
    json_t *warnings;   /* an array */
    struct error error; /* set by a command that returns false */
    bool fault;         /* audit or verify found one: exit status 3 */
    bool inconclusive;  /* audit could not tell: exit status 4 */
};

void reply_warn(struct reply *reply, const char *format, ...) PRINTF_LIKE(2);

/* Each line becomes a warning. */
void reply_warn_lines(struct reply *reply, const struct text *lines);

/* A paragraph, wrapped to the viewport. */
void reply_say(struct reply *reply, int style, const char *format, ...) PRINTF_LIKE(3);

/* Sets a JSON field and takes the value over. */
void reply_set(struct reply *reply, const char *field, json_t *value);

/* Sets n and m. */
void reply_set_size(struct reply *reply, const struct graph *graph);

/* The same, and says "LEAD: 5 vertices, 5 edges." */
void reply_say_size(struct reply *reply, const char *lead, const struct graph *graph);

/* A JSON string from any bytes; null from NULL. */
json_t *json_text(const char *string);

/* An integer where the value is one, and null where it is not finite. */
json_t *json_amount(double value);

/* Arrays of names, and of pairs of names. */
json_t *json_vertices(const struct graph *graph, const int *vertices, int count);
json_t *json_edges(const struct graph *graph, const struct edge *edges, int count);

/* The words that Tab offers. */
struct completions {
    const char *prefix; /* what is typed so far */
    char **words;
    int count;
    size_t capacity;
    bool files; /* offer file names too */
};

/* Keeps a copy if the word starts with the prefix. */
void completions_offer(struct completions *completions, const char *word);

/* `call` holds the words before the one being completed. */
typedef void complete_function(struct shell *shell, const struct call *call,
                               struct completions *completions);

/* Ready-made ones. */
complete_function complete_files, complete_vertices, complete_commands;

enum command_flag {
    NEEDS_GRAPH = 1 << 0,
    NEEDS_WORKER =
        1 << 1,         /* starts a job, so at the prompt it waits its turn behind an operation */
    IMMEDIATE = 1 << 2, /* never waits its turn */
    REPEATS = 1 << 3,   /* an empty line runs it again */
    NOT_REPLAYED = 1 << 4, /* `export history` leaves it out */
    NOT_IN_LESSONS =
        1 << 5,           /* it reaches outside the workbench, so a lesson cannot run it unasked */
    WRITES_FILE = 1 << 6, /* `quit` waits for it */
    NEEDS_INSTANCE = 1 << 7, /* a graph, or a model that takes none */
    FOLLOWS_LINE = 1 << 12,  /* it waits until the line of a lecture has answered */
};

enum { ANY_NUMBER = 1 << 20 };

struct command {
    const char *name, *arguments; /* "step", "[N]" */
    const char *summary;          /* at most 52 characters, lower case, no full stop */
    const char *details; /* paragraphs, a line each; lines starting with a space stay as they are */
    const char *example; /* commands joined by "; " that a test runs in an empty folder */
    int least, most;     /* words */
    unsigned flags;

    /* On failure it sets reply->error and has changed nothing. */
    bool (*run)(struct shell *shell, const struct call *call, struct reply *reply);
    complete_function *complete;
};

/* A WHAT of `show`. Its call starts after that word. */
struct subject {
    const char *name, *arguments, *summary;
    bool needs_graph;
    bool (*show)(struct shell *shell, const struct call *call, struct reply *reply);
    complete_function *complete;
    bool needs_instance; /* see NEEDS_INSTANCE */
    int shortest;        /* as in choice_offer_from() */
};

/* A WHAT of `export`. */
struct exporter {
    const char *name, *summary;
    const char *extensions; /* those it writes: ".csv .json"; "" for any */
    bool needs_graph;

    /* The extension is one of those, and the file may be written. Says what it wrote. */
    bool (*write)(struct shell *shell, const char *path, struct reply *reply);
    int shortest; /* as in choice_offer_from() */
};

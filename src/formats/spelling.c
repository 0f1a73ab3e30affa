#include "formats/spelling.h"

#include "base/memory.h"

#include <ctype.h>
#include <math.h>
#include <utf8proc.h>

static bool is_ascii(const char *name)
{
    while (*name && isascii(*name))
        name++;
    return !*name;
}

static bool all_are(bool (*such)(const char *name), char *const *names, int count)
{
    for (int v = 0; v < count; v++)
        if (!such(names[v]))
            return false;
    return true;
}

/* With accents as characters of their own. Every name of a table is valid UTF-8. */
static char *decomposed(const char *name, utf8proc_option_t options)
{
    if (is_ascii(name)) { /* many times faster */
        char *copy = string_copy(name);
        for (char *at = copy; *at && options & UTF8PROC_CASEFOLD; at++)
            *at = lower_case(*at);
        return copy;
    }
    utf8proc_uint8_t *result = NULL;
    utf8proc_map((const utf8proc_uint8_t *)name, 0, &result,
                 UTF8PROC_NULLTERM | UTF8PROC_DECOMPOSE | options);
    return result ? (char *)result : string_copy(name);
}

/* Unicode has two ways to write most accented letters, and nobody can see which is which. The
 * spelling that comes first stands for both. */
static void unify_accents(struct reading *reading, char **names)
{
    int n = reading->vertices.count;
    if (all_are(is_ascii, names, n))
        return;
    struct name_table seen = {0};
    int example = -1, *first = NEW(int, n);
    for (int v = 0; v < n; v++) {
        char *key = decomposed(names[v], 0);
        int known = seen.count, number = name_table_add(&seen, key, strlen(key));
        free(key);
        if (number == known) {
            first[number] = v;
        } else {
            example = v;
            free(names[v]);
            names[v] = string_copy(names[first[number]]);
        }
    }
    if (example >= 0)
        reading_note(reading, "merged names that Unicode spells in two ways, such as '%s'",
                     span_phrase(span_of(names[example])).text);
    free(first);
    name_table_free(&seen);
}

/* Spreadsheets and data frames write 7 as 7.0 or 7.000e+00, often in one column only. */
static void respell_whole_numbers(struct reading *reading, char **names)
{
    int n = reading->vertices.count, example = -1;
    double number = 0;
    for (int v = 0; v < n; v++) {
        if (!span_to_number(span_of(names[v]), &number) || number != floor(number) ||
            fabs(number) > 1e15)
            return;
        if (strpbrk(names[v], ".,"))
            example = v;
    }
    if (example >= 0)
        reading_note(reading, "read names such as %s as whole numbers", names[example]);
    for (int v = 0; v < n; v++)
        if (strpbrk(names[v], ".,") && span_to_number(span_of(names[v]), &number)) {
            free(names[v]);
            names[v] = string_format("%ld", (long)number);
        }
}

void spelling_unify(struct reading *reading, char **names)
{
    unify_accents(reading, names);
    respell_whole_numbers(reading, names);
}

static bool is_space_or_accent(unsigned code)
{
    return code <= ' ' || (code >= 0x300 && code <= 0x36f);
}

/* The name without what people overlook: case, width, accents, spaces, leading zeros and a full
 * stop. */
static void add_essence(struct text *essence, const char *spelling)
{
    char *folded = decomposed(spelling, UTF8PROC_COMPAT | UTF8PROC_CASEFOLD | UTF8PROC_IGNORE);
    struct span name = span_of(folded);
    while (name.length > 1 && name.at[0] == '0' && is_digit(name.at[1]))
        name = span_after(name, 1);
    name.length -= name.length > 1 && span_end(name)[-1] == '.';
    char *to = folded;
    while (name.length) {
        unsigned code = (unsigned char)name.at[0];
        size_t size = code < 0x80 ? 1 : MAX_OF(utf8_decode(name.at, name.length, &code), 1);
        for (size_t i = 0; i < size && !is_space_or_accent(code); i++)
            *to++ = name.at[i];
        name = span_after(name, size);
    }
    text_add_bytes(essence, folded, (size_t)(to - folded));
    free(folded);
}

/* Whether it is only digits, with no leading zero. No two of these look alike. */
static bool is_plain_number(const char *name)
{
    return !name[strspn(name, "0123456789")] && (name[0] != '0' || !name[1]);
}

static void warn_of_lookalikes(struct reading *reading, char *const *names, int count,
                               const char *what)
{
    if (all_are(is_plain_number, names, count))
        return;
    struct name_table seen = {0};
    struct text essence = {0};
    for (int v = 0; v == seen.count && v < count; v++) {
        text_clear(&essence);
        add_essence(&essence, names[v]);
        int twin = name_table_add(&seen, text_string(&essence), essence.length);
        if (twin < v)
            reading_warn(reading, "'%s' and '%s' are two %s. If they are one, spell them alike.",
                         span_phrase(span_of(names[twin])).text,
                         span_phrase(span_of(names[v])).text, what);
    }
    text_free(&essence);
    name_table_free(&seen);
}

void spelling_compare_groups(struct reading *reading, const struct name_table *groups)
{
    enum { MOST_COMPARED = 100000 };
    warn_of_lookalikes(reading, groups->names, MIN_OF(groups->count, MOST_COMPARED), "groups");
}

static void remark_on_numbers(struct reading *reading, const struct graph *graph)
{
    int words = 0, example = 0;
    long number = 0, least = 2, most = 0;
    for (int v = 0; v < graph->n; v++)
        if (span_to_count(span_of(graph->names[v]), &number)) {
            least = MIN_OF(least, number);
            most = MAX_OF(most, number);
        } else if (!span_is_number(span_of(graph->names[v]))) {
            words++;
            example = v;
        }
    long unused = most - least + 1 - graph->n;
    if (words > 0 && words <= 2 && graph->n >= 3 * words + 1)
        reading_warn(reading, "'%s' was read as a vertex, though nearly all names are numbers.",
                     span_phrase(span_of(graph->names[example])).text);
    else if (words == 0 && least <= 1 && unused > 0 && unused < graph->n)
        reading_note(reading, "no vertex for %s in %ld..%ld that the file never names",
                     as_count((double)unused, "number", "numbers").text, least, most);
}

void spelling_remark(struct reading *reading, const struct graph *graph)
{
    warn_of_lookalikes(reading, graph->names, graph->n, "vertices");
    remark_on_numbers(reading, graph);
}

#include "diagnose/certificate/verify/reader.h"

#include "base/memory.h"

bool reader_sees(const struct reader *reader, const char *keyword)
{
    struct span rest = reader->rest, line = span_take_line(&rest);
    return span_equals(span_take_word(&line), span_of(keyword));
}

bool reader_has_more(const struct reader *reader)
{
    struct span line = reader->line;
    return span_take_word(&line).length > 0;
}

bool reader_line(struct reader *reader, const char *keyword)
{
    if (reader_has_more(reader))
        return reader_fault(reader, "the line should end before '%s'.",
                            span_phrase(span_take_word(&reader->line)).text);
    reader->line_number++;
    if (reader->rest.length == 0)
        return reader_fault(reader, "the file is cut short: '%s' should follow.", keyword);
    if (!reader_sees(reader, keyword))
        return reader_fault(reader, "the line should start with '%s'.", keyword);
    reader->line = span_take_line(&reader->rest);
    span_take_word(&reader->line);
    return true;
}

bool reader_number(struct reader *reader, long least, long most, long *number)
{
    struct span word = span_take_word(&reader->line);
    if (span_to_count(word, number) && least <= *number && *number <= most)
        return true;
    if (word.length == 0)
        return reader_fault(reader, "the line ends early: a number is missing.");
    return reader_fault(reader, "a whole number from %ld to %ld should stand in place of '%s'.",
                        least, most, span_phrase(word).text);
}

bool reader_vertex(struct reader *reader, int *v)
{
    long number;
    if (!reader_number(reader, 1, reader->graph->n, &number))
        return false;
    *v = reader->vertex_of[number - 1];
    return true;
}

bool reader_vertices(struct reader *reader, int *vertices, int *count)
{
    bool *seen = NEW(bool, reader->graph->n), fine = true;
    for (*count = 0; fine && reader_has_more(reader);) {
        int v;
        fine = reader_vertex(reader, &v) &&
               (!seen[v] ||
                reader_fault(reader, "vertex %s is listed twice.", reader->graph->labels[v]));
        if (fine) {
            seen[v] = true;
            vertices[(*count)++] = v;
        }
    }
    free(seen);
    return fine;
}

bool reader_require_edge(struct reader *reader, int u, int v)
{
    return graph_adjacent(reader->graph, u, v) ||
           reader_fault(reader, "the reason needs the edge %s-%s, which the graph lacks.",
                        reader->graph->labels[u], reader->graph->labels[v]);
}

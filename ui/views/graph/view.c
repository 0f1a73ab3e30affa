#include "views/view.h"

#include "base/clock.h"
#include "base/memory.h"
#include "views/graph/drawing.h"
#include "views/graph/matrix.h"

enum form { FORM_DRAWING, FORM_MATRIX, FORM_OVERVIEW };

/* A frame of a huge graph takes long. So that the prompt stays quick, it is shown for several times
 * as long as it took. */
enum { SHOWN_PER_DRAWN = 5 };

struct kept_frame {
    struct page content;
    struct text title;
    struct viewport viewport;
    double expires;
};

struct graph_view {
    struct workspace *workspace;
    struct drawing drawing;
    struct scroll scroll;
    enum form form; /* at the last drawing */
    bool flipped;   /* by Space, to the other form */
    int picked;     /* the vertex under the cursor, or -1 */
    long step;      /* of the search, when it was picked */
    struct kept_frame frame;
};

static void *create(struct shell *shell)
{
    struct graph_view *view = NEW(struct graph_view, 1);
    view->workspace = shell_workspace(shell);
    view->picked = -1;
    return view;
}

static void frame_free(struct kept_frame *frame)
{
    page_free(&frame->content);
    text_free(&frame->title);
    *frame = (struct kept_frame){0};
}

static void destroy(void *state)
{
    struct graph_view *view = state;
    drawing_free(&view->drawing);
    frame_free(&view->frame);
    free(view);
}

static enum form choose_form(struct graph_view *view, struct viewport viewport)
{
    const struct task *task = &view->workspace->task;
    enum layout_kind kind = task->settings.layout;
    long step = view->workspace->search ? view->workspace->search->step.number : 0;
    if (view->drawing.graph != task->graph || view->drawing.kind != kind) {
        view->scroll = (struct scroll){0};
        view->flipped = false;
        view->picked = -1;
    }
    if (view->step != step)
        view->picked = -1;
    view->step = step;
    if (!drawing_prepare(&view->drawing, task->graph, kind))
        return view->flipped ? FORM_OVERVIEW : FORM_MATRIX;
    return drawing_is_readable(&view->drawing, viewport) != view->flipped ? FORM_DRAWING
                                                                          : FORM_MATRIX;
}

static void draw_form(struct graph_view *view, const struct colored_graph *colored,
                      struct viewport viewport, struct page *page, struct text *title)
{
    if (view->form == FORM_DRAWING) {
        drawing_add(&view->drawing, colored, viewport, page);
        return;
    }
    struct matrix_drawing matrix = matrix_create(colored, viewport);
    if (view->form == FORM_MATRIX)
        sheet_draw(&matrix.sheet, viewport, &view->scroll, page, title);
    else
        matrix_overview(&matrix, viewport, page);
    matrix_free(&matrix);
}

/* One line is always kept for a note, so that the drawing does not move when one comes. */
static void draw_colored(struct graph_view *view, struct viewport viewport, struct page *page,
                         struct text *title)
{
    struct viewport room = viewport;
    room.height = MAX_OF(viewport.height - 1, 1);
    view->form = choose_form(view, room);
    struct colored_graph colored = colored_graph_create(view->workspace);
    if (view->picked >= 0)
        colored_graph_mark_only(&colored, view->picked);
    text_add(title, "%s%s%s", view->form == FORM_DRAWING ? "Graph" : "Matrix",
             colored.caption.length ? ": " : "", text_string(&colored.caption));
    draw_form(view, &colored, room, page, title);

    /* Bars and thinned edges need their legend more than a step's own vertex needs its note. */
    bool needs_legend = view->form == FORM_DRAWING && view->picked < 0 &&
                        !view->workspace->highlight_count && !colored.verdict.conflict_count &&
                        (view->drawing.bars.cells || colored.duals || view->drawing.thinned);
    if (!needs_legend)
        colored_graph_notes(&colored, viewport, page);
    if (view->form == FORM_DRAWING)
        drawing_legend(&view->drawing, &colored, page);
    else
        matrix_legend(&colored, view->form == FORM_OVERVIEW, viewport.unicode, page);
    colored_graph_free(&colored);
}

static bool draw(void *state, struct viewport viewport, struct page *page, struct text *title)
{
    struct graph_view *view = state;
    const struct graph *graph = view->workspace->task.graph;
    if (!graph || graph->n == 0) {
        text_add(title, "Graph");
        window_say(page,
                   workspace_has_graph(view->workspace) ? "The graph has no vertices."
                                                        : NO_GRAPH_YET,
                   viewport);
        return false;
    }
    struct kept_frame *frame = &view->frame;
    double began = clock_now();
    bool keeps = !graph_fits_matrix(graph) && view->drawing.graph == graph &&
                 began < frame->expires && frame->viewport.width == viewport.width &&
                 frame->viewport.height == viewport.height;
    if (!keeps) {
        frame_free(frame);
        draw_colored(view, viewport, &frame->content, &frame->title);
        frame->viewport = viewport;
        frame->expires = clock_now() + SHOWN_PER_DRAWN * (clock_now() - began);
    }
    text_add_string(title, text_string(&frame->title));
    window_add(page, &frame->content, 0, viewport);
    return keeps;
}

static bool press(void *state, int key)
{
    struct graph_view *view = state;
    const struct graph *graph = view->drawing.graph;
    if (!graph)
        return false;
    view->frame.expires = 0;
    if (key == ' ') {
        view->flipped = !view->flipped;
        return true;
    }
    if (view->form != FORM_DRAWING)
        return scroll_press(&view->scroll, key);
    if (key != VIEW_LEFT && key != VIEW_RIGHT)
        return false;
    /* Between the last vertex and the first, none is picked. */
    view->picked = (view->picked + 1 + (key == VIEW_RIGHT ? 1 : graph->n)) % (graph->n + 1) - 1;
    return true;
}

const struct view view_graph = {
    .name = "graph",
    .function_key = 2,
    .command = "draw",
    .keys = "arrows move  Space matrix",
    .create = create,
    .destroy = destroy,
    .draw = draw,
    .press = press,
};

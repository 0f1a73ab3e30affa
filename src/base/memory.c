#include "base/memory.h"

#include "base/platform.h"

#include <assert.h>
#include <setjmp.h>
#include <stdatomic.h>
#include <stdint.h>
#include <string.h>

enum { RESERVE_BYTES = 4 << 20 };

struct attempt {
    struct unwind unwind;
    struct attempt *outer;
    jmp_buf escape;
    bool insists;
};

static _Thread_local struct unwind *unwinds; /* the latest first */
static _Thread_local struct attempt *attempts;
static void *_Atomic reserve;
static atomic_long until_refusal = -1;

void unwind_push(struct unwind *unwind, void (*run)(void *context), void *context)
{
    *unwind = (struct unwind){.run = run, .context = context, .outer = unwinds};
    unwinds = unwind;
}

void unwind_remove(const struct unwind *unwind)
{
    struct unwind **link = &unwinds;
    while (*link && *link != unwind)
        link = &(*link)->outer;
    if (*link)
        *link = unwind->outer;
}

static void escape(void *attempt)
{
    longjmp(((struct attempt *)attempt)->escape, 1);
}

bool memory_try(void (*work)(void *context), void *context)
{
    struct attempt attempt = {.outer = attempts};
    if (setjmp(attempt.escape)) {
        attempts = attempt.outer;
        return false;
    }
    unwind_push(&attempt.unwind, escape, &attempt);
    attempts = &attempt;
    work(context);
    assert(attempts == &attempt);
    attempts = attempt.outer;
    unwind_remove(&attempt.unwind);
    return true;
}

static void spend_reserve(void)
{
    free(atomic_exchange(&reserve, NULL));
}

void memory_exhausted(void)
{
    spend_reserve();
    while (unwinds) {
        const struct unwind *latest = unwinds;
        unwinds = latest->outer;
        latest->run(latest->context);
    }
    abort();
}

/* Taking back the last free memory would defeat its purpose, so there must be far more. */
void memory_keep_reserve(void)
{
    if (reserve)
        return;
    void *volatile plenty = malloc((size_t)4 * RESERVE_BYTES);
    if (!plenty)
        return;
    free(plenty);
    free(atomic_exchange(&reserve, malloc(RESERVE_BYTES)));
}

void memory_insist(void)
{
    if (attempts)
        attempts->insists = true;
}

bool memory_refuse_after(long allocations)
{
    return atomic_exchange(&until_refusal, allocations) < 0;
}

static bool is_refused(void)
{
    return atomic_load_explicit(&until_refusal, memory_order_relaxed) >= 0 && until_refusal-- == 0;
}

static void *ask_system(void *old, size_t count, size_t size, bool zeroed)
{
    if (is_refused() || (size && count > SIZE_MAX / size))
        return NULL;
    return zeroed ? calloc(count, size) : realloc(old, MAX_OF(count * size, 1));
}

static void *allocate(void *old, size_t count, size_t size, bool zeroed)
{
    void *block = ask_system(old, count, size, zeroed);
    if (!block && (!attempts || attempts->insists)) {
        spend_reserve();
        block = ask_system(old, count, size, zeroed);
    }
    if (!block)
        memory_exhausted();
    return block;
}

void *memory_zeroed(size_t count, size_t size)
{
    return allocate(NULL, count ? count : 1, size, true);
}

void *memory_unset(size_t bytes)
{
    return allocate(NULL, bytes ? bytes : 1, 1, false);
}

void *memory_reserve(void *array, size_t *capacity, size_t needed, size_t size)
{
    if (array && needed <= *capacity)
        return array;
    size_t grown = MAX_OF(needed, *capacity + *capacity / 2 + 8);
    void *moved = allocate(array, grown, size, false);
    *capacity = grown;
    return moved;
}

void *memory_copy(const void *array, size_t count, size_t size)
{
    void *copy = memory_zeroed(count, size);
    if (count)
        memcpy(copy, array, count * size);
    return copy;
}

void memory_will_fill(void *block, size_t bytes)
{
    enum { WORTH_IT = 4 << 20 };
    if (bytes >= WORTH_IT)
        platform_prefer_huge_pages(block, bytes);
}

char *string_copy(const char *string)
{
    return string ? memory_copy(string, strlen(string) + 1, 1) : NULL;
}

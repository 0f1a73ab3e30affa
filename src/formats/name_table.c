#include "formats/name_table.h"

#include "base/memory.h"

#include <stdbool.h>
#include <string.h>

/* A name of up to 8 bytes is its own key, so that most lookups touch nothing but the slot. */
struct name_slot {
    uint64_t key;
    uint32_t length;
    int number; /* from 1; 0 in an empty slot */
};

static const uint64_t golden_ratio = UINT64_C(0x9e3779b97f4a7c15);

static uint64_t key_of(const char *name, size_t length)
{
    uint64_t key = 0;
    for (; length > sizeof key; name += sizeof key, length -= sizeof key) {
        uint64_t word = 0;
        memcpy(&word, name, sizeof word);
        key = (key ^ word) * golden_ratio;
        key ^= key >> 29;
    }
    uint64_t tail = 0;
    for (size_t i = 0; i < length; i++)
        tail = tail << 8 | (unsigned char)name[i];
    return key ^ tail;
}

static size_t home_of(const struct name_table *table, uint64_t key)
{
    return (key * golden_ratio) >> (64 - __builtin_ctzll(table->slot_count));
}

/* The name's slot, or the empty one where it belongs. */
static struct name_slot *probe(const struct name_table *table, uint64_t key, const char *name,
                               size_t length)
{
    for (size_t at = home_of(table, key);; at = (at + 1) & (table->slot_count - 1)) {
        struct name_slot *slot = &table->slots[at];
        if (!slot->number)
            return slot;
        if (slot->key == key && slot->length == length &&
            (length <= sizeof key || memcmp(table->names[slot->number - 1], name, length) == 0))
            return slot;
    }
}

static void grow(struct name_table *table)
{
    struct name_slot *old = table->slots;
    size_t old_count = table->slot_count;
    table->slot_count = old_count ? 2 * old_count : 64;
    table->slots = NEW(struct name_slot, table->slot_count);
    memory_will_fill(table->slots, table->slot_count * sizeof *old);
    for (size_t i = 0; i < old_count; i++) {
        if (!old[i].number)
            continue;
        size_t at = home_of(table, old[i].key);
        while (table->slots[at].number)
            at = (at + 1) & (table->slot_count - 1);
        table->slots[at] = old[i];
    }
    free(old);
}

int name_table_add(struct name_table *table, const char *name, size_t length)
{
    if (3 * (size_t)table->count >= 2 * table->slot_count)
        grow(table);
    uint64_t key = key_of(name, length);
    struct name_slot *slot = probe(table, key, name, length);
    if (!slot->number) {
        RESERVE(table->names, table->capacity, (size_t)table->count + 1);
        table->names[table->count] = memcpy(NEW(char, length + 1), name, length);
        *slot = (struct name_slot){key, (uint32_t)length, ++table->count};
    }
    return slot->number - 1;
}

int name_table_find(const struct name_table *table, const char *name, size_t length)
{
    return table->count ? probe(table, key_of(name, length), name, length)->number - 1 : -1;
}

void name_table_free(struct name_table *table)
{
    for (int i = 0; i < table->count; i++)
        free(table->names[i]);
    free(table->names);
    free(table->slots);
    *table = (struct name_table){0};
}

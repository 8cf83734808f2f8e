#include "solver/fem/model/element_set.h"

#include <stdlib.h>

static int ascending(const void *a, const void *b) {
    return (*(const int *)a > *(const int *)b) - (*(const int *)a < *(const int *)b);
}

element_set element_set_of(int *list, int count) {
    int in_order = 1;
    while (in_order < count && list[in_order - 1] < list[in_order])
        in_order++;
    if (in_order >= count) return (element_set){count, list};

    qsort(list, (size_t)count, sizeof *list, ascending);
    int kept = 1;
    for (int i = 1; i < count; i++)
        if (list[i] != list[kept - 1]) list[kept++] = list[i];
    return (element_set){kept, list};
}

int element_set_place(element_set set, int element) {
    if (!set.count) return NONE;
    const int *found =
        bsearch(&element, set.elements, (size_t)set.count, sizeof element, ascending);
    return found ? (int)(found - set.elements) : NONE;
}

bool element_set_admits(int element, const void *set) {
    return !set || element_set_has(*(const element_set *)set, element);
}

bool overlay_add(arena *arena, overlay *o, int element_count, int entry, element_set set) {
    if (set.count && !o->first && !NEW(arena, o->first, element_count)) return false;
    cover *alone = NULL; /* the list of this entry and no other */
    ELEMENT_EACH (e, set) {
        cover *rest = o->first[e];
        cover **head = rest ? &rest->latest_before : &alone;
        if (!*head || (*head)->entry != entry) {
            if (!NEW(arena, *head, 1)) return false;
            **head = (cover){entry, .next = rest};
        }
        o->first[e] = *head;
    }
    return true;
}

/* Disjoint sets over indices: parent[i] == i at first, and the lowest index leads its set. */
#ifndef MESH_UTIL_SETS_H
#define MESH_UTIL_SETS_H

static inline int sets_leader(int *parent, int item) {
    for (; parent[item] != item; item = parent[item])
        parent[item] = parent[parent[item]];
    return item;
}

static inline void sets_join(int *parent, int a, int b) {
    a = sets_leader(parent, a);
    b = sets_leader(parent, b);
    if (a < b)
        parent[b] = a;
    else
        parent[a] = b;
}

#endif

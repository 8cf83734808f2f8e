/* The straight line of a section: where it meets the sides of a mesh, and what is on its left. */
#ifndef SOLVER_FEATURES_SECTIONS_CUT_LINE_H
#define SOLVER_FEATURES_SECTIONS_CUT_LINE_H

#include "mesh/mesh.h"

typedef struct {
    const mesh *mesh;
    vector origin, tangent;
    double length;
    bool line_is_left; /* what lies on the line itself counts as left of it */
    /* For an element that only touches an end of the cut. It may reach round beyond that end, so
       its side is not told by the line: all of it but the end is on the side that has the band. */
    bool round_end;
} cut_line;

/* The distance along the line within which two places are one. */
double cut_line_leeway(const cut_line *line);

bool cut_line_ends_at(const cut_line *line, vector point);

/* How far a node is to the left of the line. */
double cut_line_level(const cut_line *line, int node);

/* The xi at which a side meets the line, and their number. A node within the margin is on it. */
int cut_line_crossings(const cut_line *line, int side, double margin, double xi[2]);

/* The distance from the origin, along the line, of the point at xi of a side. */
double cut_line_along(const cut_line *line, int side, double xi);

bool cut_line_has_on_left(const cut_line *line, vector point);

/* A side, in the pieces that the line leaves of it. Piece i runs from xi[i] to xi[i + 1]. */
typedef struct {
    double xi[4];
    double first, last; /* the least and greatest distance along the line at which it is met */
    int count;
    bool left[3];
    bool divided; /* some of its pieces and nodes are on the left, and some are not */
} side_pieces;

side_pieces cut_line_split(const cut_line *line, int side);

#endif

/* The quality of a mesh, and what is odd about it, in words. */
#ifndef MESH_SURVEY_H
#define MESH_SURVEY_H

#include "mesh/mesh.h"

typedef struct {
    double worst, mean; /* of cell_quality */
    int worst_element, oddity_count;
    char oddities[16][200];
} survey;

survey mesh_survey(const mesh *mesh);

/* Warns of missing pieces, parts that touch without being joined, and hinges. */
void mesh_warn(const mesh *mesh, finding touch, report *report);

#endif

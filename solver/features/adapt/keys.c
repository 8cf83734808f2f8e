#include "solver/case/keys.h"

static const added_key keys[] = {
    {&case_record,
     KEY("accuracy", NUMBER, "The relative error in the energy norm to refine the mesh for.")},
    {&case_record,
     KEY("tolerance", NUMBER,
         "Refine until every reported value is known to this fraction, and give error bars.")},
    END_OF_KEYS,
};

const feature_keys adapt_keys = {"adapt", keys, NULL};

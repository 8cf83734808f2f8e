# Chooses the folders of solver/features, and writes the list of them that solver/case/feature.h declares.
# Sets feature_sources.
set(AIRY_FEATURES all CACHE STRING "The folders of solver/features to build, with those that they need")

# Hooks are called in this order, and then those of any other folder.
set(known fields rigid equations ties periodic bars springs masses cracks sections exact modes stages heat adapt)
set(features_folder "${PROJECT_SOURCE_DIR}/solver/features")
file(GLOB found CONFIGURE_DEPENDS RELATIVE "${features_folder}" "${features_folder}/*/keys.c")
list(TRANSFORM found REPLACE "/keys.c" "")
list(APPEND known ${found})
list(REMOVE_DUPLICATES known)

set(wanted ${AIRY_FEATURES})
if(AIRY_FEATURES STREQUAL "all")
  set(wanted ${found})
endif()

# A feature needs those whose headers it includes.
set(chosen "")
while(wanted)
  list(POP_FRONT wanted name)
  if(NOT name IN_LIST found)
    list(JOIN found ", " names)
    message(FATAL_ERROR "AIRY_FEATURES names \"${name}\", which is none of: ${names}")
  elseif(NOT name IN_LIST chosen)
    list(APPEND chosen ${name})
    file(GLOB files "${features_folder}/${name}/*.[ch]")
    foreach(file ${files})
      file(STRINGS "${file}" needs REGEX "^#include \"solver/features/")
      list(TRANSFORM needs REPLACE "^#include \"solver/features/([^/]+)/.*" "\\1")
      list(APPEND wanted ${needs})
    endforeach()
  endif()
endwhile()

set(feature_sources "${PROJECT_BINARY_DIR}/features.c")
foreach(name ${known})
  if(name IN_LIST chosen)
    file(GLOB sources CONFIGURE_DEPENDS "${features_folder}/${name}/*.c")
    list(APPEND feature_sources ${sources})
    string(APPEND feature_declarations "extern const feature ${name}_feature;\n")
    string(APPEND features_present "&${name}_feature, ")
  elseif(name IN_LIST found)
    list(APPEND feature_sources "${features_folder}/${name}/keys.c")
    string(APPEND feature_declarations "extern const feature_keys ${name}_keys;\n")
    string(APPEND features_absent "&${name}_keys, ")
  endif()
endforeach()
file(CONFIGURE OUTPUT features.c CONTENT [[
#include "solver/case/feature.h"
#include "solver/case/keys.h"

@feature_declarations@
const feature *const features[] = {@features_present@NULL};
const feature_keys *const absent_features[] = {@features_absent@NULL};
]] @ONLY)

add_compile_definitions(FIXTURES="${CMAKE_CURRENT_SOURCE_DIR}/fixtures")

if(AIRY_SANITIZE MATCHES "fuzzer")
  foreach(reader mesh case)
    add_executable(fuzz_${reader} fuzz/fuzz_${reader}.c)
    target_link_libraries(fuzz_${reader} PRIVATE airy_core airy_helpers -fsanitize=fuzzer)
  endforeach()
  return()
endif()

pkg_check_modules(CHECK IMPORTED_TARGET check)
if(NOT CHECK_FOUND)
  message(STATUS "Check is not installed, so the tests are not built; ./dev test installs it")
  return()
endif()

# Debian's Python modules belong to its own interpreter, which may not be first on the PATH.
find_program(AIRY_PYTHON python3 HINTS /usr/bin)
set(environment
  "AIRY=$<TARGET_FILE:airy_program>" "AIRY_BUILD=${PROJECT_BINARY_DIR}" "AIRY_SANITIZE=${AIRY_SANITIZE}"
  "LSAN_OPTIONS=suppressions=${CMAKE_CURRENT_SOURCE_DIR}/leaks.supp:print_suppressions=0"
  "AIRY_PORTABLE=$<IF:$<BOOL:${AIRY_PORTABLE}>,ON,OFF>" PYTHONDONTWRITEBYTECODE=1)

function(airy_test name)
  add_test(NAME ${name} COMMAND ${ARGN})
  set_tests_properties(${name} PROPERTIES ENVIRONMENT "${environment}")
endfunction()

function(airy_unit_test name)
  add_executable(test_${name} unit/test_${name}.c unit/main.c)
  target_link_libraries(test_${name} PRIVATE PkgConfig::CHECK ${ARGN})
  airy_test(unit_${name} test_${name})
endfunction()

airy_unit_test(gauss airy_core airy_helpers)
airy_unit_test(element airy_core airy_helpers)
airy_unit_test(linalg airy_core airy_helpers)
airy_unit_test(system airy_core airy_helpers)
target_sources(test_system PRIVATE unit/grid.c)
if(feature_sources MATCHES "/ties/mortar.c")
  airy_unit_test(mortar airy_core airy_helpers)
  target_sources(test_mortar PRIVATE unit/grid.c)
endif()
airy_unit_test(spectrum airy_core airy_helpers)
airy_unit_test(scanner airy_core airy_helpers)
airy_unit_test(curve_samples airy_core airy_helpers)
airy_unit_test(msh_write airy_core airy_helpers)
airy_unit_test(io airy_core airy_helpers)
airy_unit_test(allocation airy_core airy_helpers -Wl,--wrap=malloc,--wrap=calloc,--wrap=realloc,--wrap=free)
airy_unit_test(api airy PkgConfig::AIRY_NEEDS Threads::Threads m)

airy_test(comma_locale localedef -i de_DE -f UTF-8 "${CMAKE_CURRENT_BINARY_DIR}/de_DE.UTF-8")
set_tests_properties(comma_locale PROPERTIES FIXTURES_SETUP locale)
set_tests_properties(unit_api PROPERTIES FIXTURES_REQUIRED locale
  ENVIRONMENT "${environment};LOCPATH=${CMAKE_CURRENT_BINARY_DIR}")

# This links only if the commands use nothing of the library but its public functions.
add_executable(airy_on_shared_library)
target_link_libraries(airy_on_shared_library PRIVATE airy_commands airy_base airy_helpers airy PkgConfig::AIRY_NEEDS
  Threads::Threads m)

add_executable(platform_host platform/host.c)
target_link_libraries(platform_host PRIVATE airy PkgConfig::AIRY_NEEDS Threads::Threads)
add_library(platform_shim MODULE platform/shim.c)
target_compile_definitions(platform_shim PRIVATE _GNU_SOURCE)
target_compile_options(platform_shim PRIVATE -fvisibility=default -fno-sanitize=all)
target_link_options(platform_shim PRIVATE -fno-sanitize=all)
target_link_libraries(platform_shim PRIVATE ${CMAKE_DL_LIBS})

airy_test(benchmarks airy_program check "${CMAKE_CURRENT_SOURCE_DIR}/benchmarks")
airy_test(examples airy_on_shared_library check "${PROJECT_SOURCE_DIR}/examples")

file(GLOB scripts CONFIGURE_DEPENDS cli/test_*.py)
foreach(script ${scripts})
  get_filename_component(name "${script}" NAME_WE)
  string(REPLACE "test_" "cli_" name ${name})
  # Packaging, the manual and other builds of OpenBLAS add nothing under a sanitizer. Nor do the long
  # sweeps of accuracy, whose paths the samples, the benchmarks and unit_allocation also take.
  if(NOT (AIRY_SANITIZE AND name MATCHES
      "install|docs|layout|blas|round_off|steps|curves|modelling|properties|released|recovery|family"))
    airy_test(${name} "${AIRY_PYTHON}" -m pytest -q -p no:cacheprovider "${script}")
  endif()
endforeach()

# The sanitizers would learn nothing from a test of the family's formulas and of its runner.
if(NOT AIRY_SANITIZE)
  airy_test(family_tools "${AIRY_PYTHON}" -m pytest -q -p no:cacheprovider
    "${CMAKE_CURRENT_SOURCE_DIR}/family/test_family_tools.py")
endif()

# These are slow, and have a command of their own: ./dev long.
if(NOT AIRY_SANITIZE)
  set_tests_properties(unit_allocation cli_install cli_layout cli_blas cli_family cli_laws cli_round_off
    family_tools PROPERTIES LABELS long)
endif()
set_tests_properties(unit_allocation PROPERTIES COST 1000)

cmake_minimum_required(VERSION 3.21)
project(airy VERSION 0.1.0 DESCRIPTION "2D linear-elastic finite-element solver" LANGUAGES C)

option(AIRY_TESTS "Build the tests, where Check is installed and no feature is left out" ${PROJECT_IS_TOP_LEVEL})
option(AIRY_WERROR "Treat warnings as errors" OFF)
option(AIRY_PORTABLE "Use only POSIX, as on systems other than Linux" OFF)
set(AIRY_SANITIZE "" CACHE STRING "Sanitizers to build with, such as address,undefined")
if(PROJECT_IS_TOP_LEVEL AND NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "The type of build" FORCE)
endif()

list(APPEND CMAKE_MODULE_PATH "${PROJECT_SOURCE_DIR}/cmake")
include(GNUInstallDirs)
find_package(Threads REQUIRED)
find_package(ZLIB REQUIRED)
find_package(CHOLMOD REQUIRED)
find_package(PkgConfig REQUIRED)
pkg_check_modules(AIRY_BLAS REQUIRED IMPORTED_TARGET openblas)
pkg_check_modules(AIRY_NEEDS REQUIRED IMPORTED_TARGET openblas yaml-0.1 muparser>=2.3.3 cairo)

set(CMAKE_C_STANDARD 11)
set(CMAKE_C_EXTENSIONS OFF)
set(CMAKE_C_VISIBILITY_PRESET hidden)
set(CMAKE_POSITION_INDEPENDENT_CODE ON)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
add_compile_definitions(AIRY_VERSION="${PROJECT_VERSION}")
if(AIRY_PORTABLE OR NOT CMAKE_SYSTEM_NAME STREQUAL "Linux")
  set(AIRY_PORTABLE ON)
  # The headers then hide their extensions, so a call that needs one does not compile.
  add_compile_definitions(AIRY_PORTABLE _XOPEN_SOURCE=700)
else()
  add_compile_definitions(_GNU_SOURCE)
endif()
add_compile_options(-Wall -Wextra -Wconversion -Wpedantic -fno-math-errno $<$<BOOL:${AIRY_WERROR}>:-Werror>)
include_directories("${PROJECT_SOURCE_DIR}" "${PROJECT_SOURCE_DIR}/solver/include")
if(AIRY_SANITIZE)
  add_compile_definitions(AIRY_SANITIZED)
  add_compile_options(-fsanitize=${AIRY_SANITIZE} -fno-sanitize-recover=all -fno-omit-frame-pointer)
  add_link_options(-fsanitize=${AIRY_SANITIZE})
  # The end of an empty list is NULL + 0, which clang counts as an overflow, and GCC does not.
  add_compile_options($<$<C_COMPILER_ID:Clang>:-fno-sanitize=pointer-overflow>)
endif()

include(Kernel)

# What else the commands need as well as the library.
airy_sources(helper_sources mesh/util columns names)
airy_sources(helper_sources solver/output/plot canvas)
airy_sources(helper_sources solver/platform destination lock outputs paths staging)
add_library(airy_helpers OBJECT ${helper_sources})
target_link_libraries(airy_helpers PUBLIC PkgConfig::AIRY_NEEDS)

# What changes the whole process stays out of the library.
file(GLOB cli_sources CONFIGURE_DEPENDS solver/cli/*.c solver/platform/program/*.c)
file(GLOB_RECURSE core_sources CONFIGURE_DEPENDS mesh/*.c solver/*.c)
list(REMOVE_ITEM core_sources ${base_sources} ${kernel_sources} ${helper_sources} ${cli_sources})
list(FILTER core_sources EXCLUDE REGEX "/solver/features/[^/]+/[^/]+$")
include(Features)
add_library(airy_core OBJECT ${core_sources} ${feature_sources})
target_link_libraries(airy_core PUBLIC PkgConfig::AIRY_NEEDS airy_kernel)

add_library(airy SHARED)
add_library(airy::airy ALIAS airy)
target_link_libraries(airy PRIVATE airy_core airy_helpers)
target_include_directories(airy INTERFACE
  $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/solver/include>
  $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>)
target_link_options(airy PRIVATE "LINKER:--version-script=${PROJECT_SOURCE_DIR}/cmake/exports.map")
set_target_properties(airy PROPERTIES VERSION ${PROJECT_VERSION} SOVERSION 0)

# The program holds its own copy of the library, so that it runs from wherever it is copied.
add_library(airy_commands OBJECT ${cli_sources})
target_link_libraries(airy_commands PUBLIC PkgConfig::AIRY_NEEDS ${CMAKE_DL_LIBS})
add_executable(airy_program)
target_link_libraries(airy_program PRIVATE airy_commands airy_core airy_helpers)
set_target_properties(airy_program PROPERTIES OUTPUT_NAME airy)

# Otherwise CMake pads RUNPATH with an empty entry, which the loader takes for the current folder.
set_target_properties(airy airy_program PROPERTIES BUILD_WITH_INSTALL_RPATH ON)

if(PROJECT_IS_TOP_LEVEL)
  include(cmake/Packaging.cmake)
endif()
if(AIRY_TESTS AND AIRY_FEATURES STREQUAL "all")
  enable_testing()
  add_subdirectory(tests)
endif()

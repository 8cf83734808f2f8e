# The kernel: read a .msh, integrate, assemble, apply boundary conditions, factor, recover stress, write VTK.
# Sets base_sources and kernel_sources.
function(airy_sources variable folder)
  list(TRANSFORM ARGN PREPEND "${PROJECT_SOURCE_DIR}/${folder}/")
  list(TRANSFORM ARGN APPEND ".c")
  set(${variable} ${${variable}} ${ARGN} PARENT_SCOPE)
endfunction()

# Memory, errors, files and the size of the machine, which the commands need as well as the library.
airy_sources(base_sources mesh/util arena characters encoding map report text)
airy_sources(base_sources solver/platform cgroup figures file machine)
add_library(airy_base OBJECT ${base_sources})

file(GLOB kernel_sources CONFIGURE_DEPENDS solver/fem/*/*.c solver/io/*.c solver/linalg/*.c)
list(FILTER kernel_sources EXCLUDE REGEX "/linalg/(basis|lanczos|sparse|spectrum)\\.c$") # eigenvalues
airy_sources(kernel_sources mesh cell draft finish locate mesh outline topology)
airy_sources(kernel_sources mesh/msh msh scanner version2 version4 reader)
airy_sources(kernel_sources solver/platform clock libraries parallel)
add_library(airy_kernel STATIC ${kernel_sources} $<TARGET_OBJECTS:airy_base>)
target_include_directories(airy_kernel INTERFACE "${PROJECT_SOURCE_DIR}")
# OpenBLAS comes first, so that CHOLMOD binds to it whatever the system's default BLAS.
target_link_libraries(airy_kernel PUBLIC PkgConfig::AIRY_BLAS SuiteSparse::CHOLMOD ZLIB::ZLIB Threads::Threads m)

add_executable(kernel_example examples/kernel/plate.c)
target_link_libraries(kernel_example PRIVATE airy_kernel)

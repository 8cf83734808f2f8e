# What "cmake --install" installs, and the Debian package that "cpack" makes of it.
include(CMakePackageConfigHelpers)
set(cmake_folder "${CMAKE_INSTALL_LIBDIR}/cmake/airy")

install(TARGETS airy_program)
install(TARGETS airy EXPORT airy)
install(DIRECTORY solver/include/airy TYPE INCLUDE)
install(EXPORT airy NAMESPACE airy:: FILE airyConfig.cmake DESTINATION "${cmake_folder}")
write_basic_package_version_file(airyConfigVersion.cmake COMPATIBILITY AnyNewerVersion)
install(FILES "${PROJECT_BINARY_DIR}/airyConfigVersion.cmake" DESTINATION "${cmake_folder}")

# Paths are relative to the file, so that it stays right under "--install --prefix".
file(RELATIVE_PATH pkgconfig_to_include "${CMAKE_INSTALL_FULL_LIBDIR}/pkgconfig" "${CMAKE_INSTALL_FULL_INCLUDEDIR}")
configure_file(packaging/airy.pc.in airy.pc @ONLY)
install(FILES "${PROJECT_BINARY_DIR}/airy.pc" DESTINATION "${CMAKE_INSTALL_LIBDIR}/pkgconfig")

install(FILES packaging/airy.1 DESTINATION "${CMAKE_INSTALL_MANDIR}/man1")
install(FILES packaging/airy.bash RENAME airy DESTINATION "${CMAKE_INSTALL_DATADIR}/bash-completion/completions")
install(FILES packaging/case.schema.json DESTINATION "${CMAKE_INSTALL_DATADIR}/airy")
install(DIRECTORY examples DESTINATION "${CMAKE_INSTALL_DATADIR}/airy" REGEX "\\.(vtu|pvd|csv|msh)$" EXCLUDE)
install(DIRECTORY docs/ TYPE DOC)
install(FILES LICENSE RENAME copyright TYPE DOC)

set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_CONTACT "The Airy contributors")
set(CPACK_PACKAGE_DESCRIPTION "Airy reads a Gmsh mesh, solves plane or axisymmetric elasticity with CHOLMOD,
estimates its error and writes VTK. This package has the program and the C library.")
set(CPACK_STRIP_FILES ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION science)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_RECOMMENDS "gmsh, fonts-dejavu-core")
set(CPACK_DEBIAN_PACKAGE_SUGGESTS paraview)
include(CPack)

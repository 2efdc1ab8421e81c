# What `cmake --install` and CPack make.

include(CMakePackageConfigHelpers)

file(RELATIVE_PATH bin_to_lib ${CMAKE_INSTALL_FULL_BINDIR} ${CMAKE_INSTALL_FULL_LIBDIR})
set_target_properties(uav-mec-scenario PROPERTIES EXCLUDE_FROM_ALL OFF INSTALL_RPATH "$ORIGIN/${bin_to_lib}")
set_target_properties(uav-mec uav-mec-scenario PROPERTIES INSTALL_RPATH_USE_LINK_PATH ON)
install(TARGETS uav-mec EXPORT uav-mec-targets PUBLIC_HEADER DESTINATION ${CMAKE_INSTALL_INCLUDEDIR}/ns3)
install(TARGETS uav-mec-scenario)
install(FILES LICENSE DESTINATION ${CMAKE_INSTALL_DOCDIR} RENAME copyright)

set(config_folder ${CMAKE_INSTALL_LIBDIR}/cmake/uav-mec)
install(EXPORT uav-mec-targets NAMESPACE uav-mec:: DESTINATION ${config_folder})
configure_file(tools/cmake/uav-mec-config.cmake.in uav-mec-config.cmake @ONLY)
write_basic_package_version_file(
  uav-mec-config-version.cmake VERSION ${UAV_MEC_VERSION} COMPATIBILITY SameMajorVersion
)
install(FILES ${PROJECT_BINARY_DIR}/uav-mec-config.cmake ${PROJECT_BINARY_DIR}/uav-mec-config-version.cmake
        DESTINATION ${config_folder}
)

set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_VERSION ${UAV_MEC_VERSION})
set(CPACK_PACKAGE_CONTACT "The uav-mec maintainers")
set(CPACK_PACKAGE_DESCRIPTION_SUMMARY "UAV edge computing at packet level, as an ns-3 module")
set(CPACK_PACKAGE_DESCRIPTION "The library, its headers and the program uav-mec-scenario.")
set(CPACK_STRIP_FILES ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION science)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
# For find_package: libns3-dev does not pull in all that its own CMake files name.
set(CPACK_DEBIAN_PACKAGE_DEPENDS "libns3-dev, ns3, libgsl-dev, libsqlite3-dev, libxml2-dev, python3-dev")
include(CPack)

# What `cmake --install` and the Debian package hold. All of it is public, so add with care.
include(CMakePackageConfigHelpers)
include(GNUInstallDirs)

set(config_folder ${CMAKE_INSTALL_LIBDIR}/cmake/fabsched)

install(TARGETS fabsched fabsched-server)
install(DIRECTORY ${PROJECT_SOURCE_DIR}/proto/ DESTINATION ${CMAKE_INSTALL_DATADIR}/fabsched/proto
        FILES_MATCHING PATTERN *.proto PATTERN service_config.json)

# Installed, "core/solver.h" is "fabsched/core/solver.h", which no other library's header can hide.
foreach(header clock.h options.h result.h solver.h
               model/findings.h model/limits.h model/problem.h model/schedule.h)
  set(source ${PROJECT_SOURCE_DIR}/core/${header})
  file(READ ${source} text)
  string(REPLACE "#include \"core/" "#include \"fabsched/core/" text "${text}")
  file(WRITE ${CMAKE_CURRENT_BINARY_DIR}/fabsched/core/${header} "${text}")
  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${source})
  cmake_path(GET header PARENT_PATH folder)
  install(FILES ${CMAKE_CURRENT_BINARY_DIR}/fabsched/core/${header}
          DESTINATION ${CMAKE_INSTALL_INCLUDEDIR}/fabsched/core/${folder})
endforeach()
install(DIRECTORY ${PROJECT_BINARY_DIR}/proto/fabsched TYPE INCLUDE FILES_MATCHING PATTERN *.pb.h)

foreach(name core messages proto)
  set_target_properties(fabsched_${name} PROPERTIES EXPORT_NAME ${name})
endforeach()
install(TARGETS fabsched_core EXPORT core INCLUDES DESTINATION ${CMAKE_INSTALL_INCLUDEDIR})
install(TARGETS fabsched_messages fabsched_proto EXPORT proto
        INCLUDES DESTINATION ${CMAKE_INSTALL_INCLUDEDIR})
foreach(component core proto)
  install(EXPORT ${component} FILE fabsched-${component}-targets.cmake NAMESPACE fabsched::
          DESTINATION ${config_folder})
endforeach()
write_basic_package_version_file(fabsched-config-version.cmake COMPATIBILITY SameMajorVersion)
install(FILES fabsched-config.cmake ${CMAKE_CURRENT_BINARY_DIR}/fabsched-config-version.cmake
        DESTINATION ${config_folder})

set(CPACK_GENERATOR DEB)
set(CPACK_STRIP_FILES ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_MAINTAINER "The fabsched project")
set(CPACK_DEBIAN_PACKAGE_SECTION science)
set(CPACK_DEBIAN_PACKAGE_DESCRIPTION
    "The server, the command line, the .proto files, and C++ libraries with a CMake package.")
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_DEPENDS tzdata)  # For --time-zone.
# Only programs that link the libraries need these.
set(CPACK_DEBIAN_PACKAGE_RECOMMENDS
    "coinor-libclp-dev, libabsl-dev, libgrpc++-dev, libprotobuf-dev, protobuf-compiler-grpc")
include(CPack)

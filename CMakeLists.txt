cmake_minimum_required(VERSION 3.25)

# The version is written once, in the manifests, since Kustomize could read it from nowhere else.
set(version_file deploy/kubernetes/base/kustomization.yaml)
file(STRINGS ${version_file} tag_line REGEX "newTag:")
string(REGEX MATCH "[0-9]+\\.[0-9]+\\.[0-9]+" version "${tag_line}")
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${version_file})

project(fabsched VERSION ${version} LANGUAGES C CXX
        DESCRIPTION "A gRPC service that schedules the batch machines of a wafer fab")

option(FABSCHED_BUILD_TESTS "Build the tests and benchmarks" ON)
option(FABSCHED_WARNINGS_AS_ERRORS "Fail the build on a compiler warning" OFF)
set(FABSCHED_SANITIZE "" CACHE STRING "A value for -fsanitize, such as address,undefined")

if(NOT CMAKE_BUILD_TYPE)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "The kind of build" FORCE)
endif()
set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_CXX_FLAGS_RELEASE "-O2 -DNDEBUG")
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/bin)

add_compile_options(-Wall -Wextra -Wshadow -Wno-sign-compare -Wno-missing-field-initializers)
if(FABSCHED_WARNINGS_AS_ERRORS)
  add_compile_options(-Werror)
endif()
if(FABSCHED_SANITIZE)
  add_compile_options(-fsanitize=${FABSCHED_SANITIZE} -fno-sanitize-recover=all
                      -fno-omit-frame-pointer)
  add_link_options(-fsanitize=${FABSCHED_SANITIZE})
endif()

find_program(FABSCHED_CCACHE ccache)
if(FABSCHED_CCACHE AND "${CMAKE_CXX_COMPILER_LAUNCHER}" MATCHES "^(ccache)?$")
  # With paths relative to the checkout, all checkouts share the cache. The tests' precompiled
  # headers need the sloppiness.
  set(CMAKE_CXX_COMPILER_LAUNCHER env CCACHE_BASEDIR=${PROJECT_SOURCE_DIR}
      CCACHE_SLOPPINESS=pch_defines,time_macros ${FABSCHED_CCACHE})
  add_compile_options(-fmacro-prefix-map=${PROJECT_SOURCE_DIR}/=)
endif()

include(CheckLinkerFlag)
check_linker_flag(CXX -fuse-ld=mold FABSCHED_HAS_MOLD)
if(FABSCHED_HAS_MOLD)
  add_link_options(-fuse-ld=mold)
endif()

find_package(Threads REQUIRED)
find_package(absl CONFIG REQUIRED)

add_subdirectory(core)
add_subdirectory(proto)
add_subdirectory(server)
add_subdirectory(client)
add_subdirectory(deploy/package)

if(FABSCHED_BUILD_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()

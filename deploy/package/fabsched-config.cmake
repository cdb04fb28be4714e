# find_package(fabsched [COMPONENTS core proto])
#
#   core   fabsched::core, the solver. It needs neither gRPC nor Protobuf.
#   proto  fabsched::proto, the gRPC stubs, and fabsched::messages, their messages alone.
include(CMakeFindDependencyMacro)

if(NOT fabsched_FIND_COMPONENTS)
  set(fabsched_FIND_COMPONENTS core proto)
endif()

foreach(_fabsched_component IN LISTS fabsched_FIND_COMPONENTS)
  if(_fabsched_component STREQUAL "core")
    find_dependency(Threads)
    find_dependency(absl CONFIG)
    include(${CMAKE_CURRENT_LIST_DIR}/fabsched-core-targets.cmake)
    set(fabsched_core_FOUND TRUE)
  elseif(_fabsched_component STREQUAL "proto")
    find_dependency(Protobuf)
    find_dependency(gRPC CONFIG)
    include(${CMAKE_CURRENT_LIST_DIR}/fabsched-proto-targets.cmake)
    set(fabsched_proto_FOUND TRUE)
  elseif(fabsched_FIND_REQUIRED_${_fabsched_component})
    set(fabsched_FOUND FALSE)
    set(fabsched_NOT_FOUND_MESSAGE "Its components are core and proto, not ${_fabsched_component}.")
    return()
  endif()
endforeach()

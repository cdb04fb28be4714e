find_package(Protobuf REQUIRED GLOBAL)
find_package(gRPC CONFIG REQUIRED GLOBAL)

# fabsched_proto_library(NAME ROOT folder PROTOS file... [GRPC])
# A library of the messages of the files under ROOT or, with GRPC, of their stubs.
function(fabsched_proto_library name)
  cmake_parse_arguments(ARG "GRPC" "ROOT" "PROTOS" ${ARGN})
  set(out ${CMAKE_CURRENT_BINARY_DIR})
  set(suffix .pb)
  set(generator --cpp_out=${out})
  if(ARG_GRPC)
    set(suffix .grpc.pb)
    set(generator --grpc_out=${out} --plugin=protoc-gen-grpc=$<TARGET_FILE:gRPC::grpc_cpp_plugin>)
  endif()
  list(TRANSFORM ARG_PROTOS PREPEND ${ARG_ROOT}/ OUTPUT_VARIABLE protos)
  list(TRANSFORM ARG_PROTOS REPLACE "^(.*)\\.proto$" "${out}/\\1${suffix}.cc" OUTPUT_VARIABLE sources)
  list(TRANSFORM sources REPLACE "\\.cc$" ".h" OUTPUT_VARIABLE headers)
  add_custom_command(
    OUTPUT ${sources} ${headers}
    COMMAND protobuf::protoc --proto_path=${ARG_ROOT} ${generator} ${protos}
    DEPENDS ${protos}
    COMMENT "Generating ${name}"
    VERBATIM)
  add_library(${name} STATIC ${sources})
  # Generated files reuse their static names, and their warnings are not ours to mend.
  set_target_properties(${name} PROPERTIES UNITY_BUILD OFF CXX_CLANG_TIDY "")
  target_include_directories(${name} SYSTEM PUBLIC $<BUILD_INTERFACE:${out}>)
  target_link_libraries(${name} PUBLIC protobuf::libprotobuf $<$<BOOL:${ARG_GRPC}>:gRPC::grpc++>)
endfunction()

# The messages alone, for code that makes no calls.
fabsched_proto_library(fabsched_messages ROOT ${CMAKE_CURRENT_SOURCE_DIR}
  PROTOS fabsched/v1/problem.proto fabsched/v1/schedule.proto fabsched/v1/scheduler_service.proto)

# The messages and the gRPC stubs.
fabsched_proto_library(fabsched_proto GRPC ROOT ${CMAKE_CURRENT_SOURCE_DIR}
  PROTOS fabsched/v1/scheduler_service.proto)
target_link_libraries(fabsched_proto PUBLIC fabsched_messages)

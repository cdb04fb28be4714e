# A project of its own, which builds against an installed fabsched.
cmake_minimum_required(VERSION 3.25)
project(fabsched_examples LANGUAGES C CXX)

find_package(fabsched 0.1 CONFIG REQUIRED)

add_executable(solve_here solve_here.cc)
target_link_libraries(solve_here PRIVATE fabsched::core)

add_executable(solve_remotely solve_remotely.cc)
target_link_libraries(solve_remotely PRIVATE fabsched::proto)

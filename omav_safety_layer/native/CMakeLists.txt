# Builds libomav_rcl.so if ROS 2 is sourced, and libomav_cyclone.so if Cyclone DDS 0.10 is installed.
cmake_minimum_required(VERSION 3.16)
project(omav_native C)

if(NOT CMAKE_BUILD_TYPE)
  set(CMAKE_BUILD_TYPE Release)
endif()

find_package(Threads REQUIRED)

function(add_transport name)
  add_library(${name} SHARED support.c ${ARGN})
  set_target_properties(${name} PROPERTIES C_STANDARD 11 C_VISIBILITY_PRESET hidden)
  target_compile_options(${name} PRIVATE -Wall -Wextra)
  target_link_options(${name} PRIVATE LINKER:--no-undefined)
  target_link_libraries(${name} PRIVATE Threads::Threads)
endfunction()

# ROS 2's CMake files need C++ to be enabled.
if(DEFINED ENV{AMENT_PREFIX_PATH})
  enable_language(CXX)
  find_package(rcl QUIET)
endif()
if(rcl_FOUND)
  add_transport(omav_rcl rcl/context.c rcl/endpoint.c rcl/exchange.c rcl/memory_limit.c rcl/type_support.c
    rcl/wait_set.c)
  target_link_libraries(omav_rcl PRIVATE rcl::rcl ${CMAKE_DL_LIBS})
endif()

# The interface for raw samples changes between Cyclone's minor versions.
option(OMAV_WITH_CYCLONE "Build the transport for computers without ROS 2" ON)
find_package(CycloneDDS QUIET)
if(OMAV_WITH_CYCLONE AND CycloneDDS_VERSION MATCHES "^0\\.10\\.")
  add_transport(omav_cyclone cyclone/context.c cyclone/endpoint.c cyclone/exchange.c cyclone/graph.c
    cyclone/raw_topic.c cyclone/wait_set.c)
  target_link_libraries(omav_cyclone PRIVATE CycloneDDS::ddsc)
endif()

if(NOT TARGET omav_rcl AND NOT TARGET omav_cyclone)
  message(FATAL_ERROR "No middleware found: source ROS 2, or install Cyclone DDS 0.10 (apt install cyclonedds-dev).")
endif()

cmake_minimum_required(VERSION 3.19)
project(rover_msgs)

find_package(ament_cmake REQUIRED)
find_package(rosidl_default_generators REQUIRED)
find_package(std_msgs REQUIRED)

execute_process(COMMAND msg2idl cmake OUTPUT_FILE ${CMAKE_BINARY_DIR}/msg2idl.cmake COMMAND_ERROR_IS_FATAL ANY)
include(${CMAKE_BINARY_DIR}/msg2idl.cmake)
msg2idl_generate_interfaces(${PROJECT_NAME} DEPENDENCIES std_msgs)

ament_export_dependencies(rosidl_default_runtime)
ament_package()

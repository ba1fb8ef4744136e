cmake_minimum_required(VERSION 3.22)
project(regression_test LANGUAGES CXX)

find_package(matsq 1 REQUIRED)

add_executable(regression_test main.cpp)
target_link_libraries(regression_test PRIVATE matsq::matsq)

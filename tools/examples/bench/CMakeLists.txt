cmake_minimum_required(VERSION 3.25)
project(kernels LANGUAGES CXX)

find_package(benchmark REQUIRED)
add_executable(kernels-benchmark kernels.cpp)
target_link_libraries(kernels-benchmark PRIVATE benchmark::benchmark)

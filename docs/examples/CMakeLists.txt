cmake_minimum_required(VERSION 3.22)
project(year C)

find_package(sunyear REQUIRED)
add_executable(year year.c)
target_link_libraries(year PRIVATE sunyear::sunyear)

# The same program with the library inside it.
add_executable(year_static year.c)
target_link_libraries(year_static PRIVATE sunyear::static)

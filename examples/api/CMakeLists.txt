# The examples of the C++ API. With realcert installed, this folder is a project of its own.
cmake_minimum_required(VERSION 3.25)
project(realcert_examples LANGUAGES CXX)

if(NOT TARGET realcert::realcert)
  find_package(realcert 0.1 REQUIRED)
endif()
find_package(Threads REQUIRED)

foreach(name terms scopes values integers elimination optimum incremental_cad stage certificates cancellation threads)
  add_executable(example-${name} ${name}.cpp)
  target_link_libraries(example-${name} PRIVATE realcert::realcert Threads::Threads)
endforeach()

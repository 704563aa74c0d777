find_package(GTest REQUIRED)
include(GoogleTest)

file(GLOB support_sources CONFIGURE_DEPENDS support/*.cpp)
add_library(realcert_test_support STATIC ${support_sources})
target_link_libraries(realcert_test_support PUBLIC realcert_frontends)

file(GLOB_RECURSE test_sources CONFIGURE_DEPENDS *_test.cpp)
add_executable(realcert-tests ${test_sources})
target_link_libraries(realcert-tests PRIVATE realcert_test_support GTest::gmock_main)
# The work is in the libraries, and unoptimised tests compile several times faster.
target_compile_options(realcert-tests PRIVATE -O0)
target_compile_definitions(realcert-tests PRIVATE
  REALCERT_SOURCE_DIR="${PROJECT_SOURCE_DIR}" REALCERT_BIN_DIR="${CMAKE_RUNTIME_OUTPUT_DIRECTORY}")
add_dependencies(realcert-tests realcert realcert-check realcert-own-stage)
gtest_discover_tests(realcert-tests DISCOVERY_TIMEOUT 60)

add_executable(realcert-random tools/random_main.cpp)
target_link_libraries(realcert-random PRIVATE realcert_test_support)

find_package(benchmark)
if(benchmark_FOUND)
  add_executable(realcert-bench-algebra EXCLUDE_FROM_ALL tools/algebra_bench.cpp)
  target_link_libraries(realcert-bench-algebra PRIVATE realcert_test_support benchmark::benchmark_main)
endif()

find_package(Python3 REQUIRED COMPONENTS Interpreter)
add_test(NAME LeanReadBack
  COMMAND Python3::Interpreter -B ${CMAKE_CURRENT_SOURCE_DIR}/frontends/lean/readback_test.py
    ${CMAKE_RUNTIME_OUTPUT_DIRECTORY})

# It starts first, since HOL Light takes a minute or two to load.
add_test(NAME HolLight
  COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/frontends/hol_light/run ${CMAKE_RUNTIME_OUTPUT_DIRECTORY})
set_tests_properties(HolLight PROPERTIES COST 1000 TIMEOUT 1200)

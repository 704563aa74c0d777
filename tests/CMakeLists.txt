find_package(GTest REQUIRED)
include(GoogleTest)

file(GLOB support_sources CONFIGURE_DEPENDS support/*.cpp)
add_library(realcert_test_support STATIC ${support_sources})
target_link_libraries(realcert_test_support PUBLIC realcert_frontends)
realcert_unite(realcert_test_support)

file(GLOB_RECURSE test_sources CONFIGURE_DEPENDS *_test.cpp)
list(FILTER test_sources EXCLUDE REGEX "/api_test\\.cpp$")
add_executable(realcert-tests ${test_sources})
target_link_libraries(realcert-tests PRIVATE realcert_test_support GTest::gmock_main)
realcert_unite(realcert-tests)
# The work is in the libraries, and unoptimised tests compile several times faster.
target_compile_options(realcert-tests PRIVATE -O0)
target_compile_definitions(realcert-tests PRIVATE
  REALCERT_SOURCE_DIR="${PROJECT_SOURCE_DIR}" REALCERT_BIN_DIR="${CMAKE_RUNTIME_OUTPUT_DIRECTORY}")
add_dependencies(realcert-tests realcert realcert-check realcert-random realcert-own-stage)
gtest_discover_tests(realcert-tests DISCOVERY_TIMEOUT 60 NO_PRETTY_VALUES)

add_executable(realcert-api-tests frontends/api_test.cpp)
target_link_libraries(realcert-api-tests PRIVATE realcert::realcert GTest::gmock_main ${CMAKE_DL_LIBS})
target_compile_options(realcert-api-tests PRIVATE -O0)
gtest_discover_tests(realcert-api-tests DISCOVERY_TIMEOUT 60)

add_executable(realcert-random tools/random_main.cpp)
target_link_libraries(realcert-random PRIVATE realcert_test_support)

add_executable(realcert-forge mutation/forge_main.cpp mutation/draft.cpp mutation/false_lemmas.cpp)
target_link_libraries(realcert-forge PRIVATE realcert_test_support)

# fuzz/fuzz.py builds these with Clang. Here they only keep compiling.
file(GLOB fuzz_sources CONFIGURE_DEPENDS fuzz/*.cpp)
add_library(realcert_fuzz_targets OBJECT ${fuzz_sources})
target_link_libraries(realcert_fuzz_targets PRIVATE realcert_frontends)
target_compile_options(realcert_fuzz_targets PRIVATE -O0)

# The files that can make mistakes are compiled again, and take the place of those in the library.
add_executable(realcert-faulty mutation/faults.cpp ${fallible_sources})
target_compile_definitions(realcert-faulty PRIVATE REALCERT_FAULTS)
target_link_libraries(realcert-faulty PRIVATE realcert_cli)

find_package(benchmark QUIET)
if(benchmark_FOUND)
  add_executable(realcert-bench-algebra EXCLUDE_FROM_ALL bench/algebra_bench.cpp)
  target_link_libraries(realcert-bench-algebra PRIVATE realcert_test_support benchmark::benchmark_main)
endif()

find_package(Python3 REQUIRED COMPONENTS Interpreter)
function(tool_test name file)
  add_test(NAME ${name} COMMAND Python3::Interpreter -B ${CMAKE_CURRENT_SOURCE_DIR}/${file} ${ARGN})
  set_tests_properties(${name} PROPERTIES ENVIRONMENT PYTHONPATH=${CMAKE_CURRENT_SOURCE_DIR}/tools)
endfunction()
set(bin --bin ${CMAKE_RUNTIME_OUTPUT_DIRECTORY})
tool_test(Forgeries mutation/forgeries.py --count 30000 ${bin})
tool_test(FaultyProvers mutation/faulty_provers.py --count 400 ${bin})
tool_test(OwnCertificates differential/own_certificates.py --count 1500 --timeout 0.2 ${bin})
tool_test(Shrinking differential/shrinking_test.py)

# It is skipped without the package's own dependencies, which `./dev clients` installs.
if(TARGET realcert_python)
  add_test(NAME Python COMMAND sh -c "\"$0\" -c 'import sympy, gmpy2, flint' || exit 77; exec \"$0\" -B \"$1\""
    ${Python_EXECUTABLE} ${CMAKE_CURRENT_SOURCE_DIR}/frontends/python/package_test.py)
  set_tests_properties(Python PROPERTIES SKIP_RETURN_CODE 77
    ENVIRONMENT PYTHONPATH=${PROJECT_BINARY_DIR}/python:${PROJECT_BINARY_DIR}/sympy)
endif()

# These are skipped unless `lake` is on PATH.
foreach(part Build Files Exports Random Forgeries Use)
  tool_test(Lean.${part} frontends/lean/core_test.py ${CMAKE_RUNTIME_OUTPUT_DIRECTORY} ${part})
  set(role FIXTURES_REQUIRED)
  if(part STREQUAL Build)
    set(role FIXTURES_SETUP)
  endif()
  set_tests_properties(Lean.${part} PROPERTIES ${role} lean SKIP_RETURN_CODE 77)
endforeach()

function(product_test name file)
  add_test(NAME ${name}
    COMMAND Python3::Interpreter -B ${CMAKE_CURRENT_SOURCE_DIR}/product/${file}_test.py
      ${PROJECT_BINARY_DIR} ${ARGN})
  set_tests_properties(${name} PROPERTIES SKIP_RETURN_CODE 77)
endfunction()
product_test(Includes includes)
product_test(Manual manual)
product_test(Clients.PySmt pysmt)
product_test(Clients.Z3Py z3py)
product_test(Clients.Why3 why3)
foreach(way deb clone find_package fetch_content pip checker_alone)
  product_test(Install.${way} install Install.test_${way})
endforeach()
# With a cold ccache, these build everything again.
set_tests_properties(Install.clone Install.fetch_content Install.pip PROPERTIES TIMEOUT 1800)
# Each of these writes the list of installed files.
set_tests_properties(Install.deb Install.find_package Clients.Why3 PROPERTIES RESOURCE_LOCK install)

# It starts first, since HOL Light takes a minute or two to load.
add_test(NAME HolLight
  COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/frontends/hol_light/run ${CMAKE_RUNTIME_OUTPUT_DIRECTORY})
set_tests_properties(HolLight PROPERTIES COST 1000 TIMEOUT 1200)

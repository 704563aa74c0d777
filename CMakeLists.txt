cmake_minimum_required(VERSION 3.25)
project(realcert VERSION 0.1.0 LANGUAGES CXX
  DESCRIPTION "Decision procedure for real arithmetic, with certificates")

option(REALCERT_TESTS "Build the tests" ${PROJECT_IS_TOP_LEVEL})
option(REALCERT_INSTALL "Add install rules" ${PROJECT_IS_TOP_LEVEL})
option(REALCERT_WERROR "Treat warnings as errors" OFF)

if(PROJECT_IS_TOP_LEVEL AND NOT CMAKE_BUILD_TYPE)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
endif()
set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
# The same objects serve the executables and the shared library, which exports the API alone.
set(CMAKE_POSITION_INDEPENDENT_CODE ON)
set(CMAKE_CXX_VISIBILITY_PRESET hidden)
set(CMAKE_VISIBILITY_INLINES_HIDDEN ON)
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/bin)

include(GNUInstallDirs)
include(cmake/Dependencies.cmake)

add_library(realcert_options INTERFACE)
target_include_directories(realcert_options INTERFACE ${PROJECT_SOURCE_DIR})
target_compile_options(realcert_options INTERFACE
  -Wall -Wextra -Wpedantic -Wconversion
  # GCC 12 reports overlapping copies inside std::string concatenation that cannot happen.
  $<$<CXX_COMPILER_ID:GNU>:-Wno-restrict>
  # Clang's -Wconversion would take in changes of sign, which GCC's leaves out.
  -Wno-sign-conversion
  $<$<BOOL:${REALCERT_WERROR}>:-Werror>)

# The trusted code. It links GMP and nothing else.
file(GLOB checker_sources CONFIGURE_DEPENDS certs/checker/*.cpp)
list(FILTER checker_sources EXCLUDE REGEX "/main\\.cpp$")
add_library(realcert_checker STATIC ${checker_sources})
target_link_libraries(realcert_checker PUBLIC realcert_options GMP::gmpxx)

add_executable(realcert-check certs/checker/main.cpp)
target_link_libraries(realcert-check PRIVATE realcert_checker)

file(GLOB_RECURSE kernel_sources CONFIGURE_DEPENDS kernel/*.cpp certs/stream/*.cpp)
add_library(realcert_kernel STATIC ${kernel_sources})
target_link_libraries(realcert_kernel PUBLIC realcert_options FLINT::flint Threads::Threads
  PRIVATE Eigen3::Eigen)
# Eigen would choose its blocks by the processor's caches, and round differently on each.
set_source_files_properties(kernel/algebra/matrices/sdp.cpp PROPERTIES
  COMPILE_DEFINITIONS "EIGEN_NO_CPUID;EIGEN_MPL2_ONLY;EIGEN_NO_DEBUG")

file(GLOB join_sources CONFIGURE_DEPENDS certs/join/*.cpp)
add_library(realcert_join STATIC ${join_sources})
target_link_libraries(realcert_join PUBLIC realcert_checker)

# The page is compiled in, as a string.
set(page_sources ${PROJECT_SOURCE_DIR}/certs/audit/page.html ${PROJECT_SOURCE_DIR}/certs/audit/picture.js)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${page_sources})
file(READ certs/audit/page.html page)
file(READ certs/audit/picture.js picture)
string(REPLACE "/*PICTURE*/" "${picture}" page "${page}")
file(CONFIGURE OUTPUT generated/page.inc CONTENT "R\"page(@page@)page\"" @ONLY)
file(GLOB audit_sources CONFIGURE_DEPENDS certs/audit/*.cpp)
add_library(realcert_audit STATIC ${audit_sources})
target_include_directories(realcert_audit PRIVATE ${PROJECT_BINARY_DIR}/generated)
target_link_libraries(realcert_audit PUBLIC realcert_join fmt::fmt nlohmann_json::nlohmann_json)

# So is the library that exported scripts carry, in the order in which it loads.
set(hol_light_library "")
foreach(part rules digits polynomials ring analysis simple_roots zeros spaces walls points cells replay)
  set(part_source ${PROJECT_SOURCE_DIR}/frontends/hol_light/realcert_${part}.ml)
  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${part_source})
  file(READ ${part_source} part_text)
  string(APPEND hol_light_library "R\"library(${part_text}\n)library\",\n")
endforeach()
file(CONFIGURE OUTPUT generated/hol_light_library.inc CONTENT "@hol_light_library@" @ONLY)
file(GLOB_RECURSE replay_sources CONFIGURE_DEPENDS certs/replay/*.cpp)
add_library(realcert_replay STATIC ${replay_sources})
target_include_directories(realcert_replay PRIVATE ${PROJECT_BINARY_DIR}/generated)
target_link_libraries(realcert_replay PUBLIC realcert_join realcert_kernel)

file(GLOB frontend_sources CONFIGURE_DEPENDS
  frontends/text/*.cpp frontends/driver/*.cpp frontends/smtlib/*.cpp frontends/infix/*.cpp
  frontends/cad/*.cpp frontends/assistants/*.cpp)
add_library(realcert_frontends STATIC ${frontend_sources})
target_link_libraries(realcert_frontends PUBLIC realcert_kernel realcert_audit realcert_replay)
target_compile_definitions(realcert_frontends PRIVATE REALCERT_VERSION="${PROJECT_VERSION}")

file(GLOB cli_sources CONFIGURE_DEPENDS frontends/cli/*.cpp)
add_library(realcert_cli OBJECT ${cli_sources})
target_link_libraries(realcert_cli PUBLIC realcert_frontends PRIVATE CLI11::CLI11)
add_executable(realcert)
target_link_libraries(realcert PRIVATE realcert_cli)

# The C++ API. Its users need no other library's headers.
file(GLOB api_sources CONFIGURE_DEPENDS frontends/api/*.cpp)
file(GLOB api_headers CONFIGURE_DEPENDS frontends/api/include/realcert/*.hpp)
add_library(realcert_api OBJECT ${api_sources})
target_include_directories(realcert_api PUBLIC frontends/api/include)
target_link_libraries(realcert_api PUBLIC realcert_frontends ${CMAKE_DL_LIBS})
add_library(realcert_library SHARED)
add_library(realcert::realcert ALIAS realcert_library)
target_sources(realcert_library PUBLIC FILE_SET HEADERS BASE_DIRS frontends/api/include FILES ${api_headers})
target_compile_features(realcert_library PUBLIC cxx_std_20)
target_link_libraries(realcert_library PRIVATE realcert_api)
set_target_properties(realcert_library PROPERTIES OUTPUT_NAME realcert EXPORT_NAME realcert
  VERSION ${PROJECT_VERSION} SOVERSION ${PROJECT_VERSION_MAJOR})
# It starts the program as its helper.
add_dependencies(realcert_library realcert)
file(RELATIVE_PATH bin_from_lib ${CMAKE_INSTALL_FULL_LIBDIR} ${CMAKE_INSTALL_FULL_BINDIR})
target_compile_definitions(realcert_api PRIVATE REALCERT_BIN_FROM_LIB="${bin_from_lib}")
# A thread that is past its limit may still be on its way out, so it must never be unloaded.
target_link_options(realcert_library PRIVATE $<$<PLATFORM_ID:Linux>:LINKER:-z,nodelete>)

include(cmake/Unity.cmake)
if(SKBUILD OR REALCERT_TESTS)
  include(cmake/Python.cmake)
endif()
if(REALCERT_INSTALL)
  include(cmake/Install.cmake)
endif()
if(REALCERT_TESTS)
  add_subdirectory(examples/api)
  add_executable(realcert-own-stage examples/programs/own_stage.cpp)
  target_link_libraries(realcert-own-stage PRIVATE realcert_frontends)
  enable_testing()
  add_subdirectory(tests)
endif()

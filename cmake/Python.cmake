# The Python package. pip builds it by pyproject.toml. Any other build that finds pybind11 puts one
# together in python/, for the tests.
if(SKBUILD)
  set(need REQUIRED)
else()
  set(need QUIET)
  # The first on PATH, whose pip installs what the tests need.
  set(Python_FIND_STRATEGY LOCATION)
  set(Python_FIND_UNVERSIONED_NAMES FIRST)
endif()
find_package(Python ${need} COMPONENTS Interpreter Development.Module)
if(Python_Development.Module_FOUND)
  find_package(pybind11 2.10 CONFIG ${need})
endif()
if(NOT pybind11_FOUND)
  return()
endif()

# The API is linked in, so that the package needs no library of realcert's.
set(package ${PROJECT_BINARY_DIR}/python/realcert)
Python_add_library(realcert_python MODULE WITH_SOABI frontends/python/native.cpp frontends/python/terms.cpp)
target_link_libraries(realcert_python PRIVATE realcert_api pybind11::headers)
target_link_options(realcert_python PRIVATE $<$<PLATFORM_ID:Linux>:LINKER:-z,nodelete>)
set_target_properties(realcert_python PROPERTIES OUTPUT_NAME _native LIBRARY_OUTPUT_DIRECTORY ${package})
# It starts the program as its helper, from bin/ beside it.
add_dependencies(realcert_python realcert)

if(SKBUILD)
  install(TARGETS realcert_python LIBRARY DESTINATION realcert COMPONENT python)
  install(TARGETS realcert RUNTIME DESTINATION realcert/bin COMPONENT python)
  install(TARGETS realcert realcert-check RUNTIME DESTINATION ${SKBUILD_SCRIPTS_DIR} COMPONENT python)
  return()
endif()
file(GLOB package_files CONFIGURE_DEPENDS frontends/python/realcert/*.py* frontends/python/realcert/py.typed)
file(MAKE_DIRECTORY ${package})
foreach(path IN LISTS package_files CMAKE_RUNTIME_OUTPUT_DIRECTORY)
  cmake_path(GET path FILENAME name)
  file(CREATE_LINK ${path} ${package}/${name} SYMBOLIC)
endforeach()

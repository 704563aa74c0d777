# Most of a file's time goes to the standard headers, so the files of a folder are compiled as one.
# Their private names must then differ.
option(REALCERT_UNITY "Compile each folder as one file: quicker at first, slower after an edit" ON)

# realcert-faulty puts its own builds in place of these.
set(fallible_sources algebra/roots/sample cells/demands cells/projection
  methods/intervals/box methods/intervals/contractor)
list(TRANSFORM fallible_sources REPLACE "(.+)" "${PROJECT_SOURCE_DIR}/kernel/\\1.cpp")

# Eigen is slow to compile. The last two bring in enumerators that clash with their neighbours'.
set(lone_sources ${fallible_sources} ${PROJECT_SOURCE_DIR}/kernel/algebra/matrices/sdp.cpp
  ${PROJECT_SOURCE_DIR}/certs/replay/calculus/proof.cpp ${PROJECT_SOURCE_DIR}/certs/replay/lean/tactics.cpp)

# CMake's own UNITY_BUILD writes absolute paths, with which ccache shares nothing between checkouts.
function(realcert_unite target)
  if(NOT REALCERT_UNITY)
    return()
  endif()
  get_target_property(sources ${target} SOURCES)
  set(units "")
  foreach(source IN LISTS sources)
    if(source IN_LIST lone_sources)
      list(APPEND units ${source})
      continue()
    endif()
    cmake_path(RELATIVE_PATH source BASE_DIRECTORY ${PROJECT_SOURCE_DIR})
    cmake_path(GET source PARENT_PATH folder)
    string(APPEND text_${folder} "#include \"${source}\"\n")
    list(APPEND folders ${folder})
  endforeach()
  list(REMOVE_DUPLICATES folders)
  foreach(folder IN LISTS folders)
    string(MAKE_C_IDENTIFIER ${folder} name)
    file(CONFIGURE OUTPUT ${PROJECT_BINARY_DIR}/unity/${name}.cpp CONTENT "${text_${folder}}")
    list(APPEND units ${PROJECT_BINARY_DIR}/unity/${name}.cpp)
  endforeach()
  set_target_properties(${target} PROPERTIES SOURCES "${units}")
  # GCC takes an included source for a header, in which private types would be a mistake.
  target_compile_options(${target} PRIVATE $<$<CXX_COMPILER_ID:GNU>:-Wno-subobject-linkage>)
endfunction()

foreach(part kernel join audit replay frontends cli api)
  realcert_unite(realcert_${part})
endforeach()

find_package(Threads REQUIRED)
find_package(fmt REQUIRED)
find_package(CLI11 REQUIRED)
find_package(nlohmann_json REQUIRED)

find_path(GMP_INCLUDE_DIR gmpxx.h REQUIRED)
find_library(GMP_LIBRARY gmp REQUIRED)
find_library(GMPXX_LIBRARY gmpxx REQUIRED)
add_library(GMP::gmpxx INTERFACE IMPORTED)
target_include_directories(GMP::gmpxx INTERFACE ${GMP_INCLUDE_DIR})
target_link_libraries(GMP::gmpxx INTERFACE ${GMPXX_LIBRARY} ${GMP_LIBRARY})

find_path(FLINT_INCLUDE_DIR flint/flint.h REQUIRED)
find_library(FLINT_LIBRARY flint REQUIRED)
add_library(FLINT::flint INTERFACE IMPORTED)
target_include_directories(FLINT::flint INTERFACE ${FLINT_INCLUDE_DIR})
# Before FLINT 3, Arb is a library of its own.
if(NOT EXISTS ${FLINT_INCLUDE_DIR}/flint/arb.h)
  find_library(ARB_LIBRARY NAMES flint-arb arb REQUIRED)
  target_link_libraries(FLINT::flint INTERFACE ${ARB_LIBRARY})
endif()
target_link_libraries(FLINT::flint INTERFACE ${FLINT_LIBRARY} ${GMP_LIBRARY})

find_path(CSDP_INCLUDE_DIR csdp/declarations.h REQUIRED)
find_library(CSDP_LIBRARY NAMES libsdp.a sdp REQUIRED)
find_library(CSDP_SHARED_LIBRARY sdp REQUIRED)
find_package(LAPACK REQUIRED)
set(sdp_for_libraries ${CSDP_SHARED_LIBRARY} ${LAPACK_LIBRARIES})

# Programs link Debian's reference BLAS and LAPACK statically where they exist. A threaded BLAS would
# add milliseconds to every start, and its rounding would differ from one processor to the next.
find_library(REFERENCE_LAPACK liblapack.a PATHS /usr/lib/${CMAKE_LIBRARY_ARCHITECTURE}/lapack NO_DEFAULT_PATH)
find_library(REFERENCE_BLAS libblas.a PATHS /usr/lib/${CMAKE_LIBRARY_ARCHITECTURE}/blas NO_DEFAULT_PATH)
set(sdp_for_programs ${CSDP_LIBRARY} ${LAPACK_LIBRARIES})
if(REFERENCE_LAPACK AND REFERENCE_BLAS)
  set(sdp_for_programs ${CSDP_LIBRARY} ${REFERENCE_LAPACK} ${REFERENCE_BLAS} -l:libgfortran.so.5)
endif()

add_library(CSDP::sdp INTERFACE IMPORTED)
target_include_directories(CSDP::sdp INTERFACE ${CSDP_INCLUDE_DIR})
target_link_libraries(CSDP::sdp INTERFACE
  "$<IF:$<STREQUAL:$<TARGET_PROPERTY:TYPE>,SHARED_LIBRARY>,${sdp_for_libraries},${sdp_for_programs}>")

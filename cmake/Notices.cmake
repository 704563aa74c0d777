# The notices of the libraries whose code is inside the programs, as Debian's packages state them.
# They are those of the very versions that are linked.
set(notices ${PROJECT_BINARY_DIR}/copyright)
file(READ ${PROJECT_SOURCE_DIR}/LICENSE own_licence)
file(WRITE ${notices} "realcert\n\n${own_licence}
The programs hold code of the libraries below, each under its own licence. Eigen is unchanged, and is
under the Mozilla Public License 2.0. Its source is at https://gitlab.com/libeigen/eigen, and in
Debian's source package eigen3.
")

set(missing_notices "")
function(realcert_notice library package)
  set(source /usr/share/doc/${package}/copyright)
  if(EXISTS ${source})
    file(READ ${source} text)
  else()
    set(text "Its notice comes with the library, and must go with any copy of these programs.\n")
    set(missing_notices ${missing_notices} ${source} PARENT_SCOPE)
  endif()
  string(REPEAT "=" 80 rule)
  file(APPEND ${notices} "\n${rule}\n${library}\n\n${text}")
endfunction()
realcert_notice("Eigen" libeigen3-dev)
realcert_notice("CLI11" libcli11-dev)
realcert_notice("fmt" libfmt-dev)
realcert_notice("JSON for Modern C++" nlohmann-json3-dev)
install(FILES ${notices} TYPE DOC)

# No package is made without them.
set(CPACK_PROJECT_CONFIG_FILE ${PROJECT_BINARY_DIR}/notices_check.cmake)
file(WRITE ${CPACK_PROJECT_CONFIG_FILE} "")
if(missing_notices)
  file(WRITE ${CPACK_PROJECT_CONFIG_FILE}
    "message(FATAL_ERROR \"A package needs these notices: ${missing_notices}\")\n")
endif()

# What `cmake --install` and the Debian package hold.
include(CMakePackageConfigHelpers)

install(TARGETS realcert realcert-check)
install(TARGETS realcert_library EXPORT realcert FILE_SET HEADERS)

set(package_folder ${CMAKE_INSTALL_LIBDIR}/cmake/realcert)
install(EXPORT realcert NAMESPACE realcert:: FILE realcertConfig.cmake DESTINATION ${package_folder})
write_basic_package_version_file(realcertConfigVersion.cmake COMPATIBILITY AnyNewerVersion)
install(FILES ${PROJECT_BINARY_DIR}/realcertConfigVersion.cmake DESTINATION ${package_folder})

set(data ${CMAKE_INSTALL_DATADIR})
install(DIRECTORY frontends/hol_light frontends/lean DESTINATION ${data}/realcert
  PATTERN .lake EXCLUDE PATTERN lake-manifest.json EXCLUDE)
install(FILES README.md LICENSE TYPE DOC)
install(DIRECTORY docs examples TYPE DOC)
include(${CMAKE_CURRENT_LIST_DIR}/Notices.cmake)

# Why3 needs absolute paths. So there is one configuration for the build folder, and one is written
# at installation, when the prefix is known.
set(why3_drivers ${PROJECT_SOURCE_DIR}/frontends/why3)
set(why3_program ${CMAKE_RUNTIME_OUTPUT_DIRECTORY}/realcert)
configure_file(frontends/why3/realcert.conf.in why3/realcert.conf @ONLY)
install(DIRECTORY frontends/why3 DESTINATION ${data}/realcert PATTERN *.in EXCLUDE)
string(CONFIGURE [[
  set(realcert_VERSION @PROJECT_VERSION@)
  set(why3_drivers "@data@/realcert/why3")
  set(why3_program "@CMAKE_INSTALL_BINDIR@/realcert")
  get_filename_component(prefix "${CMAKE_INSTALL_PREFIX}" ABSOLUTE)
  cmake_path(ABSOLUTE_PATH why3_drivers BASE_DIRECTORY "${prefix}")
  cmake_path(ABSOLUTE_PATH why3_program BASE_DIRECTORY "${prefix}")
  configure_file("@why3_drivers@/realcert.conf.in" "$ENV{DESTDIR}${why3_drivers}/realcert.conf" @ONLY)
  list(APPEND CMAKE_INSTALL_MANIFEST_FILES "${why3_drivers}/realcert.conf")
]] write_why3_configuration @ONLY)
install(CODE "${write_why3_configuration}")

# The program prints its own man page and completions.
set(manuals ${PROJECT_BINARY_DIR}/manuals)
function(realcert_manual name destination)
  add_custom_command(OUTPUT ${manuals}/${name} DEPENDS realcert
    COMMAND ${CMAKE_COMMAND} -E make_directory ${manuals}
    COMMAND realcert ${ARGN} > ${manuals}/${name})
  target_sources(realcert_manuals PRIVATE ${manuals}/${name})
  install(FILES ${manuals}/${name} DESTINATION ${destination})
endfunction()
add_custom_target(realcert_manuals ALL)
realcert_manual(realcert.1 ${CMAKE_INSTALL_MANDIR}/man1 --man-page)
realcert_manual(realcert ${data}/bash-completion/completions --completion bash)
realcert_manual(_realcert ${data}/zsh/vendor-completions --completion zsh)
realcert_manual(realcert.fish ${data}/fish/vendor_completions.d --completion fish)
install(FILES frontends/cli/share/realcert-check.1 DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
install(FILES frontends/cli/share/realcert-check.bash DESTINATION ${data}/bash-completion/completions)

if(PROJECT_IS_TOP_LEVEL)
  set(CPACK_GENERATOR DEB)
  set(CPACK_PACKAGE_CONTACT "The realcert authors")
  set(CPACK_PACKAGE_DESCRIPTION "It decides polynomial equations, inequalities and quantifiers over the real
numbers. A small independent checker verifies each answer, and HOL Light or
Lean replays it.")
  set(CPACK_STRIP_FILES ON)
  set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
  set(CPACK_DEBIAN_PACKAGE_SECTION math)
  set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
  set(CPACK_DEBIAN_PACKAGE_GENERATE_SHLIBS ON)
  set(CPACK_DEBIAN_PACKAGE_SUGGESTS "hol-light, parallel, why3")
  include(CPack)
endif()

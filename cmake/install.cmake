# The programs with their man pages, the libraries as a CMake package, and a .deb of it all.
include(GNUInstallDirs)
include(CMakePackageConfigHelpers)

set(programs stab-check)
set(parts common checker)
if(NOT STABCERT_CHECKER_ONLY)
  list(APPEND programs stab)
  list(APPEND parts prover)
endif()

foreach(program IN LISTS programs)
  install(TARGETS ${program})
  install(FILES man/${program}.1 DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
endforeach()
install(FILES LICENSE README.md DESTINATION ${CMAKE_INSTALL_DOCDIR})
install(DIRECTORY docs DESTINATION ${CMAKE_INSTALL_DOCDIR})

set(headers ${CMAKE_INSTALL_INCLUDEDIR}/stabcert)
foreach(part IN LISTS parts)
  add_library(stabcert::${part} ALIAS stabcert_${part})
  set_target_properties(stabcert_${part} PROPERTIES EXPORT_NAME ${part})
  install(TARGETS stabcert_${part} EXPORT stabcert INCLUDES DESTINATION ${headers})
  install(DIRECTORY ${part} DESTINATION ${headers}
          FILES_MATCHING PATTERN "*.hpp" PATTERN cli EXCLUDE PATTERN verified EXCLUDE)
endforeach()

if(NOT STABCERT_CHECKER_ONLY)
  install(FILES include/stabcert.hpp DESTINATION ${headers})
endif()

set(package ${CMAKE_INSTALL_LIBDIR}/cmake/stabcert)
install(EXPORT stabcert FILE stabcert-targets.cmake NAMESPACE stabcert:: DESTINATION ${package})
write_basic_package_version_file(stabcert-config-version.cmake COMPATIBILITY SameMajorVersion)
install(FILES cmake/stabcert-config.cmake ${PROJECT_BINARY_DIR}/stabcert-config-version.cmake
        DESTINATION ${package})

if(PROJECT_IS_TOP_LEVEL)
  set(CPACK_GENERATOR DEB)
  set(CPACK_PACKAGE_CONTACT "The stabcert authors")
  set(CPACK_PACKAGE_DESCRIPTION "stab decides schemata of formulas and writes certificates.
stab-check verifies them, for one value of the parameter or for all.")
  set(CPACK_STRIP_FILES ON)
  set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
  set(CPACK_DEBIAN_PACKAGE_SECTION math)
  set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
  if(STABCERT_CHECKER_ONLY)
    set(CPACK_PACKAGE_NAME stabcert-checker)
    set(CPACK_DEBIAN_PACKAGE_CONFLICTS stabcert)
  else()
    set(CPACK_DEBIAN_PACKAGE_DEPENDS libz3-4)  # loaded at run time, so dpkg-shlibdeps misses it
    set(CPACK_DEBIAN_PACKAGE_SUGGESTS graphviz)
  endif()
  include(CPack)
endif()

# Programs written against release 1.0 include headers that have moved since. Each line of
# moved.txt becomes a header of the old name, which includes the new ones and the aliases here.
set(forwarders ${CMAKE_CURRENT_BINARY_DIR}/include)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS moved.txt)
file(STRINGS moved.txt lines REGEX "^[a-z]")
foreach(line IN LISTS lines)
  string(REPLACE " " ";" homes "${line}")
  list(POP_FRONT homes old)
  string(REGEX MATCH "^[a-z]+" part ${old})
  if(TARGET stabcert_${part})
    list(TRANSFORM homes REPLACE ".+" "#include \"\\0\"\n")
    string(JOIN "" includes ${homes})
    file(CONFIGURE OUTPUT ${forwarders}/${old}
         CONTENT "// A header of release 1.0, which has moved.\n#pragma once\n\n${includes}")
  endif()
endforeach()
file(MAKE_DIRECTORY ${forwarders})

target_include_directories(stabcert_common INTERFACE $<BUILD_INTERFACE:${forwarders}>)
install(DIRECTORY ${forwarders}/ DESTINATION ${headers})
install(DIRECTORY . DESTINATION ${headers}/compat FILES_MATCHING PATTERN "*.hpp")

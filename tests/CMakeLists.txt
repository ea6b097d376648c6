# Tests are found by name. In a folder tests/F, the *_test.cpp files and the other sources beside
# them make the doctest program F_tests, and each *_test.py is a script that finds stab and
# stab-check on its PATH. A folder that needs more has a CMakeLists.txt of its own.
find_package(doctest 2.4 REQUIRED)
# The system's interpreter comes first, because it sees the system's packages.
find_program(STABCERT_PYTHON python3 HINTS /usr/bin REQUIRED)

add_library(test_main STATIC main.cpp)
target_link_libraries(test_main PUBLIC doctest::doctest)

file(GLOB support_sources CONFIGURE_DEPENDS support/*.cpp)
add_library(test_support STATIC ${support_sources})
target_link_libraries(test_support PUBLIC stabcert_prover doctest::doctest)
target_compile_definitions(test_support PUBLIC STABCERT_SOURCE_DIR="${PROJECT_SOURCE_DIR}")
compile_by_folder(test_support)

function(add_suite name)
  add_test(NAME ${name} COMMAND ${ARGN})
  set(environment PATH=path_list_prepend:${CMAKE_RUNTIME_OUTPUT_DIRECTORY}
                  PYTHONDONTWRITEBYTECODE=set:1)
  set(seconds 900)
  if(STABCERT_SANITIZE)
    set(seconds 1800)
    # Recording who allocated each block took half of the time. The checks need two frames of it;
    # for the whole stack in a report, run the program outside ctest.
    list(APPEND environment STABCERT_SANITIZE=set:1
         ASAN_OPTIONS=set:malloc_context_size=2:allocator_release_to_os_interval_ms=-1)
  endif()
  set_tests_properties(${name} PROPERTIES TIMEOUT ${seconds}
                       ENVIRONMENT_MODIFICATION "${environment}")
endfunction()

file(GLOB folders CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} *)
foreach(folder IN LISTS folders)
  file(GLOB suites CONFIGURE_DEPENDS ${folder}/*_test.cpp)
  if(suites)
    file(GLOB sources CONFIGURE_DEPENDS ${folder}/*.cpp)
    add_executable(${folder}_tests ${sources})
    target_link_libraries(${folder}_tests PRIVATE test_main test_support)
    compile_by_folder(${folder}_tests)
    add_suite(${folder} ${folder}_tests)
  endif()

  file(GLOB scripts CONFIGURE_DEPENDS ${folder}/*_test.py)
  foreach(script IN LISTS scripts)
    cmake_path(GET script STEM stem)
    add_suite(${folder}/${stem} ${STABCERT_PYTHON} ${script})
  endforeach()

  if(EXISTS ${CMAKE_CURRENT_SOURCE_DIR}/${folder}/CMakeLists.txt)
    add_subdirectory(${folder})
  endif()
endforeach()

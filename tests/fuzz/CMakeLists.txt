# A libFuzzer target for each reader. What they call is compiled again, with coverage and
# sanitizers.
option(STABCERT_FUZZ "Build the fuzzers; needs Clang" OFF)
if(NOT STABCERT_FUZZ)
  return()
endif()

set(reading ${prover_sources})
list(FILTER reading INCLUDE REGEX "/prover/(base|lint|translate)/")
add_library(fuzzed STATIC ${common_sources} ${checker_sources} ${reading})
target_include_directories(fuzzed PUBLIC ${PROJECT_SOURCE_DIR})
target_link_libraries(fuzzed PUBLIC nlohmann_json::nlohmann_json)
target_compile_options(fuzzed PUBLIC -O1 -gline-tables-only -D_GLIBCXX_ASSERTIONS
                       -fsanitize=fuzzer-no-link,address,undefined -fno-sanitize-recover=all)
compile_by_folder(fuzzed)

add_custom_target(fuzzers)
file(GLOB drivers CONFIGURE_DEPENDS *.cpp)
foreach(driver IN LISTS drivers)
  cmake_path(GET driver STEM reader)
  add_executable(fuzz_${reader} ${driver})
  target_link_libraries(fuzz_${reader} PRIVATE fuzzed)
  target_link_options(fuzz_${reader} PRIVATE -fsanitize=fuzzer,address,undefined)
  add_dependencies(fuzzers fuzz_${reader})
endforeach()

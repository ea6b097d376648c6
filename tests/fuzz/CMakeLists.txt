# libFuzzer targets. They compile the trusted base again, with coverage and sanitizers.
option(STABCERT_FUZZ "Build the fuzzers; needs Clang" OFF)
if(NOT STABCERT_FUZZ)
  return()
endif()

add_library(fuzzed STATIC ${common_sources} ${checker_sources})
target_include_directories(fuzzed PUBLIC ${PROJECT_SOURCE_DIR})
target_link_libraries(fuzzed PUBLIC nlohmann_json::nlohmann_json)
target_compile_options(fuzzed PUBLIC -O1 -gline-tables-only -D_GLIBCXX_ASSERTIONS
                       -fsanitize=fuzzer-no-link,address,undefined -fno-sanitize-recover=all)

foreach(reader schema certificate)
  add_executable(fuzz_${reader} ${reader}.cpp)
  target_link_libraries(fuzz_${reader} PRIVATE fuzzed)
  target_link_options(fuzz_${reader} PRIVATE -fsanitize=fuzzer,address,undefined)
endforeach()

cmake_minimum_required(VERSION 3.22)
project(stabcert VERSION 1.1.0 LANGUAGES CXX
        DESCRIPTION "Prover and checker for schemata of formulas")

option(STABCERT_CHECKER_ONLY "Build stab-check alone, without prover/ and Z3" OFF)
option(STABCERT_TESTS "Build the tests" ${PROJECT_IS_TOP_LEVEL})
option(STABCERT_WERROR "Make warnings errors" OFF)
option(STABCERT_SANITIZE "Build with AddressSanitizer and UndefinedBehaviorSanitizer" OFF)
if(NOT EXISTS ${PROJECT_SOURCE_DIR}/prover)
  set(STABCERT_CHECKER_ONLY ON)
endif()

include(cmake/flags.cmake)
find_package(nlohmann_json 3.11 REQUIRED)
find_package(CLI11 2.1 REQUIRED)

# The trusted base.
file(GLOB_RECURSE common_sources CONFIGURE_DEPENDS common/*.cpp)
add_library(stabcert_common STATIC ${common_sources})
target_include_directories(stabcert_common PUBLIC $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}>)
target_compile_features(stabcert_common PUBLIC cxx_std_20)
compile_by_folder(stabcert_common)
target_link_libraries(stabcert_common PUBLIC $<BUILD_INTERFACE:nlohmann_json::nlohmann_json>)

file(GLOB_RECURSE checker_sources CONFIGURE_DEPENDS checker/*.cpp)
list(FILTER checker_sources EXCLUDE REGEX "/main\\.cpp$")
add_library(stabcert_checker STATIC ${checker_sources})
target_link_libraries(stabcert_checker PUBLIC stabcert_common)
compile_by_folder(stabcert_checker)

add_program(stab-check checker/ui/main.cpp)
target_link_libraries(stab-check PRIVATE stabcert_checker)
compile_by_folder(stab-check)

if(NOT STABCERT_CHECKER_ONLY)
  include(cmake/prover.cmake)
  if(STABCERT_TESTS)
    enable_testing()
    add_subdirectory(tests)
  endif()
endif()

include(cmake/install.cmake)
add_subdirectory(compat)

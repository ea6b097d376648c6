cmake_minimum_required(VERSION 3.22)
project(stabcert VERSION 1.0.0 LANGUAGES CXX
        DESCRIPTION "Prover and checker for schemata of formulas")

if(NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "The kind of build" FORCE)
endif()
set(CMAKE_CXX_FLAGS_RELEASE "-O2 -DNDEBUG")
set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/bin)
add_compile_options(-Wall -Wextra -Wconversion -Wno-missing-field-initializers)

find_package(nlohmann_json 3.11 REQUIRED)
find_package(CLI11 2.1 REQUIRED)

file(GLOB common_sources CONFIGURE_DEPENDS common/*.cpp)
add_library(stabcert_common STATIC ${common_sources})
target_include_directories(stabcert_common PUBLIC $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}>)

file(GLOB checker_sources CONFIGURE_DEPENDS checker/*.cpp)
list(FILTER checker_sources EXCLUDE REGEX "/main.cpp$")
if(checker_sources)
  add_library(stabcert_checker STATIC ${checker_sources})
  target_link_libraries(stabcert_checker PUBLIC stabcert_common)
endif()

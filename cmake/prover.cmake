find_package(Threads REQUIRED)
# Z3 is loaded when a schema needs it, so the build takes only its headers.
find_path(Z3_INCLUDE_DIR z3.h PATH_SUFFIXES z3 REQUIRED)
# SHA-256, from libmd. The static library costs nothing at start-up.
find_path(LIBMD_INCLUDE_DIR sha2.h REQUIRED)
find_library(LIBMD_LIBRARY NAMES libmd.a md REQUIRED)

file(GLOB_RECURSE prover_sources CONFIGURE_DEPENDS prover/*.cpp)
file(GLOB cli_sources CONFIGURE_DEPENDS prover/cli/*.cpp)
list(REMOVE_ITEM prover_sources ${cli_sources})

add_library(stabcert_prover STATIC ${prover_sources})
target_include_directories(stabcert_prover SYSTEM PUBLIC $<BUILD_INTERFACE:${Z3_INCLUDE_DIR}>)
target_link_libraries(stabcert_prover PUBLIC stabcert_checker Threads::Threads ${CMAKE_DL_LIBS})
target_include_directories(stabcert_prover PUBLIC $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include>)
compile_by_folder(stabcert_prover)

add_program(stab ${cli_sources})
target_include_directories(stab SYSTEM PRIVATE ${LIBMD_INCLUDE_DIR})
target_link_libraries(stab PRIVATE stabcert_prover ${LIBMD_LIBRARY})
# Relocating the program at each start took a twentieth of a small proof. The checker, which is
# given other people's certificates, keeps the system's default.
target_link_options(stab PRIVATE -no-pie)
compile_by_folder(stab)

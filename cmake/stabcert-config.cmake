# Defines stabcert::common, stabcert::checker and, unless only the checker was installed,
# stabcert::prover.
include(CMakeFindDependencyMacro)
find_dependency(Threads)
include(${CMAKE_CURRENT_LIST_DIR}/stabcert-targets.cmake)

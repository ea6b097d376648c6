add_executable(stab-axioms axioms.cpp)
target_link_libraries(stab-axioms PRIVATE stabcert_common)

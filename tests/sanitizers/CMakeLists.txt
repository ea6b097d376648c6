# With the options that the suites run under, the sanitizers still find each kind of fault.
if(NOT STABCERT_SANITIZE)
  return()
endif()

add_executable(faulty faulty.cpp)
foreach(fault "detected memory leaks" "heap-use-after-free" "signed integer overflow")
  string(MAKE_C_IDENTIFIER ${fault} name)
  add_suite(sanitizers/${name} faulty ${name})
  set_tests_properties(sanitizers/${name} PROPERTIES PASS_REGULAR_EXPRESSION ${fault})
endforeach()

if(NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "The kind of build" FORCE)
endif()
set(CMAKE_CXX_FLAGS_RELEASE "-O2 -DNDEBUG")
set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_CXX_SCAN_FOR_MODULES OFF)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
set(CMAKE_OPTIMIZE_DEPENDENCIES ON)  # a static library need not wait for another
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/bin)

add_compile_options(-Wall -Wextra -Wconversion -Wno-missing-field-initializers)
# GCC would collect its garbage several times in each unit. This lets it wait for 600 MB.
add_compile_options($<$<CXX_COMPILER_ID:GNU>:--param=ggc-min-heapsize=600000>)
if(STABCERT_WERROR)
  add_compile_options(-Werror)
endif()
if(STABCERT_SANITIZE)
  add_compile_options(-fsanitize=address,undefined -fno-sanitize-recover=all -D_GLIBCXX_ASSERTIONS)
  # The tests start thousands of processes, and each would relocate the sanitizers' tables.
  add_compile_options(-fno-pie)
  add_link_options(-fsanitize=address,undefined -no-pie
                   "$<$<CXX_COMPILER_ID:GNU>:-static-libasan;-static-libubsan>")
endif()

# On a small problem, loading the shared C++ library would take longer than the proof.
function(add_program name)
  add_executable(${name} ${ARGN})
  target_compile_definitions(${name} PRIVATE STABCERT_VERSION="${PROJECT_VERSION}")
  target_link_libraries(${name} PRIVATE CLI11::CLI11)
  if(NOT STABCERT_SANITIZE)
    target_link_options(${name} PRIVATE -static-libstdc++ -static-libgcc
                        LINKER:--as-needed,--gc-sections,--exclude-libs,ALL)
  endif()
endfunction()

# Most of a file's compile time goes into the standard headers and their templates, so the sources
# of one folder and its subfolders are compiled as one unit, and the prover's small folders share
# two. Names in anonymous namespaces are thus unique to a unit.
set(STABCERT_APART "" CACHE STRING "Folders to compile file by file, while you work in them")
function(compile_by_folder target)
  set_target_properties(${target} PROPERTIES UNITY_BUILD ON UNITY_BUILD_MODE GROUP)
  get_target_property(sources ${target} SOURCES)
  foreach(source IN LISTS sources)
    cmake_path(ABSOLUTE_PATH source)
    cmake_path(RELATIVE_PATH source BASE_DIRECTORY ${PROJECT_SOURCE_DIR} OUTPUT_VARIABLE path)
    string(REGEX MATCH "^(prover/|tests/)?[^/]+" folder ${path})
    # The files with CLI11 take as long as a folder, seldom change, and gain nothing from -O2.
    if(source MATCHES "(main|arguments)\\.cpp$")
      set_source_files_properties(${source} PROPERTIES COMPILE_OPTIONS $<$<CONFIG:Release>:-O1>)
    elseif(NOT folder IN_LIST STABCERT_APART)
      string(REGEX REPLACE "^prover/(base|lint|translate|sat|core)$" tools unit ${folder})
      string(REGEX REPLACE "^prover/(clausal|reduce|tableau|extract|ic3|driver)$" search unit ${unit})
      string(MAKE_C_IDENTIFIER ${unit} group)
      set_source_files_properties(${source} PROPERTIES UNITY_GROUP ${group})
    endif()
  endforeach()
endfunction()

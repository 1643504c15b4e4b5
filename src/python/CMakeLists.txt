# The Python module: for a wheel, or in build/python if this Python has nanobind.
find_package(Python 3.10 QUIET COMPONENTS Interpreter Development.Module ${SKBUILD_SABI_COMPONENT})
if(SKBUILD)
  yevick_require(Python_FOUND python3-dev)
elseif(NOT Python_FOUND)
  return()
endif()
execute_process(COMMAND "${Python_EXECUTABLE}" -m nanobind --cmake_dir OUTPUT_VARIABLE nanobind_ROOT
                OUTPUT_STRIP_TRAILING_WHITESPACE ERROR_QUIET)
if(NOT nanobind_ROOT AND NOT SKBUILD)
  return()
endif()
find_package(nanobind CONFIG REQUIRED)

set(CMAKE_UNITY_BUILD OFF) # nanobind's own sources are not written for it
# STABLE_ABI takes effect only in a wheel, and only from Python 3.12 on.
nanobind_add_module(_core STABLE_ABI NB_SUPPRESS_WARNINGS bindings.cpp callbacks.cpp
                    interpreter.cpp model.cpp positions.cpp simulation.cpp)
get_target_property(nanobind_library _core LINK_LIBRARIES) # its name depends on the ABI
target_compile_options(${nanobind_library} PRIVATE -w)
target_link_libraries(_core PRIVATE yevick_core)
target_compile_definitions(_core PRIVATE YEVICK_VERSION="${PROJECT_VERSION}")

if(SKBUILD)
  list(TRANSFORM YEVICK_TOOLS PREPEND yevick- OUTPUT_VARIABLE tools)
  install(TARGETS _core DESTINATION yevick)
  install(TARGETS ${tools} DESTINATION "${SKBUILD_SCRIPTS_DIR}")
  return()
endif()

set(package "${PROJECT_BINARY_DIR}/python/yevick")
set_target_properties(_core PROPERTIES LIBRARY_OUTPUT_DIRECTORY "${package}")
file(MAKE_DIRECTORY "${package}")
file(GLOB parts CONFIGURE_DEPENDS yevick/*.py yevick/*.pyi yevick/py.typed yevick/compare
     yevick/_files yevick/_measurement yevick/_fitting yevick/_inversion yevick/_positions
     yevick/plugins)
foreach(part IN LISTS parts)
  cmake_path(GET part FILENAME name)
  file(CREATE_LINK "${part}" "${package}/${name}" SYMBOLIC)
endforeach()

function(add_launcher tool module)
  configure_file(launcher.in yevick-${tool} @ONLY)
  set(launcher "${CMAKE_RUNTIME_OUTPUT_DIRECTORY}/yevick-${tool}")
  add_custom_command(OUTPUT "${launcher}" DEPENDS _core "${CMAKE_CURRENT_BINARY_DIR}/yevick-${tool}"
                     COMMAND "${CMAKE_COMMAND}" -E copy yevick-${tool} "${launcher}" VERBATIM)
  add_custom_target(${tool} ALL DEPENDS "${launcher}")
  add_dependencies(tools ${tool})
endfunction()
add_launcher(compare yevick.compare)
add_launcher(invert yevick.compare.invert)
add_launcher(measure yevick.compare.measure)

# yevick_core has everything, and is linked into the tools and the Python module. The installed
# library yevick has the same code, and exports only what the public headers declare.
file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
set(dependencies Eigen3::Eigen Boost::headers yevick_mpfr muparser::muparser Threads::Threads
                 nlohmann_json::nlohmann_json)

# Embeds the two tables, and lists the functions that the entries of the catalogue name.
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS catalogue/catalogue.json
             closures/real_discs.json)
file(READ closures/real_discs.json real_discs)
file(READ catalogue/catalogue.json catalogue)
foreach(kind potentials closures)
  string(JSON count LENGTH "${catalogue}" ${kind})
  math(EXPR last "${count} - 1")
  foreach(n RANGE ${last})
    string(JSON function GET "${catalogue}" ${kind} ${n} function)
    string(APPEND ${kind} "${function}, ")
  endforeach()
endforeach()
configure_file(catalogue/embedded.hpp.in catalogue/embedded.hpp @ONLY)

add_library(yevick_core STATIC ${sources})
target_include_directories(yevick_core PUBLIC "${PROJECT_SOURCE_DIR}/src"
                                              "${PROJECT_BINARY_DIR}/src")
# Eigen then refuses to compile any of its parts that are under another licence.
target_compile_definitions(yevick_core PRIVATE EIGEN_MPL2_ONLY)
target_link_libraries(yevick_core PRIVATE ${dependencies})

if(NOT SKBUILD)
  add_library(yevick SHARED $<TARGET_OBJECTS:yevick_core>)
  add_library(yevick::yevick ALIAS yevick)
  target_link_libraries(yevick PRIVATE ${dependencies})
  target_compile_features(yevick PUBLIC cxx_std_20)
  target_include_directories(yevick INTERFACE "$<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/src>")
  # A minor release may add fields to State, so programs must be compiled against their release.
  set_target_properties(yevick PROPERTIES LINKER_LANGUAGE CXX VERSION ${PROJECT_VERSION}
                                          SOVERSION ${PROJECT_VERSION_MAJOR}.${PROJECT_VERSION_MINOR})
endif()

find_package(Catch2 QUIET)
yevick_require(Catch2_FOUND catch2)

file(GLOB sources CONFIGURE_DEPENDS test_*.cpp)
add_executable(unit-tests ${sources})
set_target_properties(unit-tests PROPERTIES RUNTIME_OUTPUT_DIRECTORY "${CMAKE_CURRENT_BINARY_DIR}")
target_compile_definitions(unit-tests PRIVATE TEST_DATA="${PROJECT_SOURCE_DIR}/tests/data")
# The time goes into the library, and the tests compile three times faster so.
target_compile_options(unit-tests PRIVATE -O0)
target_link_libraries(unit-tests PRIVATE yevick_cli Boost::headers Catch2::Catch2WithMain)

include(Catch)
catch_discover_tests(unit-tests)

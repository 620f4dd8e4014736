file(GLOB sources CONFIGURE_DEPENDS *.c)
add_executable(grafik-fuzz ${sources})
target_link_libraries(grafik-fuzz PRIVATE solve render PkgConfig::MODEL_LIBS)
target_link_options(grafik-fuzz PRIVATE -fsanitize=fuzzer)

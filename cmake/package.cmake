# What `cmake --install` puts in place, and the .deb that CPack makes of it.
install(TARGETS grafik)
install(DIRECTORY samples DESTINATION ${CMAKE_INSTALL_DATADIR}/grafik)
install(DIRECTORY docs/ DESTINATION ${CMAKE_INSTALL_DOCDIR})
install(FILES packaging/copyright DESTINATION ${CMAKE_INSTALL_DOCDIR})
install(FILES packaging/grafik.bash RENAME grafik
        DESTINATION ${CMAKE_INSTALL_DATADIR}/bash-completion/completions)
install(FILES packaging/grafik.zsh RENAME _grafik
        DESTINATION ${CMAKE_INSTALL_DATADIR}/zsh/vendor-completions)

add_custom_command(OUTPUT grafik.1.gz DEPENDS packaging/grafik.1
                   COMMAND gzip -9nc ${PROJECT_SOURCE_DIR}/packaging/grafik.1 > grafik.1.gz)
add_custom_target(manual ALL DEPENDS grafik.1.gz)
install(FILES ${PROJECT_BINARY_DIR}/grafik.1.gz DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)

set(CPACK_GENERATOR DEB)
set(CPACK_STRIP_FILES ON)
set(CPACK_PACKAGE_CONTACT "The grafik maintainers")
set(CPACK_PACKAGE_DESCRIPTION_SUMMARY "terminal planner for rosters, shifts and schedules")
set(CPACK_PACKAGE_DESCRIPTION "Edits a plan as tables, solves it as you type, draws it, and prints it.")
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION misc)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_DEPENDS "tzdata, fonts-dejavu-core")
include(CPack)

# What is installed beside the libraries and headers, and the packages that CPack makes of it all.
include(CMakePackageConfigHelpers)

set(package_dir "${CMAKE_INSTALL_LIBDIR}/cmake/fgen")
install(EXPORT fgen NAMESPACE fgen:: FILE fgenTargets.cmake DESTINATION "${package_dir}")
install(DIRECTORY cmake/ DESTINATION "${package_dir}"
        REGEX "/(Library\\.cmake|Package\\.cmake|fgenConfig\\.cmake\\.in|fgen\\.pc\\.in)$" EXCLUDE)
configure_file(cmake/fgenConfig.cmake.in package/fgenConfig.cmake @ONLY)
write_basic_package_version_file("${PROJECT_BINARY_DIR}/package/fgenConfigVersion.cmake"
                                 COMPATIBILITY SameMinorVersion)
install(FILES "${PROJECT_BINARY_DIR}/package/fgenConfig.cmake"
              "${PROJECT_BINARY_DIR}/package/fgenConfigVersion.cmake" DESTINATION "${package_dir}")

# Paths are relative to the file itself, so that the package can be moved.
cmake_path(RELATIVE_PATH CMAKE_INSTALL_PREFIX BASE_DIRECTORY "${CMAKE_INSTALL_FULL_LIBDIR}/pkgconfig"
           OUTPUT_VARIABLE pc_to_prefix)
cmake_path(RELATIVE_PATH CMAKE_INSTALL_FULL_INCLUDEDIR BASE_DIRECTORY "${CMAKE_INSTALL_PREFIX}"
           OUTPUT_VARIABLE prefix_to_include)
get_target_property(pc_link_flags fgen_fuzzer INTERFACE_LINK_OPTIONS)
list(JOIN pc_link_flags " " pc_link_flags)
configure_file(cmake/fgen.pc.in package/fgen.pc @ONLY)
install(FILES "${PROJECT_BINARY_DIR}/package/fgen.pc" DESTINATION "${CMAKE_INSTALL_LIBDIR}/pkgconfig")

install(FILES LICENSE DESTINATION "${CMAKE_INSTALL_DOCDIR}")
install(FILES fgen/grammar/unicode/LICENSE DESTINATION "${CMAKE_INSTALL_DOCDIR}" RENAME LICENSE.unicode)
install(FILES README.md DESTINATION "${CMAKE_INSTALL_DOCDIR}" OPTIONAL)
install(DIRECTORY corrections DESTINATION "${CMAKE_INSTALL_DATADIR}/fgen")
# fgen-build compiles these again, with its caller's flags.
install(PROGRAMS scripts/fgen-build DESTINATION "${CMAKE_INSTALL_BINDIR}")
set(source_dir "${CMAKE_INSTALL_DATADIR}/fgen/source")
install(FILES CMakeLists.txt LICENSE DESTINATION "${source_dir}")
install(PROGRAMS scripts/fgen-build DESTINATION "${source_dir}/scripts")
install(DIRECTORY cli cmake corpora corrections crashes engines fgen mutators
        DESTINATION "${source_dir}" REGEX "/corpora/[^./]+$" EXCLUDE)
install(DIRECTORY docs DESTINATION "${CMAKE_INSTALL_DOCDIR}" OPTIONAL)

if(PROJECT_IS_TOP_LEVEL)
  set(CPACK_GENERATOR TGZ DEB)
  set(CPACK_PACKAGE_CONTACT "The fgen project" CACHE STRING "The maintainer that packages name")
  set(CPACK_RESOURCE_FILE_LICENSE "${PROJECT_SOURCE_DIR}/LICENSE")
  set(CPACK_STRIP_FILES ON)
  set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
  set(CPACK_DEBIAN_PACKAGE_SECTION libdevel)
  set(CPACK_DEBIAN_PACKAGE_DEPENDS "libc6, libstdc++6")
  set(CPACK_DEBIAN_PACKAGE_RECOMMENDS "clang, libclang-rt-dev, cmake")
  set(CPACK_DEBIAN_PACKAGE_SUGGESTS "libgtest-dev, libprotobuf-dev, pkg-config")
  set(CPACK_SOURCE_GENERATOR TGZ)
  set(CPACK_SOURCE_IGNORE_FILES "/\\.git/" "^${PROJECT_SOURCE_DIR}/build/")
  set(CPACK_VERBATIM_VARIABLES ON)
  include(CPack)
endif()

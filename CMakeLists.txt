# Builds the library with cargo, and installs or packages it. See docs/install.md.

cmake_minimum_required(VERSION 3.21...3.25)

if(CMAKE_CURRENT_SOURCE_DIR STREQUAL CMAKE_CURRENT_BINARY_DIR)
    message(FATAL_ERROR "A build in the source folder would overwrite the Makefile. "
                        "Remove CMakeCache.txt and CMakeFiles, and run `cmake -B build`.")
endif()

include(bindings/cmake/metadata.cmake)
project(bipenum VERSION ${bipenum_crate_version} DESCRIPTION "${bipenum_description}" LANGUAGES C)

option(BIPENUM_READERS "Include the readers of graph files" ON)
option(BIPENUM_INSTALL "Add bipenum's install rules" ${PROJECT_IS_TOP_LEVEL})
option(BIPENUM_PKG_CONFIG_RPATH "Have pkg-config's flags tell programs where the library is" ON)
set(BIPENUM_CARGO_PROFILE release CACHE STRING "Cargo's profile: release or dev")
set(BIPENUM_CARGO_TARGET_DIR "${PROJECT_BINARY_DIR}/cargo" CACHE PATH "Where cargo builds")
set(BIPENUM_RUST_TARGET "" CACHE STRING "Rust's target triple, when it is not the host's")

include(bindings/cmake/platform.cmake)
include(bindings/cmake/cargo.cmake)
if(BIPENUM_INSTALL)
    include(bindings/cmake/install.cmake)
    if(PROJECT_IS_TOP_LEVEL)
        include(bindings/cmake/package.cmake)
    endif()
endif()

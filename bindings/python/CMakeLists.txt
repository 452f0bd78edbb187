# Puts the shared library and the licences in the wheel. scikit-build-core runs it.

cmake_minimum_required(VERSION 3.21...3.25)
project(bipenum_python LANGUAGES C)

add_subdirectory(../.. library)

# The loader takes any name, so one serves every system.
install(FILES $<TARGET_FILE:bipenum::bipenum> DESTINATION bipenum RENAME libbipenum.so)
install(FILES ../../LICENSE-APACHE ../../LICENSE-MIT ../licences/THIRD-PARTY.txt
        DESTINATION "${SKBUILD_METADATA_DIR}/licenses")

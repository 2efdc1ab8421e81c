# Stand-ins for the macros of an ns-3 tree, so that the same lists build against an installed ns-3.

if(NOT CMAKE_BUILD_TYPE)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
endif()
option(UAV_MEC_SANITIZE "Build with AddressSanitizer and UBSan" OFF)
option(UAV_MEC_UNITY "Compile the library's files in batches, which is several times as fast" ON)
set(UAV_MEC_BATCH 23 CACHE STRING "Files in a batch. More take less work, but more memory and fewer cores.")

include(GNUInstallDirs)
include(${CMAKE_CURRENT_LIST_DIR}/batch.cmake)
include(${CMAKE_CURRENT_LIST_DIR}/find-ns3.cmake)
string(REGEX MATCH "^3\\.[0-9]+(\\.[1-9][0-9]*)?" NS3_VER "${ns3_VERSION}")
if(NS3_VER VERSION_GREATER_EQUAL 3.46)
  set(CMAKE_CXX_STANDARD 23)
elseif(NS3_VER VERSION_GREATER_EQUAL 3.41)
  set(CMAKE_CXX_STANDARD 20)
else()
  set(CMAKE_CXX_STANDARD 17)
endif()
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/bin)
set(CMAKE_LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/lib)
# The same sources then give the same programs in any folder, which studies rely on.
set(CMAKE_BUILD_RPATH_USE_ORIGIN ON)
add_compile_options(-ffile-prefix-map=${PROJECT_SOURCE_DIR}=. -Wall -Wextra -Wno-unused-parameter)
# As ns-3 does. From C++20 on, GCC 12 warns falsely of overlap in std::string.
add_compile_options("$<$<CXX_COMPILER_ID:GNU>:-fno-semantic-interposition;-Wno-restrict>")
if(UAV_MEC_SANITIZE)
  add_compile_options(-fsanitize=address,undefined -fno-sanitize-recover=all -fno-omit-frame-pointer)
  add_link_options(-fsanitize=address,undefined)
endif()
set(HIGHLIGHTED_STATUS FATAL_ERROR)

foreach(module antenna aodv applications buildings config-store core csma energy flow-monitor internet
               internet-apps lte mobility netanim network olsr point-to-point propagation wifi
)
  foreach(target ns3::lib${module} ns3::${module})
    if(TARGET ${target})
      set(lib${module} ${target})
      list(APPEND ns3-all-enabled-modules ${module})
    endif()
  endforeach()
endforeach()
set(libuav-mec uav-mec)
set(testuav-mec uav-mec-test)

function(build_lib)
  cmake_parse_arguments(LIB "" LIBNAME "SOURCE_FILES;HEADER_FILES;LIBRARIES_TO_LINK;TEST_SOURCES" ${ARGN})

  # ns-3 flattens all headers into ns3/, and adds one that includes them all.
  set(include ${PROJECT_BINARY_DIR}/include)
  set(all "")
  foreach(header ${LIB_HEADER_FILES})
    get_filename_component(name ${header} NAME)
    file(CONFIGURE OUTPUT ${include}/ns3/${name} CONTENT "#include \"${PROJECT_SOURCE_DIR}/${header}\"\n")
    string(APPEND all "#include \"ns3/${name}\"\n")
  endforeach()
  file(CONFIGURE OUTPUT ${include}/ns3/${LIB_LIBNAME}-module.h CONTENT "${all}")

  add_library(${LIB_LIBNAME} SHARED ${LIB_SOURCE_FILES})
  target_include_directories(
    ${LIB_LIBNAME} PUBLIC $<BUILD_INTERFACE:${include}> $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>
  )
  target_compile_features(${LIB_LIBNAME} PUBLIC cxx_std_${CMAKE_CXX_STANDARD})
  target_link_libraries(${LIB_LIBNAME} PUBLIC ${LIB_LIBRARIES_TO_LINK})
  # An installed ns-3 does not pass this on, and NS_LOG would then show nothing of the module.
  target_compile_definitions(${LIB_LIBNAME} PRIVATE NS3_LOG_ENABLE)
  # The published structs grow with each release, so a program must be compiled for its library.
  string(REGEX MATCH "^[0-9]+\\.[0-9]+" release ${UAV_MEC_VERSION})
  set_target_properties(
    ${LIB_LIBNAME} PROPERTIES OUTPUT_NAME ns3-${LIB_LIBNAME} VERSION ${UAV_MEC_VERSION} SOVERSION ${release}
                              PUBLIC_HEADER "${LIB_HEADER_FILES};${include}/ns3/${LIB_LIBNAME}-module.h"
  )

  add_executable(${testuav-mec} EXCLUDE_FROM_ALL tools/cmake/test-runner.cc ${LIB_TEST_SOURCES})
  target_compile_definitions(${testuav-mec} PRIVATE NS_TEST_SOURCEDIR="test")
  target_link_libraries(${testuav-mec} ${LIB_LIBNAME})
  # The suites take longer to optimise fully than that would save.
  target_compile_options(${testuav-mec} PRIVATE $<$<CONFIG:Release>:-O1>)
  if(UAV_MEC_UNITY)
    uav_mec_batch(${LIB_LIBNAME} ${UAV_MEC_BATCH})
    uav_mec_batch(${testuav-mec} 15)
  endif()

  add_custom_target(examples)
  add_subdirectory(examples)
endfunction()

function(build_lib_example)
  cmake_parse_arguments(EXAMPLE "" NAME "SOURCE_FILES;LIBRARIES_TO_LINK" ${ARGN})
  add_executable(${EXAMPLE_NAME} EXCLUDE_FROM_ALL ${EXAMPLE_SOURCE_FILES})
  target_link_libraries(${EXAMPLE_NAME} ${EXAMPLE_LIBRARIES_TO_LINK})
  add_dependencies(examples ${EXAMPLE_NAME})
endfunction()

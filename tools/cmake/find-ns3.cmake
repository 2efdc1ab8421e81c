# Finds ns-3: PyPI's copy in the folder that the environment's UAV_MEC_NS3 names, else an installed one.

if(DEFINED ENV{UAV_MEC_NS3})
  get_filename_component(pypi_folder "$ENV{UAV_MEC_NS3}" ABSOLUTE)
  set(pypi_libraries ${pypi_folder}/ns3/lib64)
  file(GLOB core ${pypi_libraries}/libns3.*-core.so)
  if(NOT core MATCHES "libns(3\\.[0-9.]+)-core")
    message(FATAL_ERROR "UAV_MEC_NS3=${pypi_folder}: expected a folder with PyPI's package ns3")
  endif()
  set(ns3_VERSION ${CMAKE_MATCH_1})
  # Beside its headers is an old Boost, which must stay out of sight.
  set(pypi_headers ${PROJECT_BINARY_DIR}/pypi)
  file(MAKE_DIRECTORY ${pypi_headers})
  file(CREATE_LINK ${pypi_folder}/ns3/include/ns3 ${pypi_headers}/ns3 SYMBOLIC)
  # Its own CMake files name folders of the machine that built it.
  file(GLOB libraries ${pypi_libraries}/libns${ns3_VERSION}-*.so)
  foreach(library ${libraries})
    string(REGEX REPLACE ".*/libns[0-9.]+-(.*)\\.so" "ns3::\\1" target ${library})
    add_library(${target} SHARED IMPORTED)
    set_target_properties(
      ${target} PROPERTIES IMPORTED_LOCATION ${library} INTERFACE_INCLUDE_DIRECTORIES ${pypi_headers}
    )
    if(NOT target STREQUAL ns3::core)
      set_target_properties(${target} PROPERTIES INTERFACE_LINK_LIBRARIES ns3::core)
    endif()
  endforeach()
  # It was built with both, and some of its inline code depends on them.
  set_target_properties(ns3::core PROPERTIES INTERFACE_COMPILE_DEFINITIONS "NS3_ASSERT_ENABLE;NS3_LOG_ENABLE")
  foreach(radio lte wifi)
    target_link_libraries(ns3::${radio} INTERFACE ns3::antenna ns3::point-to-point ns3::spectrum ns3::traffic-control)
  endforeach()
  # Its config-store names GTK's functions for a dialog that is never opened here.
  add_link_options(LINKER:--allow-shlib-undefined)
  # The packages cmeel-eigen and cmeel-boost.
  list(PREPEND CMAKE_PREFIX_PATH ${pypi_folder}/cmeel.prefix)
  return()
endif()

find_package(ns3 QUIET)
if(NOT ns3_FOUND)
  message(
    FATAL_ERROR
      "uav-mec needs ns-3, and none was found. On Debian 12, run as root:\n"
      "  apt-get install g++ libns3-dev ns3 libgsl-dev libsqlite3-dev libxml2-dev python3-dev libeigen3-dev libboost-dev zlib1g-dev nlohmann-json3-dev libosmium2-dev\n"
      "Or, with no root, take it from PyPI and then build again:\n"
      "  pip install --no-deps --target ~/ns3-pypi ns3==3.44.post0 cmeel-eigen cmeel-boost\n"
      "  export UAV_MEC_NS3=~/ns3-pypi\n"
      "For an ns-3 that you installed yourself, add its prefix to CMAKE_PREFIX_PATH."
  )
endif()

# Builds against an installed ns-3, or as the module contrib/uav-mec of an ns-3 tree.

if(NOT COMMAND build_lib)
  cmake_minimum_required(VERSION 3.20)
  project(uav-mec LANGUAGES CXX)
  include(tools/cmake/installed-ns3.cmake)
endif()

# ns-3 learns what a module depends on from the text of this file. The library needs
#   ${libcore} ${libnetwork} ${libinternet} ${libmobility} ${libpropagation} ${libenergy} ${libantenna}
# and the tests and examples need these too:
set(uav_mec_test_libraries ${libapplications} ${libconfig-store} ${libflow-monitor} ${libinternet-apps}
                           ${libpoint-to-point}
)

set(uav_mec_tests
    test/suites/kit/uav-mec-test-kit.cc
    test/suites/uav-mec-city-test.cc
    test/suites/uav-mec-control-schemes-test.cc
    test/suites/uav-mec-controls-test.cc
    test/suites/uav-mec-device-test.cc
    test/suites/uav-mec-effects-test.cc
    test/suites/uav-mec-existing-test.cc
    test/suites/uav-mec-fleet-control-test.cc
    test/suites/uav-mec-fleet-network-test.cc
    test/suites/uav-mec-fleet-parts-test.cc
    test/suites/uav-mec-flight-test.cc
    test/suites/uav-mec-input-test.cc
    test/suites/uav-mec-integration-test.cc
    test/suites/uav-mec-laws-test.cc
    test/suites/uav-mec-layers-test.cc
    test/suites/uav-mec-ledger-test.cc
    test/suites/uav-mec-mobility-test.cc
    test/suites/uav-mec-movement-test.cc
    test/suites/uav-mec-network-test.cc
    test/suites/uav-mec-obstacles-test.cc
    test/suites/uav-mec-offloading-test.cc
    test/suites/uav-mec-own-links-test.cc
    test/suites/uav-mec-planning-test.cc
    test/suites/uav-mec-propagation-test.cc
    test/suites/uav-mec-property-test.cc
    test/suites/uav-mec-protocol-test.cc
    test/suites/uav-mec-queues-test.cc
    test/suites/uav-mec-reschedule-test.cc
    test/suites/uav-mec-routing-test.cc
    test/suites/uav-mec-search-test.cc
    test/suites/uav-mec-shared-band-test.cc
    test/suites/uav-mec-sites-test.cc
    test/suites/uav-mec-stock-radio-test.cc
    test/suites/uav-mec-system-test.cc
    test/suites/uav-mec-trajectory-test.cc
    test/suites/uav-mec-transport-test.cc
)

# Two suites need modules that a tree may lack. As they are named here, ns-3 does not demand them.
if(lte IN_LIST ns3-all-enabled-modules)
  list(APPEND uav_mec_tests test/suites/uav-mec-lte-fleet-test.cc)
endif()
set(uav_mec_shared_media TRUE)
foreach(module aodv csma lte olsr wifi)
  set(target_name lib${module})
  if(module IN_LIST ns3-all-enabled-modules)
    list(APPEND uav_mec_test_libraries ${${target_name}})
  else()
    set(uav_mec_shared_media FALSE)
  endif()
endforeach()
if(uav_mec_shared_media)
  list(APPEND uav_mec_tests test/suites/uav-mec-shared-media-test.cc)
endif()
include(contrib/uav-mec/CMakeLists.txt)

if(TARGET "${testuav-mec}")
  uav_mec_use_internals(${testuav-mec})
  target_link_libraries(${testuav-mec} ${uav_mec_test_libraries})
endif()

if(PROJECT_NAME STREQUAL uav-mec AND SKBUILD)
  include(tools/cmake/wheel.cmake)
elseif(PROJECT_NAME STREQUAL uav-mec)
  include(tools/cmake/package.cmake)
  add_subdirectory(tools)
endif()

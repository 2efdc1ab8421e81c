# The module's one list of sources. It serves an ns-3 tree, whether this folder or the whole
# repository is contrib/uav-mec there, and the build against an installed ns-3.

set(UAV_MEC_VERSION 0.4.0)

# A request for a version would turn down every other major one.
find_package(Eigen3 QUIET NO_MODULE)
find_package(Boost QUIET NO_MODULE)
set(uav_mec_missing "")
if(NOT Eigen3_FOUND OR Eigen3_VERSION VERSION_LESS 3.3)
  list(APPEND uav_mec_missing "Eigen 3.3 or later (the package libeigen3-dev)")
endif()
if(NOT Boost_FOUND)
  list(APPEND uav_mec_missing "the Boost headers (the package libboost-dev)")
endif()
if(uav_mec_missing)
  list(JOIN uav_mec_missing " and " uav_mec_missing)
  message(${HIGHLIGHTED_STATUS} "Skipping uav-mec: it needs ${uav_mec_missing}")
  return()
endif()

set(uav_mec_sources
    helper/uav-mec-city-setup.cc
    helper/uav-mec-existing-setup.cc
    helper/uav-mec-helper.cc
    helper/uav-mec-install.cc
    helper/uav-mec-installation.cc
    helper/uav-mec-network-setup.cc
    helper/uav-mec-ofdma-helper.cc
    helper/uav-mec-site-setup.cc
    input/city/uav-mec-building-tags.cc
    input/city/uav-mec-footprints.cc
    input/city/uav-mec-map-file.cc
    input/city/uav-mec-read-city.cc
    input/movement/ns2/uav-mec-activity-trace.cc
    input/movement/ns2/uav-mec-ns2-command.cc
    input/movement/ns2/uav-mec-ns2-movement.cc
    input/movement/sumo/uav-mec-sumo-collector.cc
    input/movement/sumo/uav-mec-sumo-table.cc
    input/movement/uav-mec-movement-file.cc
    input/movement/uav-mec-movement.cc
    input/movement/uav-mec-outliers.cc
    input/movement/uav-mec-plausibility.cc
    input/movement/uav-mec-projection.cc
    input/tables/uav-mec-column-choices.cc
    input/tables/uav-mec-position-columns.cc
    input/tables/uav-mec-position-layout.cc
    input/tables/uav-mec-position-table.cc
    input/tables/uav-mec-site-columns.cc
    input/tables/uav-mec-site-table.cc
    input/tables/uav-mec-table.cc
    input/tables/uav-mec-task-columns.cc
    input/tables/uav-mec-task-rows.cc
    input/tables/uav-mec-task-trace.cc
    input/tables/uav-mec-time-column.cc
    input/text/uav-mec-number-style.cc
    input/text/uav-mec-quantity.cc
    input/text/uav-mec-spelling.cc
    input/text/uav-mec-text-file.cc
    input/text/uav-mec-time-reader.cc
    input/uav-mec-near-ids.cc
    input/uav-mec-ud-ids.cc
    model/apps/controller/uav-mec-controller.cc
    model/apps/controller/uav-mec-report-collector.cc
    model/apps/fleet/uav-mec-cell-reports.cc
    model/apps/fleet/uav-mec-coordinator.cc
    model/apps/fleet/uav-mec-peer-link.cc
    model/apps/fleet/uav-mec-result-relay.cc
    model/apps/server/uav-mec-edge-server.cc
    model/apps/server/uav-mec-forwarding.cc
    model/apps/server/uav-mec-server-queue.cc
    model/apps/uav-mec-background-traffic.cc
    model/apps/uav-mec-mec-application.cc
    model/apps/uav-mec-session.cc
    model/apps/uav-mec-signalling.cc
    model/apps/uav-mec-transfer.cc
    model/apps/ud/uav-mec-ud-client.cc
    model/apps/ud/uav-mec-ud-demand.cc
    model/apps/wire/uav-mec-fleet-messages.cc
    model/apps/wire/uav-mec-message-header.cc
    model/common/uav-mec-attributes.cc
    model/common/uav-mec-auto-boolean.cc
    model/common/uav-mec-effects.cc
    model/common/uav-mec-slot-clock.cc
    model/common/uav-mec-streams.cc
    model/common/uav-mec-trend.cc
    model/common/uav-mec-type-names.cc
    model/compute/uav-mec-arrivals.cc
    model/compute/uav-mec-processor.cc
    model/compute/uav-mec-random-task-source.cc
    model/compute/uav-mec-task-source.cc
    model/compute/uav-mec-ud-buffer.cc
    model/control/calibration/uav-mec-calibration.cc
    model/control/calibration/uav-mec-correction.cc
    model/control/uav-mec-fleet-scheme.cc
    model/control/uav-mec-fluid-schedule.cc
    model/control/uav-mec-forecast.cc
    model/control/uav-mec-planner.cc
    model/control/uav-mec-platform.cc
    model/control/uav-mec-scheme.cc
    model/control/uav-mec-slot-state.cc
    model/control/uav-mec-upload-forecast.cc
    model/deployment/analytic/uav-mec-analytic-engine.cc
    model/deployment/analytic/uav-mec-clusters.cc
    model/deployment/analytic/uav-mec-fluid-backlog.cc
    model/deployment/analytic/uav-mec-fluid-links.cc
    model/deployment/analytic/uav-mec-fluid-queues.cc
    model/deployment/analytic/uav-mec-slot-energy.cc
    model/deployment/analytic/uav-mec-slot-plans.cc
    model/deployment/uav-mec-cell-timers.cc
    model/deployment/uav-mec-deployment.cc
    model/deployment/uav-mec-engine.cc
    model/deployment/uav-mec-link-survey.cc
    model/deployment/uav-mec-packet-engine.cc
    model/deployment/uav-mec-placement.cc
    model/deployment/uav-mec-start-grid.cc
    model/energy/uav-mec-energy-models.cc
    model/energy/uav-mec-power-supply.cc
    model/geometry/uav-mec-city.cc
    model/geometry/uav-mec-groups.cc
    model/geometry/uav-mec-manoeuvre.cc
    model/geometry/uav-mec-obstacles.cc
    model/geometry/uav-mec-route.cc
    model/geometry/uav-mec-sight-cache.cc
    model/geometry/uav-mec-trajectory.cc
    model/laws/uav-mec-backhaul.cc
    model/laws/uav-mec-law.cc
    model/laws/uav-mec-laws.cc
    model/laws/uav-mec-rotor.cc
    model/laws/uav-mec-upload-set.cc
    model/ledger/uav-mec-delay-histogram.cc
    model/ledger/uav-mec-ledger.cc
    model/ledger/uav-mec-service-totals.cc
    model/ledger/uav-mec-task-log.cc
    model/ledger/uav-mec-totals.cc
    model/mobility/uav-mec-flight-model.cc
    model/mobility/uav-mec-vector-gauss-markov-mobility-model.cc
    model/network/transport/uav-mec-congestion-window.cc
    model/network/transport/uav-mec-paced-udp.cc
    model/network/transport/uav-mec-tcp-connection.cc
    model/network/transport/uav-mec-tcp-transport.cc
    model/network/uav-mec-envelope.cc
    model/network/uav-mec-host.cc
    model/network/uav-mec-hosts.cc
    model/network/uav-mec-network-access.cc
    model/network/uav-mec-radio.cc
    model/network/uav-mec-udp-port.cc
    model/propagation/uav-mec-air-to-ground-loss-model.cc
    model/propagation/uav-mec-air-to-ground.cc
    model/propagation/uav-mec-downward-antenna-model.cc
    model/propagation/uav-mec-environment.cc
    model/propagation/uav-mec-fading.cc
    model/propagation/uav-mec-propagation-model.cc
    model/propagation/uav-mec-propagation.cc
    model/propagation/uav-mec-radio-map.cc
    model/propagation/uav-mec-shadowing.cc
    model/radio/backhaul/uav-mec-backhaul-net-device.cc
    model/radio/backhaul/uav-mec-cloud.cc
    model/radio/backhaul/uav-mec-link-bearer.cc
    model/radio/backhaul/uav-mec-shared-link.cc
    model/radio/existing/uav-mec-existing-radio.cc
    model/radio/ofdma/band/uav-mec-flow.cc
    model/radio/ofdma/band/uav-mec-fluid-band.cc
    model/radio/ofdma/band/uav-mec-interval-band.cc
    model/radio/ofdma/band/uav-mec-interval-flow.cc
    model/radio/ofdma/fleet/uav-mec-crosslink.cc
    model/radio/ofdma/fleet/uav-mec-fleet-network.cc
    model/radio/ofdma/fleet/uav-mec-interference.cc
    model/radio/ofdma/uav-mec-link-adaptation.cc
    model/radio/ofdma/uav-mec-ofdma-channel.cc
    model/radio/ofdma/uav-mec-ofdma-net-device.cc
    model/radio/ofdma/uav-mec-ofdma-settings.cc
    model/radio/ofdma/uav-mec-own-sinr.cc
    model/radio/stock/uav-mec-cell-loss-model.cc
    model/radio/stock/uav-mec-stock-bearer.cc
    model/radio/stock/uav-mec-stock-defaults.cc
    model/radio/stock/uav-mec-stock-net-device.cc
    model/radio/stock/uav-mec-stock-radio.cc
    model/radio/uav-mec-block-divider.cc
    model/radio/uav-mec-next-hop.cc
    model/schemes/flight/uav-mec-flight-problem.cc
    model/schemes/flight/uav-mec-flyable-search.cc
    model/schemes/flight/uav-mec-sca.cc
    model/schemes/paper/uav-mec-elc-scheme.cc
    model/schemes/paper/uav-mec-era-scheme.cc
    model/schemes/paper/uav-mec-flp-scheme.cc
    model/schemes/paper/uav-mec-game.cc
    model/schemes/paper/uav-mec-ocq-scheme.cc
    model/schemes/paper/uav-mec-ojoa-scheme.cc
    model/schemes/paper/uav-mec-relay-options.cc
    model/schemes/paper/uav-mec-shares.cc
    model/schemes/pipeline/uav-mec-airtime.cc
    model/schemes/pipeline/uav-mec-balanced-scheme.cc
    model/schemes/pipeline/uav-mec-fleet-schedule.cc
    model/schemes/pipeline/uav-mec-flow-shop.cc
    model/schemes/pipeline/uav-mec-map-flight.cc
    model/schemes/pipeline/uav-mec-partial-schedule.cc
    model/schemes/pipeline/uav-mec-pipeline-scheme.cc
    model/schemes/pipeline/uav-mec-relays.cc
    model/schemes/pipeline/uav-mec-serial-scheme.cc
    model/schemes/pipeline/uav-mec-serving-choices.cc
    model/schemes/pipeline/uav-mec-shared-band.cc
    model/schemes/pipeline/uav-mec-spread.cc
    model/schemes/pipeline/uav-mec-ud-controls.cc
    model/schemes/pipeline/uav-mec-upload-controls.cc
    model/schemes/social/uav-mec-social-fleet.cc
    model/schemes/social/uav-mec-social-scheme.cc
    model/schemes/social/uav-mec-social-search.cc
    model/sharing/uav-mec-shared-resource.cc
    model/sharing/uav-mec-transmitter.cc
    model/site/uav-mec-autopilot.cc
    model/site/uav-mec-clearance.cc
    model/site/uav-mec-cpu-log.cc
    model/site/uav-mec-separation.cc
    model/site/uav-mec-site-fields.cc
    model/site/uav-mec-site-meter.cc
    model/site/uav-mec-site.cc
    model/task/uav-mec-leg.cc
    model/task/uav-mec-task-rules.cc
    scenario/config/uav-mec-attribute-text.cc
    scenario/config/uav-mec-config-file.cc
    scenario/config/uav-mec-config-formats.cc
    scenario/config/uav-mec-configuration.cc
    scenario/config/uav-mec-flags.cc
    scenario/config/uav-mec-given-settings.cc
    scenario/config/uav-mec-help.cc
    scenario/config/uav-mec-presets.cc
    scenario/config/uav-mec-program-attributes.cc
    scenario/console/uav-mec-abort-guard.cc
    scenario/console/uav-mec-memory-guard.cc
    scenario/console/uav-mec-printed-summary.cc
    scenario/console/uav-mec-progress.cc
    scenario/playback/uav-mec-flight-trace.cc
    scenario/playback/uav-mec-playback.cc
    scenario/playback/uav-mec-task-clock.cc
    scenario/playback/uav-mec-trace-account.cc
    scenario/playback/uav-mec-trace-warnings.cc
    scenario/playback/uav-mec-traces.cc
    scenario/playback/uav-mec-track-mobility-model.cc
    scenario/python/model/uav-mec-model-link.cc
    scenario/python/model/uav-mec-python-gains.cc
    scenario/python/model/uav-mec-python-laws.cc
    scenario/python/model/uav-mec-python-model.cc
    scenario/python/uav-mec-agent-decisions.cc
    scenario/python/uav-mec-agent-steps.cc
    scenario/python/uav-mec-agent-view.cc
    scenario/python/uav-mec-driver.cc
    scenario/python/uav-mec-ended-tasks.cc
    scenario/python/uav-mec-part-calls.cc
    scenario/python/uav-mec-pipe.cc
    scenario/python/uav-mec-rounding.cc
    scenario/python/uav-mec-state-numbers.cc
    scenario/results/uav-mec-csv-file.cc
    scenario/results/uav-mec-map-output.cc
    scenario/results/uav-mec-output-folder.cc
    scenario/results/uav-mec-result-files.cc
    scenario/results/uav-mec-run-files.cc
    scenario/uav-mec-city-choice.cc
    scenario/uav-mec-scenario-builder.cc
    scenario/uav-mec-scenario.cc
    scenario/uav-mec-script-results.cc
    scenario/uav-mec-site-choice.cc
    scenario/warnings/uav-mec-unused-settings.cc
    scenario/warnings/uav-mec-warnings.cc
)

# The stock radios are built where ns-3 has their modules. Their libraries are named indirectly,
# since ns-3 would take the plain names in this file for modules that must be there.
set(uav_mec_lte_sources
    fleet/uav-mec-lte-core.cc
    fleet/uav-mec-lte-fleet-enb-radio.cc
    fleet/uav-mec-lte-fleet-ue-radio.cc
    fleet/uav-mec-lte-fleet.cc
    uav-mec-lte-cell.cc
    uav-mec-lte-enb-radio.cc
    uav-mec-lte-radio.cc
    uav-mec-lte-scheduler.cc
    uav-mec-lte-ue-radio.cc
    uav-mec-lte-uplink.cc
)
set(uav_mec_wifi_sources uav-mec-wifi-cell.cc uav-mec-wifi-radio.cc)
set(uav_mec_optional_libraries "")
foreach(module lte wifi)
  if(module IN_LIST ns3-all-enabled-modules)
    foreach(name ${uav_mec_${module}_sources})
      list(APPEND uav_mec_sources model/radio/stock/${module}/${name})
    endforeach()
    set(library lib${module})
    list(APPEND uav_mec_optional_libraries ${${library}})
    string(TOUPPER ${module} name)
    add_compile_definitions(UAV_MEC_WITH_${name})
  endif()
endforeach()

# A development tree, "3-dev", counts as newer than every release.
set(uav_mec_ns3_minor 999)
if(NS3_VER MATCHES "^3\\.([0-9]+)")
  set(uav_mec_ns3_minor ${CMAKE_MATCH_1})
endif()

# The interfaces of 802.11ax change with almost every release of ns-3, so it is built only with those
# in which it has been tested.
if(wifi IN_LIST ns3-all-enabled-modules AND uav_mec_ns3_minor MATCHES "^(37|48)$")
  list(APPEND uav_mec_sources model/radio/uav-mec-unit-divider.cc
       model/radio/stock/wifi/uav-mec-wifi6-radio.cc
       model/radio/stock/wifi/uav-mec-wifi6-scheduler.cc
  )
  add_compile_definitions(UAV_MEC_WITH_WIFI6)
endif()

# SUMO's XML is read where libxml2 is there.
find_package(LibXml2 QUIET)
if(LibXml2_FOUND)
  list(APPEND uav_mec_sources input/movement/sumo/uav-mec-fcd.cc)
  list(APPEND uav_mec_optional_libraries ${LIBXML2_LIBRARIES})
  add_compile_definitions(UAV_MEC_WITH_XML)
endif()

# Compressed files are read where zlib is there.
find_package(ZLIB QUIET)
if(ZLIB_FOUND)
  list(APPEND uav_mec_optional_libraries ${ZLIB_LIBRARIES})
  add_compile_definitions(UAV_MEC_WITH_ZLIB)
endif()

# Maps are read where their libraries are there. Both are only headers, and libosmium needs Expat.
set(uav_mec_readers "")
find_path(UAV_MEC_JSON_INCLUDE nlohmann/json.hpp)
if(UAV_MEC_JSON_INCLUDE)
  list(APPEND uav_mec_sources input/city/uav-mec-geojson.cc)
  list(APPEND uav_mec_readers ${UAV_MEC_JSON_INCLUDE})
  add_compile_definitions(UAV_MEC_WITH_JSON)
endif()
find_path(UAV_MEC_OSMIUM_INCLUDE osmium/io/xml_input.hpp)
find_package(EXPAT QUIET)
if(UAV_MEC_OSMIUM_INCLUDE AND EXPAT_FOUND AND ZLIB_FOUND)
  list(APPEND uav_mec_sources input/city/uav-mec-osm-xml.cc)
  list(APPEND uav_mec_readers ${UAV_MEC_OSMIUM_INCLUDE} ${EXPAT_INCLUDE_DIRS})
  list(APPEND uav_mec_optional_libraries ${EXPAT_LIBRARIES} -pthread)
  add_compile_definitions(UAV_MEC_WITH_OSMIUM)
endif()

# Boost 1.74's R-tree includes a header that Boost itself has deprecated.
add_compile_definitions(BOOST_ALLOW_DEPRECATED_HEADERS)

# What is published is promised. The other headers are for the module alone.
set(uav_mec_headers
    helper/uav-mec-helper.h
    helper/uav-mec-ofdma-helper.h
    input/city/uav-mec-read-city.h
    model/common/uav-mec-effects.h
    model/common/uav-mec-error.h
    model/compute/uav-mec-arrival-process.h
    model/compute/uav-mec-task-source.h
    model/control/uav-mec-fleet-scheme.h
    model/control/uav-mec-forecast.h
    model/control/uav-mec-platform.h
    model/control/uav-mec-scheme.h
    model/control/uav-mec-slot-state.h
    model/deployment/uav-mec-deployment.h
    model/geometry/uav-mec-city.h
    model/laws/uav-mec-backhaul.h
    model/laws/uav-mec-cpu-model.h
    model/laws/uav-mec-laws.h
    model/laws/uav-mec-rotor.h
    model/ledger/uav-mec-records.h
    model/network/uav-mec-radio.h
    model/propagation/uav-mec-air-to-ground-loss-model.h
    model/propagation/uav-mec-air-to-ground.h
    model/propagation/uav-mec-line-of-sight.h
    model/propagation/uav-mec-propagation-model.h
    model/radio/ofdma/uav-mec-radio-events.h
    model/records/uav-mec-slot-record.h
    model/records/uav-mec-summary.h
    model/schemes/uav-mec-scheme-parts.h
    model/sharing/uav-mec-claim.h
    model/site/uav-mec-site-settings.h
    model/task/uav-mec-grant.h
    model/task/uav-mec-site-kind.h
    model/task/uav-mec-task-record.h
    model/task/uav-mec-task.h
    scenario/uav-mec-scenario.h
)

# An ns-3 tree keeps a stub that includes each published header, and does not renew it when the
# header moves.
foreach(header ${uav_mec_headers})
  get_filename_component(name ${header} NAME)
  set(stub ${CMAKE_HEADER_OUTPUT_DIRECTORY}/${name})
  if(CMAKE_HEADER_OUTPUT_DIRECTORY AND EXISTS ${stub})
    file(STRINGS ${stub} line LIMIT_COUNT 1)
    string(REGEX REPLACE "^#include \"(.*)\"$" "\\1" target "${line}")
    if(NOT EXISTS "${target}")
      file(REMOVE ${stub})
    endif()
  endif()
endforeach()

# build_lib takes paths from the folder that ns-3 entered.
file(RELATIVE_PATH uav_mec_prefix ${CMAKE_CURRENT_SOURCE_DIR} ${CMAKE_CURRENT_LIST_DIR})
if(uav_mec_prefix)
  list(TRANSFORM uav_mec_sources PREPEND ${uav_mec_prefix}/)
  list(TRANSFORM uav_mec_headers PREPEND ${uav_mec_prefix}/)
endif()

add_compile_definitions(
  UAV_MEC_NS3_MINOR=${uav_mec_ns3_minor} UAV_MEC_NS3_VERSION="${NS3_VER}"
  UAV_MEC_VERSION="${UAV_MEC_VERSION}"
)

# The tests are in the repository, outside this folder.
if(NOT DEFINED uav_mec_tests)
  set(uav_mec_tests "")
endif()

build_lib(
  LIBNAME uav-mec
  SOURCE_FILES ${uav_mec_sources}
  HEADER_FILES ${uav_mec_headers}
  LIBRARIES_TO_LINK ${libcore} ${libnetwork} ${libinternet} ${libmobility} ${libpropagation} ${libenergy}
                    ${libantenna} ${uav_mec_optional_libraries}
  TEST_SOURCES ${uav_mec_tests}
)

# The private headers, Eigen and Boost are not passed on to scripts.
get_target_property(uav_mec_eigen Eigen3::Eigen INTERFACE_INCLUDE_DIRECTORIES)
get_target_property(uav_mec_boost Boost::headers INTERFACE_INCLUDE_DIRECTORIES)
if(LibXml2_FOUND)
  list(APPEND uav_mec_readers ${LIBXML2_INCLUDE_DIRS})
endif()
if(ZLIB_FOUND)
  list(APPEND uav_mec_readers ${ZLIB_INCLUDE_DIRS})
endif()
set(uav_mec_folder ${CMAKE_CURRENT_LIST_DIR})
function(uav_mec_use_internals)
  foreach(target ${ARGN})
    if(TARGET ${target})
      target_include_directories(${target} PRIVATE ${uav_mec_folder})
      target_include_directories(${target} SYSTEM PRIVATE ${uav_mec_eigen} ${uav_mec_boost} ${uav_mec_readers})
    endif()
  endforeach()
endfunction()
uav_mec_use_internals(${libuav-mec} ${libuav-mec}-obj)

# GCC 12 warns falsely of its own intrinsics for AVX-512, which Eigen uses.
if(NS3_NATIVE_OPTIMIZATIONS AND CMAKE_CXX_COMPILER_ID STREQUAL GNU AND CMAKE_CXX_COMPILER_VERSION MATCHES "^12\\.")
  foreach(target ${libuav-mec} ${libuav-mec}-obj)
    if(TARGET ${target})
      target_compile_options(${target} PRIVATE -Wno-uninitialized -Wno-maybe-uninitialized)
    endif()
  endforeach()
endif()

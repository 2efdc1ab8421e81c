foreach(name scenario minimal own-scheme own-arrivals own-platform own-models fleet own-fleet-scheme two-uavs sites)
  build_lib_example(
    NAME uav-mec-${name}
    SOURCE_FILES uav-mec-${name}.cc
    LIBRARIES_TO_LINK ${libuav-mec}
  )
endforeach()

build_lib_example(
  NAME uav-mec-tracing
  SOURCE_FILES uav-mec-tracing.cc
  LIBRARIES_TO_LINK ${libuav-mec} ${libapplications} ${libconfig-store} ${libflow-monitor}
)

foreach(radio lte wifi)
  if(radio IN_LIST ns3-all-enabled-modules)
    build_lib_example(
      NAME uav-mec-${radio}
      SOURCE_FILES uav-mec-${radio}.cc
      LIBRARIES_TO_LINK ${libuav-mec}
    )
  endif()
endforeach()

if(olsr IN_LIST ns3-all-enabled-modules AND wifi IN_LIST ns3-all-enabled-modules)
  build_lib_example(
    NAME uav-mec-multi-hop
    SOURCE_FILES uav-mec-multi-hop.cc
    LIBRARIES_TO_LINK ${libuav-mec} ${libolsr} ${libwifi}
  )
endif()

if(lte IN_LIST ns3-all-enabled-modules)
  build_lib_example(
    NAME uav-mec-lte-core
    SOURCE_FILES uav-mec-lte-core.cc
    LIBRARIES_TO_LINK ${libuav-mec} ${liblte} ${libpoint-to-point}
  )
endif()

# 5G-LENA is a module of its own, whose interfaces change between its releases.
if(nr IN_LIST ns3-all-enabled-modules AND uav_mec_ns3_minor GREATER_EQUAL 46)
  build_lib_example(
    NAME uav-mec-nr
    SOURCE_FILES uav-mec-nr.cc
    LIBRARIES_TO_LINK ${libuav-mec} ${libnr}
  )
endif()

if(buildings IN_LIST ns3-all-enabled-modules)
  build_lib_example(
    NAME uav-mec-city
    SOURCE_FILES uav-mec-city.cc
    LIBRARIES_TO_LINK ${libuav-mec} ${libantenna} ${libbuildings}
  )
endif()

if(netanim IN_LIST ns3-all-enabled-modules)
  build_lib_example(
    NAME uav-mec-netanim
    SOURCE_FILES uav-mec-netanim.cc
    LIBRARIES_TO_LINK ${libuav-mec} ${libnetanim}
  )
endif()

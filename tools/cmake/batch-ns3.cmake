# Makes an ns-3 tree spend less on its own modules: it compiles them in batches and with no logs, and
# leaves out its system tests. Ours is still compiled file by file there, with the tree's flags.

include(${CMAKE_CURRENT_LIST_DIR}/batch.cmake)

function(uav_mec_batch_ns3)
  foreach(module antenna applications bridge config-store core energy flow-monitor internet internet-apps
                 mobility network point-to-point propagation stats traffic-control
  )
    set(target lib${module}-obj)
    if(NOT TARGET ${target})
      continue()
    endif()
    uav_mec_batch(${target} 24)
    target_compile_options(${target} PRIVATE -UNS3_LOG_ENABLE -w)
    get_target_property(folder ${target} SOURCE_DIR)
    get_target_property(sources ${target} SOURCES)
    foreach(source ${sources})
      get_filename_component(path ${source} ABSOLUTE BASE_DIR ${folder})
      # Some define a macro that must not reach the next file, and some a name that another has too.
      file(STRINGS ${path} context REGEX "define NS_LOG_APPEND_CONTEXT")
      if(context OR source MATCHES "/(mac48-address|mac64-address|sqlite-output|codel-queue-disc|ipv6-flow-classifier).cc")
        set_source_files_properties(${path} TARGET_DIRECTORY ${target} PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
      endif()
    endforeach()
  endforeach()
  if(TARGET libtest)
    set_target_properties(libtest PROPERTIES SOURCES ${PROJECT_SOURCE_DIR}/build-support/empty.cc)
  endif()
endfunction()

cmake_language(DEFER CALL uav_mec_batch_ns3)

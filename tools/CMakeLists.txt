# Programs for the manual, the benchmarks and fuzzing. The module needs none of what they link.

function(add_tool name source)
  add_executable(uav-mec-${name} EXCLUDE_FROM_ALL ${source})
  target_link_libraries(uav-mec-${name} ${ARGN})
  uav_mec_use_internals(uav-mec-${name})
endfunction()

add_tool(reference doc/uav-mec-reference.cc uav-mec)

if(liblte)
  add_tool(bench-link bench/uav-mec-bench-link.cc ${libapplications} ${libpoint-to-point})
  add_tool(bench-lte bench/uav-mec-bench-lte.cc ${libapplications} ${liblte})
  add_tool(lte-goodput bench/uav-mec-lte-goodput.cc uav-mec ${libapplications} ${liblte})
  add_tool(fading-rates bench/uav-mec-fading-rates.cc uav-mec ${liblte})
endif()

if(libwifi)
  add_tool(bench-wifi bench/uav-mec-bench-wifi.cc ${libapplications} ${libwifi})
endif()

if(libbuildings)
  add_tool(bench-city bench/uav-mec-bench-city.cc uav-mec ${libbuildings})
endif()

find_library(NLOPT_LIBRARY nlopt)
if(NLOPT_LIBRARY)
  add_tool(bench-control bench/uav-mec-bench-control.cc uav-mec ${NLOPT_LIBRARY})
endif()

if(UAV_MEC_FUZZ)
  target_compile_options(uav-mec PRIVATE -fsanitize=fuzzer-no-link)
  add_tool(fuzz fuzz/uav-mec-fuzz.cc uav-mec -fsanitize=fuzzer)
else()
  # So that the linter knows how to compile it.
  add_library(uav-mec-fuzz OBJECT EXCLUDE_FROM_ALL fuzz/uav-mec-fuzz.cc)
  target_link_libraries(uav-mec-fuzz uav-mec)
  uav_mec_use_internals(uav-mec-fuzz)
endif()

# The linter reads the examples and benchmarks in batches, in which each main has another name.
foreach(folder examples tools/bench)
  file(GLOB programs ${PROJECT_SOURCE_DIR}/${folder}/*.cc)
  # No package has the headers of 5G-LENA.
  list(FILTER programs EXCLUDE REGEX "uav-mec-nr.cc$")
  string(MAKE_C_IDENTIFIER lint/${folder} target)
  add_library(${target} OBJECT EXCLUDE_FROM_ALL ${programs})
  target_link_libraries(${target} uav-mec)
  uav_mec_use_internals(${target})
  uav_mec_batch(${target} 0)
  target_compile_definitions(${target} PRIVATE main=UAV_MEC_FILE)
endforeach()

# The tests build these against an installed module. Here they are only for the linter.
add_library(
  uav-mec-user-program OBJECT EXCLUDE_FROM_ALL
  ../test/releases/0.1/program/uav-mec-user-program.cc
  ../test/releases/0.2/program/uav-mec-user-program.cc
  ../test/releases/0.3/program/uav-mec-user-program.cc
)
target_link_libraries(uav-mec-user-program uav-mec)

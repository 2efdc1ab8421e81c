# Compiling files in batches is several times as fast, since each batch reads ns-3's headers once.

function(uav_mec_batch target size)
  set_target_properties(
    ${target} PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE ${size} UNITY_BUILD_UNIQUE_ID UAV_MEC_FILE
  )
  # Each log component has the same name in its file, so each is given another.
  target_compile_definitions(${target} PRIVATE g_log=UAV_MEC_FILE)
endfunction()

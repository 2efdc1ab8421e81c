// SPDX-License-Identifier: GPL-2.0-only

#ifndef UAV_MEC_RUN_FILES_H
#define UAV_MEC_RUN_FILES_H

#include "model/deployment/uav-mec-engine.h"
#include "scenario/warnings/uav-mec-queue-watch.h"
#include "uav-mec-result-files.h"

namespace ns3::uavmec
{

/// Follows a deployment into its result files, for the program and for a script.
class RunFiles
{
  public:
    /// Call it before the run, which it must outlast. The path and the setting are as in
    /// OutputFolder.
    RunFiles(Engine& engine, const std::string& path, const std::string& setting, UdIds ids);
    RunFiles(const RunFiles&) = delete;
    RunFiles& operator=(const RunFiles&) = delete;

    /// Before the run: it writes links.csv too. Throws InputError if the radio tells of no
    /// transmissions.
    void LogLinks();
    /// Once the run has finished. Any buildings around the scene are written too.
    void Commit(const Configuration& config, const Extent& scene);

    OutputFolder folder;
    QueueWatch queues;

  private:
    const Engine& m_engine;
    ResultFiles m_files;
    std::optional<CsvFile> m_links;
};

} // namespace ns3::uavmec

#endif // UAV_MEC_RUN_FILES_H

// SPDX-License-Identifier: GPL-2.0-only

#include "uav-mec-run-files.h"

#include "uav-mec-map-output.h"

namespace ns3::uavmec
{

RunFiles::RunFiles(Engine& engine, const std::string& path, const std::string& setting, UdIds ids)
    : folder(path, setting),
      queues(engine.GetSites(), ToSeconds(engine.GetClock().GetSlotLength())),
      m_engine(engine),
      m_files(folder, std::move(ids), engine.GetParts().rules.AllowsSeveralLegs())
{
    engine.GetSinks().legs = [this](const TaskRecord& task, const std::vector<LegRecord>& legs) {
        m_files.WriteLegs(task, legs);
    };
    engine.TraceConnectWithoutContext("Task", MakeCallback(&ResultFiles::WriteTask, &m_files));
    engine.TraceConnectWithoutContext("Slot", MakeCallback(&ResultFiles::WriteSlot, &m_files));
    engine.TraceConnectWithoutContext("Task", MakeCallback(&QueueWatch::OnTask, &queues));
    engine.TraceConnectWithoutContext("Slot", MakeCallback(&QueueWatch::OnSlot, &queues));
}

void
RunFiles::Commit(const Configuration& config, const Extent& scene)
{
    m_files.Close(config, m_engine.GetSummary(), m_engine.GetSite(0).GetBand().width);
    if (const auto& city = m_engine.GetParts().city)
    {
        WriteMap(folder.GetPartialPath(MAP_OUTPUT), *city, scene);
    }
    folder.Commit();
}

} // namespace ns3::uavmec

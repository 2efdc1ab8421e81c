// SPDX-License-Identifier: GPL-2.0-only

#ifndef UAV_MEC_RESULT_FILES_H
#define UAV_MEC_RESULT_FILES_H

#include "input/uav-mec-ud-ids.h"
#include "model/task/uav-mec-leg.h"
#include "scenario/config/uav-mec-configuration.h"
#include "uav-mec-csv-file.h"
#include "uav-mec-output-folder.h"

#include "ns3/uav-mec-records.h"

namespace ns3::uavmec
{

/// Writes tasks.csv, slots.csv, uds.csv and summary.csv, and legs.csv if asked.
class ResultFiles
{
  public:
    ResultFiles(const OutputFolder& folder, UdIds ids, bool withLegs);

    void WriteTask(const TaskRecord& record);
    void WriteLegs(const TaskRecord& task, const std::vector<LegRecord>& legs);
    void WriteSlot(const SlotRecord& record);
    void WriteUds(const std::vector<UdSummary>& uds);
    /// Writes the summary with the flags of the run, and closes all files.
    /// bandwidth is the width in Hz of the band that the radio really had.
    void Close(const Configuration& config, const Summary& summary, double bandwidth);

  private:
    UdIds m_ids;
    CsvFile m_tasks;
    CsvFile m_slots;
    CsvFile m_uds;
    CsvFile m_summary;
    std::optional<CsvFile> m_legs;
};

} // namespace ns3::uavmec

#endif // UAV_MEC_RESULT_FILES_H

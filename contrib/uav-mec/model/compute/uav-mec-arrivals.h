// SPDX-License-Identifier: GPL-2.0-only

#ifndef UAV_MEC_ARRIVALS_H
#define UAV_MEC_ARRIVALS_H

#include "model/common/uav-mec-type-names.h"

#include "ns3/uav-mec-arrival-process.h"

namespace ns3::uavmec
{

TypeFamily GetArrivalProcesses();

/// Whether a process is known never to give a UD two tasks in one slot.
bool ArrivesSingly(const ArrivalProcess& process);

/// The paper's arrivals: a task at the start of each slot.
class SlotArrivals : public ArrivalProcess
{
  public:
    static TypeId GetTypeId();

  private:
    Time GetNext() override
    {
        return GetSlotLength() * m_slot++;
    }

    int64_t m_slot{0};
};

} // namespace ns3::uavmec

#endif // UAV_MEC_ARRIVALS_H

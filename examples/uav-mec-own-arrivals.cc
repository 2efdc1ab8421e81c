// SPDX-License-Identifier: GPL-2.0-only

// An arrival process of one's own, with the scenario's flags. Try --arrivals=burst.

#include "ns3/uav-mec-module.h"

using namespace ns3;

/// Five tasks at once, at the mean rate of --arrivalRate. The UDs have their bursts in turn.
class BurstArrivals : public uavmec::ArrivalProcess
{
  public:
    static TypeId GetTypeId()
    {
        static TypeId tid =
            TypeId("BurstArrivals").SetParent<ArrivalProcess>().AddConstructor<BurstArrivals>();
        return tid;
    }

  private:
    Time GetNext() override
    {
        const uint32_t burst = m_tasks++ / 5;
        return GetRate() > 0 ? Seconds((burst + GetUd() % 10 / 10.0) * 5 / GetRate()) : Time::Max();
    }

    uint32_t m_tasks{0};
};

NS_OBJECT_ENSURE_REGISTERED(BurstArrivals);

int
main(int argc, char* argv[])
{
    return uavmec::RunScenario(argc, argv);
}

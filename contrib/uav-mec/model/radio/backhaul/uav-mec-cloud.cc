// SPDX-License-Identifier: GPL-2.0-only

#include "uav-mec-cloud.h"

#include "model/common/uav-mec-time.h"
#include "model/task/uav-mec-fields.h"

#include "ns3/uav-mec-error.h"

namespace ns3::uavmec
{

NS_OBJECT_ENSURE_REGISTERED(Cloud);

TypeId
Cloud::GetTypeId()
{
    static TypeId tid =
        TypeId("ns3::uavmec::Cloud")
            .SetParent<Object>()
            .SetGroupName("UavMec")
            .AddConstructor<Cloud>()
            .AddAttribute("Cpu",
                          "Clock rate that each task gets in the cloud; 0 for no cloud.",
                          DoubleValue(0),
                          MakeDoubleAccessor(&Cloud::m_cpuHz),
                          MakeRangeChecker({0, CPU_RANGE.max, "Hz"}))
            .AddAttribute("Delay",
                          "Delay one way between a site and the cloud.",
                          TimeValue(MilliSeconds(50)),
                          MakeTimeAccessor(&Cloud::m_delay),
                          MakeDurationChecker(0, 1e3))
            .AddAttribute("BackhaulRate",
                          "Rate of each site's link to the cloud, in each direction.",
                          DoubleValue(100e6),
                          MakeDoubleAccessor(&Cloud::m_rate),
                          MakeRangeChecker({1e3, 1e13, "bit/s"}))
            .AddAttribute("BackhaulPower",
                          "What a site draws while it sends on the whole of that link.",
                          DoubleValue(1),
                          MakeDoubleAccessor(&Cloud::m_power),
                          MakeRangeChecker({0, 1e4, "W"}));
    return tid;
}

void
Cloud::Describe(Backhaul& backhaul) const
{
    if (m_cpuHz > 0 && !CPU_RANGE.Holds(m_cpuHz))
    {
        Refuse("a cloudCpu of ", m_cpuHz, " Hz; expected 0, or ", CPU_RANGE.Describe());
    }
    backhaul.cloudCpuHz = m_cpuHz;
    backhaul.toCloud = {m_rate, ToSeconds(m_delay), m_power};
}

} // namespace ns3::uavmec

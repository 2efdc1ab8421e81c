// SPDX-License-Identifier: GPL-2.0-only

#include "ns3/uav-mec-radio.h"

namespace ns3::uavmec
{

NS_OBJECT_ENSURE_REGISTERED(Radio);

TypeId
Radio::GetTypeId()
{
    static TypeId tid = TypeId("ns3::uavmec::Radio")
                            .SetParent<Object>()
                            .SetGroupName("UavMec")
                            .AddTraceSource("Power",
                                            "The radiated power in W has changed.",
                                            MakeTraceSourceAccessor(&Radio::m_powerTrace),
                                            "ns3::uavmec::LevelCallback");
    return tid;
}

} // namespace ns3::uavmec

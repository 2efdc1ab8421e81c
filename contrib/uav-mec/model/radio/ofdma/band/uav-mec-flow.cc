// SPDX-License-Identifier: GPL-2.0-only

#include "uav-mec-flow.h"

#include "model/radio/ofdma/uav-mec-interference.h"
#include "model/radio/ofdma/uav-mec-ofdma-channel.h"
#include "model/radio/ofdma/uav-mec-ofdma-net-device.h"

namespace ns3::uavmec
{

Flow::Flow(Setup setup)
    : m_setup(std::move(setup)),
      m_id(m_setup.sender->Register(this))
{
}

Flow::~Flow()
{
    m_setup.sender->Unregister(m_id);
}

void
Flow::Abandon()
{
    SetProgressCallback(nullptr);
}

void
Flow::Label(Packet& datagram) const
{
    datagram.AddPacketTag(FlowTag(m_id));
}

void
Flow::Close()
{
    SetProgressCallback(nullptr);
    Flush();
}

double
Flow::GetNoise(double fraction) const
{
    const Radio::Band band = m_setup.channel->GetBand();
    // A UD puts all its power into its share. The UAV spreads its own evenly over the band.
    return band.noise * (m_setup.uplink && band.noiseFollowsShare ? fraction : 1);
}

double
Flow::GetUsefulGain(double fraction) const
{
    const double gain = m_setup.channel->GetGain(*m_setup.link);
    Interference* interference = m_setup.channel->GetInterference();
    if (!interference)
    {
        return gain;
    }
    const double met =
        interference->Get(*m_setup.link, m_setup.uplink) * (m_setup.uplink ? fraction : 1);
    return gain / (1 + met / GetNoise(fraction));
}

double
Flow::GetSnr(double gain, double fraction) const
{
    return m_setup.txPower * gain / GetNoise(fraction);
}

void
Flow::Radiate(double fraction)
{
    const double power =
        m_setup.uplink && fraction > 0 ? m_setup.txPower : m_setup.txPower * fraction;
    if (power != m_energy.GetRate())
    {
        m_setup.sender->ChangePower(m_energy.GetRate(), power);
        m_energy.SetRate(power);
        if (Interference* interference = m_setup.channel->GetInterference())
        {
            interference->Set(*this, power);
        }
    }
}

void
InstantFlow::Enqueue(const Ptr<Packet>& frame)
{
    GetSetup().channel->Deliver(GetSetup(), frame, Time());
}

} // namespace ns3::uavmec

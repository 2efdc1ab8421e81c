// SPDX-License-Identifier: GPL-2.0-only

#include "uav-mec-shared-link.h"

#include "model/common/uav-mec-time.h"

#include "ns3/simulator.h"

#include <utility>

namespace ns3::uavmec
{

SharedLink::Sender::~Sender()
{
    if (m_transmitter)
    {
        m_transmitter->Forget(*this);
    }
}

void
SharedLink::Sender::OnFractionChange()
{
    if (m_transmitter)
    {
        // Only the density counts on these links, so the receivers need not be told apart.
        m_transmitter->Set(*this, GetFraction(), 0, 1);
    }
    else
    {
        OnPowerChange();
    }
}

void
SharedLink::Sender::OnPowerChange()
{
    if (const double power = GetFraction() * GetHop().power; power != m_power)
    {
        m_link.m_changePower(std::exchange(m_power, power), power);
    }
    OnRateChange();
}

void
SharedLink::Lane::Push(const Ptr<Packet>& frame)
{
    m_frames.push_back(frame);
    if (!HasJoined())
    {
        m_bitsLeft = 8.0 * frame->GetSize();
        Join(m_claim);
    }
}

std::deque<Ptr<Packet>>
SharedLink::Lane::Clear()
{
    Leave();
    return std::exchange(m_frames, {});
}

void
SharedLink::Lane::Forget()
{
    m_end.Cancel();
    m_frames.clear();
}

void
SharedLink::Lane::OnRateChange()
{
    m_bitsLeft = std::fmax(0, m_bitsLeft - m_rate * ToSeconds(Simulator::Now() - m_since));
    m_end.Cancel();
    ScheduleEnd();
}

void
SharedLink::Lane::ScheduleEnd()
{
    m_since = Simulator::Now();
    m_rate = GetFraction() * GetHop().rate;
    if (m_bitsLeft < m_rate * NEVER_S)
    {
        m_end = Simulator::Schedule(CeilTime(m_bitsLeft / m_rate), &Lane::EndFrame, this);
    }
}

void
SharedLink::Lane::EndFrame()
{
    const Ptr<Packet> frame = m_frames.front();
    m_frames.pop_front();
    if (m_frames.empty())
    {
        Leave();
    }
    else
    {
        m_bitsLeft = 8.0 * m_frames.front()->GetSize();
        ScheduleEnd();
    }
    OnSent(frame);
}

} // namespace ns3::uavmec

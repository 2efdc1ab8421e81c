// SPDX-License-Identifier: GPL-2.0-only

#include "uav-mec-result-relay.h"

#include "ns3/simulator.h"

#include <algorithm>

namespace ns3::uavmec
{

ResultRelay::Result::Result(MecApplication& owner,
                            const TaskId& task,
                            const Leg& own,
                            const Address& to)
    : leg(own),
      server(owner, owner.GetDirectory().servers[own.site], task, own.number),
      ud(owner, to, task, own.number)
{
}

ResultRelay::Result::~Result()
{
    expiry.Cancel();
}

void
ResultRelay::Expect(const TaskId& task, const Leg& leg, const Address& ud, const Time& expiry)
{
    const Key key{task, leg.number};
    Result& result = m_results.try_emplace(key, m_owner, task, leg, ud).first->second;
    result.expiry = Simulator::Schedule(std::max(expiry - Simulator::Now(), Time()),
                                        &ResultRelay::Release,
                                        this,
                                        key);
}

void
ResultRelay::OnMessage(const MessageHeader& header, uint32_t payload, const Address& from)
{
    const TaskId task = header.GetTask();
    const auto found = m_results.find({task, header.leg});
    if (found == m_results.end())
    {
        return;
    }
    Result& result = found->second;
    if (from == result.server.peer)
    {
        if (const auto* segment = std::get_if<SegmentMessage>(&header.body))
        {
            result.bytes = std::max(result.bytes,
                                    uint64_t{segment->index} * m_owner.GetSegmentSize() + payload);
        }
        if (result.in.OnMessage(result.server, header.body))
        {
            result.out.emplace(result.ud,
                               result.ud.Open(m_owner.GetResultClaim(result.leg)),
                               8.0 * static_cast<double>(result.bytes),
                               [this, task, site = result.leg.site] {
                                   m_owner.Mark(task, site, ServiceEvent::RESENT);
                               });
        }
    }
    else if (const auto* status = std::get_if<StatusMessage>(&header.body);
             status && from == result.ud.peer && result.out && result.out->OnStatus(*status))
    {
        result.server.SendControl(CancelMessage{});
        Release(found->first);
    }
}

void
ResultRelay::Release(Key key)
{
    Result& result = m_results.at(key);
    if (result.out)
    {
        result.out->Close();
    }
    result.ud.control->Close();
    m_results.erase(key);
}

void
ResultRelay::Stop()
{
    while (!m_results.empty())
    {
        Release(m_results.begin()->first);
    }
}

} // namespace ns3::uavmec

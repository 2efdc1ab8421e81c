// SPDX-License-Identifier: GPL-2.0-only

#include "uav-mec-result-relay.h"

#include "ns3/simulator.h"

#include <algorithm>

namespace ns3::uavmec
{

ResultRelay::Result::Result(MecApplication& owner,
                            const Task& task,
                            const Address& from,
                            const Address& to)
    : server(owner, from, task.slot, task.ud),
      ud(owner, to, task.slot, task.ud)
{
}

ResultRelay::Result::~Result()
{
    expiry.Cancel();
}

void
ResultRelay::Expect(const Task& task,
                    const Address& server,
                    const Address& ud,
                    const std::optional<Claim>& claim,
                    const Time& expiry)
{
    const Key key{task.slot, task.ud};
    Result& result = m_results.try_emplace(key, m_owner, task, server, ud).first->second;
    result.claim = claim;
    result.expiry = Simulator::Schedule(std::max(expiry - Simulator::Now(), Time()),
                                        &ResultRelay::Release,
                                        this,
                                        key);
}

void
ResultRelay::OnMessage(const MessageHeader& header, uint32_t payload, const Address& from)
{
    const Key key{header.slot, header.ud};
    const auto found = m_results.find(key);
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
                               result.ud.Open(result.claim),
                               8.0 * static_cast<double>(result.bytes),
                               [this, key] { m_onResend(key.first, key.second); });
        }
    }
    else if (const auto* status = std::get_if<StatusMessage>(&header.body);
             status && from == result.ud.peer && result.out && result.out->OnStatus(*status))
    {
        result.server.SendControl(CancelMessage{});
        Release(key);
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

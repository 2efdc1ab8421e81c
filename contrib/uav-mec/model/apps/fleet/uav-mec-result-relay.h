// SPDX-License-Identifier: GPL-2.0-only

#ifndef UAV_MEC_RESULT_RELAY_H
#define UAV_MEC_RESULT_RELAY_H

#include "model/apps/uav-mec-transfer.h"

#include <map>

namespace ns3::uavmec
{

/// Takes the results that other UAVs have computed for this one's UDs, and sends them down.
class ResultRelay
{
  public:
    explicit ResultRelay(MecApplication& owner)
        : m_owner(owner)
    {
    }

    /// Expects the result of a leg from its site until the expiry.
    void Expect(const TaskId& task, const Leg& leg, const Address& ud, const Time& expiry);

    void OnMessage(const MessageHeader& header, uint32_t payload, const Address& from);

    /// Gives up all results.
    void Stop();

  private:
    struct Result
    {
        Result(MecApplication& owner, const TaskId& task, const Leg& own, const Address& to);
        Result(const Result&) = delete;
        Result& operator=(const Result&) = delete;
        ~Result();

        Leg leg;
        Session server;
        Session ud;

        TransferReceiver in;
        uint64_t bytes{0};
        std::optional<TransferSender> out;
        EventId expiry;
    };

    /// A task and the number of its leg.
    using Key = std::pair<TaskId, uint32_t>;

    void Release(Key key);

    MecApplication& m_owner;

    std::map<Key, Result> m_results;
};

} // namespace ns3::uavmec

#endif // UAV_MEC_RESULT_RELAY_H

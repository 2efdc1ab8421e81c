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
    /// Told of each segment that is sent again, by the task's slot and UD.
    using Observer = std::function<void(uint32_t slot, uint32_t ud)>;

    ResultRelay(MecApplication& owner, Observer onResend)
        : m_owner(owner),
          m_onResend(std::move(onResend))
    {
    }

    /// Expects a result from a server until the expiry. With no claim it goes down as control.
    void Expect(const Task& task,
                const Address& server,
                const Address& ud,
                const std::optional<Claim>& claim,
                const Time& expiry);

    void OnMessage(const MessageHeader& header, uint32_t payload, const Address& from);

    /// Gives up all results.
    void Stop();

  private:
    using Key = std::pair<uint32_t, uint32_t>;

    struct Result
    {
        Result(MecApplication& owner, const Task& task, const Address& from, const Address& to);
        Result(const Result&) = delete;
        Result& operator=(const Result&) = delete;
        ~Result();

        Session server;
        Session ud;
        std::optional<Claim> claim;
        TransferReceiver in;
        uint64_t bytes{0};
        std::optional<TransferSender> out;
        EventId expiry;
    };

    void Release(Key key);

    MecApplication& m_owner;
    Observer m_onResend;
    std::map<Key, Result> m_results; ///< by slot and UD
};

} // namespace ns3::uavmec

#endif // UAV_MEC_RESULT_RELAY_H

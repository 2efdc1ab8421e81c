// SPDX-License-Identifier: GPL-2.0-only

#ifndef UAV_MEC_UD_DEMAND_H
#define UAV_MEC_UD_DEMAND_H

#include "model/apps/uav-mec-transfer.h"
#include "model/compute/uav-mec-processor.h"
#include "model/compute/uav-mec-ud-buffer.h"

#include <list>

namespace ns3::uavmec
{

/**
 * A demand on its UD, from its report until each of its legs has been uploaded or computed.
 *
 * With no result in time, the UD computes a leg itself. It cannot see the UAV's stages, so its
 * records give the whole time of an offload as upload.
 */
class UdDemand
{
  public:
    /// What the demands of one UD share.
    struct Ud
    {
        MecApplication& app;
        UdBuffer& buffer;
        Processor& processor;
        /// Destroys a demand that has nothing more to do.
        std::function<void(TaskId)> forget;
        double busyUntil{0}; ///< s; when its CPU's queue will be empty
    };

    /// Its slot begins now. The home has the report, and sends the grant and the results.
    UdDemand(Ud& ud, const Task& own, SiteId home, double deadlines);
    UdDemand(const UdDemand&) = delete;
    UdDemand& operator=(const UdDemand&) = delete;
    ~UdDemand();

    const Task task;
    const double patience; ///< s from the slot's start after which it gives up on a result
    const Session session; ///< with the home's controller

    bool AwaitsGrant() const
    {
        return !m_started;
    }

    /// Ends the wait for a grant, and computes the whole of it.
    void ComputeAlone(Fallback reason);

    /// With mayHold, there is a later slot for what a grant holds back. This may destroy it.
    void OnMessage(const MessageHeader& header, const Address& from, bool mayHold);

    /// Call it as a slot begins. A leg that rounding keeps running frees its room in the buffer.
    /// Returns whether it has more than that to compute.
    bool VacateIfEnding();

    /// The UD stops, and computes what it has not got back.
    void Leave();

  private:
    struct OpenLeg
    {
        enum class Phase
        {
            OFFLOADING,
            LOCAL,
            ENDED
        };

        LegRecord record;
        Phase phase{Phase::LOCAL};
        Time since; ///< start of the phase
        std::optional<Session> server;
        std::optional<Session> results; ///< with whoever sends them down
        std::optional<TransferSender> upload;
        TransferReceiver result;
        EventId timer;
        Processor::ExecutionId run{0};
    };

    void OnGrant(const GrantMessage& message, bool mayHold);
    void Start(const Legs& legs, double heldBits, Fallback reason);
    void Offload(OpenLeg& leg);
    void ComputeLocally(OpenLeg* leg, Fallback reason);
    void DropWhatIsLeft();

    /// Books the phase that ends now.
    static void Enter(OpenLeg& leg, OpenLeg::Phase phase);
    void End(OpenLeg& leg);

    /// It may destroy this.
    void CloseIfDone();

    Ud& m_ud;
    SiteId m_home;
    Time m_created;
    bool m_started{false};
    uint16_t m_serverPort{0}; ///< as the grant gave it
    std::list<OpenLeg> m_legs;
    EventId m_deadline;
};

} // namespace ns3::uavmec

#endif // UAV_MEC_UD_DEMAND_H

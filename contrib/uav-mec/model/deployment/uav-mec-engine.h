// SPDX-License-Identifier: GPL-2.0-only

#ifndef UAV_MEC_ENGINE_H
#define UAV_MEC_ENGINE_H

#include "model/apps/uav-mec-signalling.h"
#include "model/common/uav-mec-attributes.h"
#include "model/control/uav-mec-planner.h"
#include "model/energy/uav-mec-energy-models.h"
#include "model/radio/ofdma/uav-mec-ofdma-net-device.h"
#include "uav-mec-placement.h"
#include "uav-mec-recorder.h"

#include "ns3/uav-mec-deployment.h"
#include "ns3/uav-mec-task-source.h"

namespace ns3::uavmec
{

/// What each UAV has of its own.
struct UavParts
{
    Ptr<Node> node;
    Ptr<FlightModel> flight;
    Ptr<Planner> planner;
    Ptr<EdgeServer> server;
    Ptr<PropulsionEnergyModel> propulsion;
    Ptr<OfdmaChannel> channel; ///< null under a user's Radio; else at least its settings count
};

/// The parts of a deployment that are the same at every fidelity.
struct EngineParts
{
    std::vector<UavParts> uavs;
    NodeContainer uds;
    Ptr<SlotClock> clock;
    Ptr<Placement> placement;
    std::vector<Ptr<TaskSource>> sources;
    double battery{0}; ///< J of each UAV; 0 for none
    bool joint{false}; ///< whether there are several UAVs, and one decides for all

    /// The UAVs, and then the UDs.
    NodeContainer GetNodes() const;
};

/// When a UD is there, counted from the start of the first slot.
struct Presence
{
    Time start;
    Time stop{Time::Max()};

    bool IsAlways() const
    {
        return start.IsZero() && stop == Time::Max();
    }

    bool Covers(const Time& time) const
    {
        return start <= time && time < stop;
    }
};

/**
 * Runs the slots of a deployment and keeps their records.
 *
 * The analytic and the packet engine say where the demands come from, and how a plan is carried
 * out.
 */
class Engine : public Deployment
{
  public:
    Summary GetSummary() const override;
    int64_t AssignStreams(int64_t stream) override;

    /// What a UAV knows of itself now, with no demands.
    SlotState GetOwnState(uint32_t uav) const;

    /// What a UAV would decide on if it had to do so now and alone; no state if it is out of
    /// service.
    FleetState Peek(uint32_t uav);

    /// The energy in J that a UAV has spent in the slots that are over.
    double GetSpent(uint32_t uav) const
    {
        return m_books[uav].spent;
    }

    /// What a UAV has spent per slot of its time in service.
    UavUse GetUseInService(uint32_t uav) const;

    const std::vector<UdLoad>& GetLoads() const
    {
        return m_recorder.GetLoads();
    }

    virtual bool IsInService(uint32_t uav) const = 0;

    /// Before the run: the UAVs decide each slot at one moment, once the last has its reports.
    virtual void DecideInStep()
    {
    }

    /// Where the UAVs are now, and then the UDs.
    std::vector<Vector> GetPositions() const;

    /// It is told of each task as that ends, with the UAV for which its cost counts.
    void SetEndObserver(Recorder::EndObserver observer)
    {
        m_recorder.SetEndObserver(std::move(observer));
    }

    bool IsJoint() const
    {
        return m_parts.joint;
    }

    virtual Radio::Band GetBand(uint32_t uav) const = 0;

    uint32_t GetUavs() const
    {
        return static_cast<uint32_t>(m_books.size());
    }

    const SlotClock& GetClock() const
    {
        return *m_parts.clock;
    }

    virtual bool IsCalibrated() const
    {
        return false;
    }

    /// Whether its scheme plans around the work of earlier slots.
    bool AllowsForBacklog() const;

    /// Before the run: the UD makes tasks only in the slots that begin while it is present.
    virtual void SetPresence(uint32_t ud, const Presence& presence) = 0;

    /// How many UDs can report in one slot.
    virtual uint32_t GetReporters() const
    {
        return m_uds;
    }

    /// Whether UDs have had to take turns to report.
    virtual bool TookTurns() const
    {
        return false;
    }

    /// Whether its simulation has been destroyed.
    bool IsGone() const
    {
        return !m_parts.clock;
    }

  protected:
    explicit Engine(EngineParts parts);
    void DoDispose() override;

    const EngineParts& GetParts() const
    {
        return m_parts;
    }

    Recorder& GetRecorder()
    {
        return m_recorder;
    }

    void OpenSlot(uint32_t slot);

    /// Asks the scheme and carries its decision out. Throws InputError if that cannot be done.
    void Decide(uint32_t decider);

    /// Where a UAV goes that is told to fly to a waypoint: within its reach, and apart from the
    /// others.
    Vector2D Steer(uint32_t uav, Vector2D wanted) const;

    /// A UAV sets off for the rest of the slot.
    void Fly(uint32_t uav, const Vector2D& wanted, double optimalityGap);

    /// Books what a UAV spent in the open slot.
    void CloseSlot(uint32_t uav, const UavUse& use);

    /// A UAV leaves service this many seconds after the first slot began.
    void EndService(uint32_t uav, double seconds)
    {
        m_books[uav].serviceTime = std::min(m_books[uav].serviceTime, seconds);
    }

    void Finish();

  private:
    struct Book
    {
        SlotRecord slot;    ///< the open one
        double serviceTime; ///< s
        double budget;      ///< J per slot
        double spent{0};    ///< J
    };

    /// Runs at the start of each slot, and once more when the last one ends.
    virtual void OnSlotBoundary(uint32_t slot) = 0;

    /// Whether a UD can make a task in the slot that begins now.
    virtual bool IsPresent(uint32_t ud, uint32_t slot) const = 0;
    virtual FleetState Describe(uint32_t decider) = 0;
    virtual FleetState DescribeAlone(uint32_t uav) = 0;

    /// The decision that stands, where the UAV cannot pay for the one that was made.
    virtual std::optional<Decision> Overrule(const SlotState& /* state */,
                                             const Decision& /* decision */)
    {
        return std::nullopt;
    }

    /// The decider is on its way already.
    virtual void CarryOut(uint32_t decider,
                          const FleetState& fleet,
                          const std::vector<Plan>& plans) = 0;

    virtual int64_t AssignRadioStreams(int64_t /* stream */)
    {
        return 0;
    }

    /// The slots of the run so far, over those in which a UAV was in service.
    double GetServiceFactor(uint32_t uav) const;
    FleetState Complete(FleetState fleet) const;
    void CrossBoundary(uint32_t slot);
    Time GetTimeLeft() const;

    EngineParts m_parts;
    double m_slotLength; ///< s
    Recorder m_recorder;
    std::vector<Book> m_books; ///< by UAV
    uint32_t m_uds;
};

/// The paper's equations, with no packets. The channel is only read for its parameters.
Ptr<Engine> MakeAnalyticEngine(EngineParts parts);

/// What carries the packets of a deployment. Every node has a Radio and an IPv4 address on it.
struct Network
{
    NetDeviceContainer devices; ///< the UAVs' first
    Ipv4InterfaceContainer interfaces;
    Effects effects;
    Signalling signalling;
    std::function<int64_t(int64_t)> assignStreams;
    bool sharedBand{false};
    double linkRate{0}; ///< as in Roster
    Time linkDelay;
};

Ptr<Engine> MakePacketEngine(EngineParts parts, Network network);

} // namespace ns3::uavmec

#endif // UAV_MEC_ENGINE_H

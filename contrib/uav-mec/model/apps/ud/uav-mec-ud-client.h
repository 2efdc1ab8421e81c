// SPDX-License-Identifier: GPL-2.0-only

#ifndef UAV_MEC_UD_CLIENT_H
#define UAV_MEC_UD_CLIENT_H

#include "model/apps/uav-mec-transfer.h"
#include "model/compute/uav-mec-processor.h"

#include "ns3/uav-mec-task-record.h"
#include "ns3/uav-mec-task-source.h"

#include <list>
#include <map>

namespace ns3::uavmec
{

/**
 * A UD: it reports each task, and then uploads or computes each leg that the grant gives.
 *
 * With no grant or no result in time, or when it is stopped, it does the work itself. It cannot
 * see the UAV's stages, so its records give the whole time of an offload as upload.
 */
class UdClient : public MecApplication
{
  public:
    static TypeId GetTypeId();
    UdClient();

    /// With reportsGains its reports say how well it hears the UAVs.
    void Connect(uint32_t ud, const Ptr<TaskSource>& source, bool reportsGains);

    /// Its place among the UDs of its cell, by which they take turns. It starts as its number.
    void SetPlace(uint32_t place)
    {
        m_place = place;
    }

    Ptr<Processor> GetProcessor() const
    {
        return m_processor;
    }

  private:
    struct OpenTask;

    struct OpenLeg
    {
        enum class Phase
        {
            OFFLOADING,
            LOCAL,
            ENDED
        };

        OpenTask* task{nullptr};
        LegRecord record;
        Phase phase{Phase::LOCAL};
        Time since;                       ///< start of the phase
        std::optional<Session> elsewhere; ///< with its server, if that is not on the task's home
        std::optional<TransferSender> upload;
        TransferReceiver result;
        EventId timer;

        Session& GetServer()
        {
            return elsewhere ? *elsewhere : task->session;
        }
    };

    struct OpenTask
    {
        OpenTask(UdClient& client, const Task& task, SiteId homeSite);

        TaskRecord record;
        Time created;
        SiteId home;            ///< which has the report, and sends the grant and the results
        Session session;        ///< with the home
        uint16_t serverPort{0}; ///< as the grant gave it
        decltype(ReportMessage::heard) heard;
        std::list<OpenLeg> legs; ///< empty while it waits for its grant
        EventId timer;
    };

    uint16_t GetPort() const override
    {
        return 0;
    }

    void OnStart() override;
    void OnStop() override;
    void OnMessage(const MessageHeader& header, uint32_t payload, const Address& from) override;
    void DoDispose() override;

    void ScheduleSlot(uint32_t slot);
    void BeginSlot(uint32_t slot);
    /// Opens a task with the UAV that it hears best.
    OpenTask& Open(const Task& task);
    Time GetGrantTimeout() const;
    /// On a radio whose delay is not known, a grant that came too late makes it wait longer.
    void NoteGrant(uint32_t slot);
    void Report(OpenTask* open);
    void OnGrant(OpenTask& open, const GrantMessage& message);
    /// Ends the wait for a grant. With none, reason says why.
    void Start(OpenTask& open, const Legs& legs, Fallback reason);
    void Offload(OpenLeg& leg);
    void ComputeLocally(OpenLeg* leg, Fallback reason);
    void OnLegMessage(OpenLeg& leg, const MessageHeader::Body& body);
    /// Books the phase that ends now.
    static void Enter(OpenLeg& leg, OpenLeg::Phase phase);
    void End(OpenLeg& leg);
    void Publish(OpenTask& open);

    Time m_grantTimeout;
    Time m_reportInterval;
    double m_patience{0};
    uint32_t m_ud{0};
    uint32_t m_place{0};
    bool m_reportsGains{false};
    Ptr<TaskSource> m_source;
    Ptr<Processor> m_processor;
    std::map<TaskId, OpenTask> m_tasks;
    std::optional<uint32_t> m_lastGranted; ///< slot
    Time m_lateGrant;                      ///< the age of that grant, if it was past the timeout
    double m_busyUntil{0};                 ///< s; when its CPU's queue will be empty
    EventId m_nextSlot;
    TracedCallback<const TaskRecord&> m_createdTrace;
    TracedCallback<const TaskRecord&> m_endedTrace;
};

} // namespace ns3::uavmec

#endif // UAV_MEC_UD_CLIENT_H

// SPDX-License-Identifier: GPL-2.0-only

#ifndef UAV_MEC_UD_CLIENT_H
#define UAV_MEC_UD_CLIENT_H

#include "model/apps/uav-mec-transfer.h"
#include "model/compute/uav-mec-processor.h"

#include "ns3/uav-mec-task-record.h"
#include "ns3/uav-mec-task-source.h"

#include <map>

namespace ns3::uavmec
{

/**
 * A UD: it reports each task, and then uploads it or computes it, as the grant says.
 *
 * With no grant or no result in time, or when it is stopped, it computes the task itself. It cannot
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
    enum class Stage
    {
        AWAITING_GRANT,
        OFFLOADING,
        LOCAL,
        ENDED
    };

    struct OpenTask
    {
        OpenTask(UdClient& client, const Task& task, const Address& controller);

        Session& GetServer()
        {
            return elsewhere ? *elsewhere : session;
        }

        TaskRecord record;
        Stage stage{Stage::AWAITING_GRANT};
        Time created;
        Time since;      ///< start of the stage
        Session session; ///< with the UAV that has the report, which also sends the result
        std::optional<Session> elsewhere; ///< with the server, if that is on another UAV
        decltype(ReportMessage::heard) heard;
        std::optional<TransferSender> upload;
        TransferReceiver result;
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
    void ComputeLocally(OpenTask* open, Fallback reason);
    static void Enter(OpenTask& open, Stage stage);
    void End(OpenTask& open);
    void Publish(OpenTask& open);

    Time m_grantTimeout;
    Time m_reportInterval;
    double m_patience{0};
    uint32_t m_ud{0};
    uint32_t m_place{0};
    bool m_reportsGains{false};
    Ptr<TaskSource> m_source;
    Ptr<Processor> m_processor;
    std::map<uint32_t, OpenTask> m_tasks;  ///< by slot
    std::optional<uint32_t> m_lastGranted; ///< slot
    Time m_lateGrant;                      ///< the age of that grant, if it was past the timeout
    double m_busyUntil{0};                 ///< s; when its CPU's queue will be empty
    EventId m_nextSlot;
    TracedCallback<const TaskRecord&> m_createdTrace;
    TracedCallback<const TaskRecord&> m_endedTrace;
};

} // namespace ns3::uavmec

#endif // UAV_MEC_UD_CLIENT_H

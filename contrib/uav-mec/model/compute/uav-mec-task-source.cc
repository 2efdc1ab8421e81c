// SPDX-License-Identifier: GPL-2.0-only

#include "ns3/uav-mec-task-source.h"

#include "model/task/uav-mec-fields.h"

#include "ns3/uav-mec-error.h"

#include <tuple>

namespace ns3::uavmec
{

NS_OBJECT_ENSURE_REGISTERED(TaskSource);

TypeId
TaskSource::GetTypeId()
{
    static TypeId tid =
        TypeId("ns3::uavmec::TaskSource")
            .SetParent<Object>()
            .SetGroupName("UavMec")
            .AddAttribute("MinCpu",
                          "Least clock rate of a UD (f).",
                          DoubleValue(1e9),
                          MakeDoubleAccessor(&TaskSource::m_minCpu),
                          MakeRangeChecker(CPU_RANGE))
            .AddAttribute("MaxCpu",
                          "Greatest clock rate of a UD (f).",
                          DoubleValue(2e9),
                          MakeDoubleAccessor(&TaskSource::m_maxCpu),
                          MakeRangeChecker(CPU_RANGE))
            .AddAttribute(
                "CpuLevels",
                "Evenly spaced clock rates from the least to the greatest; a UD draws one.",
                UintegerValue(3),
                MakeUintegerAccessor(&TaskSource::m_cpuLevels),
                MakeRangeChecker({2, 1e6, "", true}))
            .AddAttribute("TxPower",
                          "Transmit power of a UD (P_m).",
                          DoubleValue(DEFAULT_TX_POWER_W),
                          MakeDoubleAccessor(&TaskSource::m_txPower),
                          MakeRangeChecker(TX_POWER_RANGE))
            .AddAttribute("Gamma",
                          "Weight of latency against energy in a UD's cost (gamma).",
                          DoubleValue(0.5),
                          MakeDoubleAccessor(&TaskSource::m_gamma),
                          MakeRangeChecker(GAMMA_RANGE))
            .AddAttribute("Capacitance",
                          "Effective switched capacitance of a UD's CPU (k), in J s^2.",
                          DoubleValue(1e-28),
                          MakeDoubleAccessor(&TaskSource::m_capacitance),
                          MakeRangeChecker(CAPACITANCE_RANGE));
    return tid;
}

TaskSource::TaskSource()
    : m_cpuChoice(CreateObject<UniformRandomVariable>())
{
}

std::optional<Task>
TaskSource::GetTask(uint32_t slot, uint32_t ud)
{
    return MakeTask({slot, ud});
}

std::optional<Task>
TaskSource::MakeTask(Task task)
{
    if (m_minCpu > m_maxCpu)
    {
        Refuse("TaskSource: MinCpu is ",
               m_minCpu,
               " Hz; expected at most MaxCpu, which is ",
               m_maxCpu,
               " Hz");
    }
    if (!m_cpuHz)
    {
        m_cpuHz = m_minCpu + (m_maxCpu - m_minCpu) * m_cpuChoice->GetInteger(0, m_cpuLevels - 1) /
                                 (m_cpuLevels - 1);
    }
    const auto [slot, ud, seq, age] = std::tuple(task.slot, task.ud, task.seq, task.age);
    task.cpuHz = *m_cpuHz;
    task.txPower = m_txPower;
    task.gamma = m_gamma;
    task.capacitance = m_capacitance;
    if (!Fill(task))
    {
        return std::nullopt;
    }
    // A source that assigns a whole task must not change when it arrived.
    std::tie(task.slot, task.ud, task.seq, task.age) = std::tie(slot, ud, seq, age);
    if (const std::string fault = FindFault(task); !fault.empty())
    {
        Refuse("the task of UD ", ud, " in slot ", slot, " has ", fault);
    }
    if (task.GetLocalDelay() > MAX_LOCAL_DELAY_S)
    {
        Refuse("the task of UD ",
               ud,
               " in slot ",
               slot,
               " takes ",
               task.GetLocalDelay(),
               " s; expected at most ",
               MAX_LOCAL_DELAY_S,
               " s on the UD");
    }
    return task;
}

int64_t
TaskSource::AssignStreams(int64_t stream)
{
    m_cpuChoice->SetStream(stream);
    return 1;
}

} // namespace ns3::uavmec
